-- It is handed on by an export list that we cannot read.
-- expect errors
-- expect f:2 unfixable
module Lib where
f :: Int -> Int -> Int
f x _ = x
