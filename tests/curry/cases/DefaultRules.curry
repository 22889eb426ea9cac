-- A default rule applies where the others fail, so it reads what they match on.
-- expect isZero:1 kept
-- expect find:1 kept
-- expect find:2 kept
{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=defaultrules #-}
data Nat = Z | S Nat

isZero :: Nat -> Bool
isZero Z = True
isZero'default _ = False

find :: Int -> [(Int, Int)] -> Bool -> Maybe Int
find key (_ ++ [(key, value)] ++ _) verbose = Just value
find'default _ _ _ = Nothing
