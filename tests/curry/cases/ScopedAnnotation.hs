-- The `a` of the annotation is that of the signature.
-- expect like:2 unfixable
{-# LANGUAGE ScopedTypeVariables #-}
like :: a -> a -> a
like x _ = x
top :: forall a. (Show a, Bounded a) => a -> String
top x = show (like maxBound (undefined :: a)) ++ show x
main = putStrLn (top True)
