-- Each block opens on the line of an erased argument, so its later lines must move with it.
-- expect report:1 redundant
-- expect area:2 redundant
-- expect sign:1 redundant
-- expect cube:1 redundant
-- expect grade:2 redundant
report :: Bool -> Int -> IO ()
report verbose n = do print n
                      print (n + 1)

area :: Int -> String -> Int
area r unit = p * s where p = 3
                          s = r * r

sign :: Char -> Int -> String
sign style n = case compare n 0 of LT -> "-"
                                   EQ -> ""
                                   GT -> "+"

cube :: [Int] -> Int -> Int
cube history n = let square = n * n
                     result = square * n
                 in result

grade :: Int -> Bool -> Char
grade n curved | n > 8     = 'A'
               | otherwise = 'B'

main :: IO ()
main = do
  report True 1
  print (area 2 "m", sign 'x' (-3), cube [] 3, grade 9 False, grade 1 True)
