-- An extension turns a subtraction into a call.
-- expect f:1 kept
{-# LANGUAGE NegativeLiterals #-}
f :: Int -> Int -> Int
f x y = y
main = print (f -1 2)
