-- A binding that only feeds an erased argument must not go on naming an erased variable.
-- expect count:2 redundant
-- expect halve:1 redundant
count :: [Int] -> [String] -> Int
count []       trail = 0
count (x : xs) trail = x + count xs longer
  where longer = show x : trail

halve :: Int -> Int -> Int
halve depth n
  | n < 2     = n
  | otherwise = halve deeper half
  where
    deeper = step + depth
    step   = 1
    half   = n `div` 2

main :: IO ()
main = print (count [1, 2, 3] [], halve 0 37)
