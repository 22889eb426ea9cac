-- `f @Double` is no as-pattern.
-- expect errors
-- expect f:2 unfixable
{-# LANGUAGE TypeApplications #-}
f :: a -> Int -> a
f x y = x
main = print (f @Double 1 2)
