-- `name` reads the type of its argument, so the number of steps shows.
-- expect name:1 kept
-- expect nest:1 kept
{-# LANGUAGE ScopedTypeVariables #-}
data Nat = Z | S Nat

name :: forall a. (Show a, Bounded a) => a -> String
name _ = show (minBound :: a)

nest :: (Show a, Bounded a) => Nat -> a -> String
nest Z x = name x
nest (S n) x = nest n pair where pair = (x, x)

main = putStrLn (nest (S Z) True)
