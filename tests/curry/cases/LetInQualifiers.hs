-- A `let` among the qualifiers of a comprehension or a guard stays, as its commas would be left over.
-- expect f:2 redundant
f :: Int -> Int -> Int
f x _ = x

g n | let y = n + 1, n > 0 = f n y
    | otherwise = 0

main = print [f x y | x <- [1, g 2], let y = x + 1]
