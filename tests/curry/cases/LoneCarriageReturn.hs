-- A comment goes on to the line feed.
-- expect f:2 redundant
f :: Int -> Int -> Int
f x _ = x
-- oncef x y = y
main = print (f 1 2)
