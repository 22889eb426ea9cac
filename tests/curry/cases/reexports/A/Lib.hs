-- It reaches `Main` in two ways, and under one qualifier.
-- expect f:2 redundant
module A.Lib (f, T(..)) where
data T = T
f :: Int -> Int -> Int
f x _ = x
