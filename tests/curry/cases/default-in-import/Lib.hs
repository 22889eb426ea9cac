-- `n` gets its default here, whatever its importer wants.
-- expect like:2 redundant
module Lib where
like :: a -> a -> a
like x _ = x
n = like 1 (0 :: Int)
