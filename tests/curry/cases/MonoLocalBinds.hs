-- An extension makes `k` monomorphic.
-- expect first:2 kept
{-# LANGUAGE GADTs #-}
first x _ = x
top y = first (show (k 1)) (k 2.5) where k x = if y then x else x
main = putStrLn (top True)
