-- Only the Variable Case holds where callers may pass a free variable.
-- expect ground:1 redundant
-- expect open:1 kept
-- expect open:2 redundant
-- expect inner:1 kept
data Nat = Z | S Nat

-- redarg: mode ground(G, NG)
ground :: Nat -> Nat -> Nat
ground Z     y = y
ground (S x) y = ground x y

-- redarg: mode open(NG, NG, G)
open :: Nat -> Nat -> Nat -> Nat
open Z     spare y = y
open (S x) spare y = open x spare y

-- redarg: mode outer(NG)
outer :: Nat -> Nat
outer x = inner x Z

inner :: Nat -> Nat -> Nat
inner Z     y = y
inner (S x) y = inner x y
