-- This is one numeral.
-- expect f:2 redundant
{-# LANGUAGE NumericUnderscores #-}
f :: Int -> Int -> Int
f x y = x
main = print (f 1_000 2)
