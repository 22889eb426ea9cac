-- Without its argument a top-level function still chooses at each call, but a local one only once.
-- expect toss:1 redundant
-- expect drain:1 kept
data Nat = Z | S Nat

toss :: Bool -> Nat
toss _ = Z ? S Z

pair :: (Int, Int)
pair = (coin (), coin ())
  where coin _ = 0 ? 1

both :: (Bool -> Nat) -> (Nat, Nat)
both f = (f True, f False)

drain :: Nat -> Nat -> Nat
drain Z     y = y
drain (S x) y = drain x y

goal :: ((Int, Int), (Nat, Nat), Nat)
goal = (pair, both toss, drain (toss True) Z)
