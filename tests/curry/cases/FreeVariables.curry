-- A free variable is bound by the match that it reaches, however far it is handed.
-- expect flag:1 kept
-- expect relay:1 kept
-- expect relay:2 redundant
-- expect closed:1 redundant
data Nat = Z | S Nat

flag :: Bool -> Nat -> Nat
flag True  y = y
flag False y = y

relay :: Bool -> Nat -> Nat
relay b spare = flag b Z

closed :: Nat -> Nat -> Nat
closed Z     y = y
closed (S x) y = closed x y

goal :: (Bool, Nat, Nat, Nat)
goal = (b, n, relay b n, closed (S Z) n) where b, n free
