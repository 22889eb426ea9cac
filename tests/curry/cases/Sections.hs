-- Sections on either side of an erased first or second argument.
-- expect second:1 redundant
-- expect first:2 redundant
second :: Int -> Int -> Int
second _ b = b * 2

first :: Int -> Int -> Int
first a _ = a + 1

main :: IO ()
main = do
  print (map (1 `second`) [1, 2], map (`second` 3) [1, 2])
  print (map (1 `first`) [1, 2], map (`first` 3) [1, 2])
  print (map (2 + 3 `first` 4 +) [1], map (`second` negate 1) [0])
