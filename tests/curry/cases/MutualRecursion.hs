-- While the two call each other, the call in `pong` fixes the type of `ping`.
-- expect first:2 redundant
pong n = ping (1 :: Int) n
ping k [] = k
ping k (_ : n) = first k (pong n)
first x _ = x
main = print (ping (2 ^ 64) "a")
