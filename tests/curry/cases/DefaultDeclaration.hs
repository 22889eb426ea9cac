-- Only the idle argument makes `n` integral, and so keeps it from the first declared default.
default (Double, Integer)
first :: a -> b -> a
first x _ = x
main = let n = 3 in putStrLn (first (show n) (even n))
