-- A local operator that loses its last use must take its fixity declaration along.
-- expect f:2 redundant
f :: Int -> Int -> Int
f x _ = x
k n = f n (1 <+> 1)
  where infixl 5 <+>
        (<+>) = (+)
main = print (k 1)
