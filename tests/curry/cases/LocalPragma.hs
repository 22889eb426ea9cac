-- A local variable that loses its last use must take its pragma along.
-- expect f:2 redundant
f :: Int -> Int -> Int
f x _ = x
l n = f n y + z where
  {-# NOINLINE y #-}
  y = 1
  z = 2
main = print (l 1)
