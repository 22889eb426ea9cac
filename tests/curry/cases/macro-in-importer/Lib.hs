-- A macro of the importer calls it.
-- expect f:2 unfixable
module Lib where
f :: Int -> Int -> Int
f x _ = x
