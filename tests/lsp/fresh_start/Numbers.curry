module Numbers (Nat (..), add, count) where

data Nat = Z | S Nat

add :: Nat -> Nat -> Nat
add Z     y = y
add (S x) y = S (add x y)

count :: [a] -> Nat -> Nat
count []       _     = Z
count (_ : xs) steps = S (count xs next)
  where next = S steps
