-- A local function reads the variables that it captures.
-- expect scaled:1 kept
-- expect scaled:3 redundant
-- expect walk:2 redundant
-- expect offset:1 kept
-- expect bump:1 redundant
scaled :: Int -> [Int] -> Int -> [Int]
scaled factor xs start = walk xs start
  where
    walk :: [Int] -> Int -> [Int]
    walk []       _     = []
    walk (y : ys) count = factor * y : walk ys (count + start)

offset :: Int -> Int -> Int
offset by n = let bump flag m = m + by in bump True (bump False n)

main :: IO ()
main = print (scaled 2 [1, 2, 3] 0, offset 3 4)
