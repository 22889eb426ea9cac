-- A numeral in a pattern compares, so the type of the number matters: 2 ^ 64 is 0 only as an Int.
-- expect like:2 redundant
like :: a -> a -> a
like x _ = x
main = putStrLn (case like (2 ^ 64) (0 :: Int) of { 0 -> "wrapped"; _ -> "large" })
