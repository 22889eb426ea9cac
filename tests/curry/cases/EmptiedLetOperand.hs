-- A `let` reaches as far right as it can. When it goes, its body needs brackets as an operand.
-- expect first:2 redundant
first :: Int -> Int -> Int
first x _ = x

main = print (2 * let y = 1 in first 1 y + 3)
