-- Every matching rule gives a result, so equal rules must stay two, and a pattern can count.
-- expect twice:1 redundant
-- expect extra:1 kept
-- expect once:1 redundant
data Nat = Z | S Nat

twice :: Nat -> Nat -> Nat
twice _ y = y
twice _ y = y

extra :: Nat -> Nat -> Nat
extra _ y = y
extra Z y = y

once :: Nat -> Nat -> Nat
once Z     y = y
once (S x) y = once x y

goal :: [Nat]
goal = [twice Z Z, extra Z Z, extra (S Z) Z, once (S Z) Z]
