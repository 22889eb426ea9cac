-- Generators, filters and ranges read arguments; a generator's pattern shadows one.
-- expect multiples:3 redundant
-- expect multiples:1 kept
-- expect multiples:2 kept
-- expect repeated:1 kept
-- expect hides:1 redundant
multiples :: Int -> Int -> Bool -> [Int]
multiples k limit sorted = [n | n <- [1 .. limit], n `mod` k == 0]

repeated :: [Int] -> String
repeated xs = ['x' | _ <- xs]

hides :: Int -> [Maybe Int] -> [Int]
hides x ms = [y | Just x <- ms, let y = x + 1]

main :: IO ()
main = print [(m, repeated (hides k [Just m, Nothing])) | k <- [2, 3], m <- multiples k 6 True]
