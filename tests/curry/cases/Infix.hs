-- Functions defined and used infix keep the grouping that their fixity gave.
-- expect orElse:2 redundant
-- expect after:1 redundant
infixl 5 `orElse`
infixr 2 `after`

orElse :: Int -> Int -> Int
a `orElse` _ = a * 2

after :: Bool -> Int -> Int
_ `after` n = n - 1

main :: IO ()
main = do
  print (1 + 2 `orElse` 3 * 4, 1 `orElse` 2 `orElse` 3)
  print (True `after` False `after` 10 - 2, 1 < 2 `after` 3 + 4 `orElse` 5)
