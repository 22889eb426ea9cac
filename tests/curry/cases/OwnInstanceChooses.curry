-- A method of the Prelude can be a choice through an instance. `main` has four results, and two
-- if `same` becomes a variable.
data T = T

instance Eq T where
  _ == _ = True ? False

main :: (Bool, Bool)
main = (same 1, same 2)
  where same _ = T == T
