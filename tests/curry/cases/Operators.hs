-- An operator that loses an operand has to be written prefix, or to stay.
-- expect |>:1 kept
-- expect |>:2 kept
infixl 6 <+
infixl 1 |>

(<+) :: Int -> String -> Int
n <+ _ = n + 1

(|>) :: a -> (a -> b) -> b
x |> f = f x

(%%) :: Int -> Int -> Bool -> Int
(a %% b) flag = a `mod` b

main :: IO ()
main = do
  print (2 * 3 <+ "a" <+ "b" |> negate, foldl (<+) 0 ["x", "y"], map (<+ "z") [1])
  print ((7 %% 4) True, (%%) 9 5 False)
