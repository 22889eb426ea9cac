module Orders where

import Numbers

-- redarg: mode final(G, G, NG)
final :: a -> [a] -> b -> (b, Nat)
final _ []       z = (z, Z)
final _ (y : ys) z = final y ys z

coin = Z ? S Z

sizes orders = map (count orders) [coin, add coin (S Z)]

half n | add x x =:= n = (x, pick x n)
  where x free
        pick kept _ = kept
