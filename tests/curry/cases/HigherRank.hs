-- The variable of a new lambda would not be polymorphic.
-- expect f:3 unfixable
{-# LANGUAGE RankNTypes #-}
f :: Int -> (forall a. a -> a) -> Int -> Int
f n g _ = g n
h = f 1
main = print (h id 2)
