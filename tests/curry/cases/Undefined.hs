-- Matching on an argument raises its error, and so do `seq` and a bang.
-- expect drain:1 kept
-- expect deep:1 kept
-- expect forced:1 kept
-- expect banged:1 kept
-- expect stored:1 kept
-- expect lazy:1 redundant
{-# LANGUAGE BangPatterns #-}
import Control.Exception

data Nat = Z | S Nat
data Strict = Strict !Int

drain, deep :: Nat -> Int -> Int
drain Z     y = y
drain (S n) y = drain n y
deep Z     y = y
deep (S n) y = deep n y

forced, banged, stored :: Int -> Int -> Int
forced x y = x `seq` y
banged !x y = y
stored x y = case Strict x of Strict _ -> y

lazy :: Int -> Int -> Int
lazy x y = y

-- With an argument to come it is a function, and `seq` is content.
waiting :: Int -> Int
waiting _ = undefined

attempt :: Int -> IO ()
attempt n = (evaluate n >>= print) `catch` \(ErrorCall _) -> putStrLn "raised"

main :: IO ()
main = do
  mapM_ attempt [drain undefined 1, deep (S (S (error "deep"))) 2]
  mapM_ attempt [forced undefined 3, banged undefined 4, stored undefined 5, lazy undefined 6]
  attempt (waiting `seq` 7)
