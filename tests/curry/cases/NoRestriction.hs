-- An extension makes `n` polymorphic.
-- expect like:2 kept
{-# LANGUAGE NoMonomorphismRestriction #-}
like :: a -> a -> a
like x _ = x
n = 1
main = print (n :: Int) >> print (like (2 ^ 64) (n + 0)) >> print (like n 1.5)
