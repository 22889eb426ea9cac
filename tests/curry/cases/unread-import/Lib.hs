-- The import that brings it in has a list that we cannot read.
-- expect errors
-- expect f:2 unfixable
module Lib where
data T = T
f :: Int -> Int -> Int
f x _ = x
