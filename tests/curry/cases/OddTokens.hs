-- A name with a combining accent, and a string that ends in a backslash.
-- expect f:2 redundant
f :: Int -> Int -> Int
f x _ = x
main = print ("\^\", f é 2, "\^\") where é = 1 -- "
