-- The `a` of the local signature is that of the outer one.
-- expect like:2 unfixable
{-# LANGUAGE ScopedTypeVariables #-}
like :: a -> a -> a
like x _ = x
top :: forall a. (Show a, Num a) => a -> String
top x = show (like 1 z) ++ show x where
  z :: a
  z = undefined
main = putStrLn (top 1.5)
