-- Only in Curry is `-.` a sign.
-- expect -.:2 redundant
(-.) :: Int -> Int -> Int
x -. _ = x
main = print (map (-. 1) [2])
