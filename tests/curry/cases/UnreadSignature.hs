-- A signature that we cannot read fixes the type.
-- expect errors
-- expect like:2 unfixable
{-# LANGUAGE TypeOperators #-}
like :: a -> a -> a
like x _ = x
type a + b = Either a b
g :: Int + Int -> Double
g x = x `seq` 1
main = print (like 1 (g (Left 1)))
