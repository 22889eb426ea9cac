-- The first equation that matches wins, and failing guards fall through to the next.
-- expect isEmpty:1 kept
-- expect literal:1 kept
-- expect through:2 redundant
-- expect through:1 kept
-- expect skip:1 redundant
data Nat = Z | S Nat deriving Show

isEmpty :: [Int] -> Bool
isEmpty [] = True
isEmpty _  = False

literal :: Int -> Int -> Int
literal 0 y = y
literal _ y = y + 1

through :: Int -> Bool -> String
through n _ | n > 0 = "positive"
through 0 _ = "zero"
through _ _ = "negative"

skip :: [Nat] -> Nat -> Nat
skip (_ : xs) y = skip xs y
skip []       y = S y

-- The second equation is reached only by `S`, although it would match anything.
rest :: Nat -> Nat -> Nat
rest Z y = y
rest _ y = y

main :: IO ()
main = do
  print (isEmpty [], isEmpty [1], literal 0 1, literal 2 1)
  print (map (`through` True) [1, 0, -1], skip [Z, Z] Z, rest (S Z) Z)
