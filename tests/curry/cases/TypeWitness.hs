-- No value of these arguments is read, but each chooses an instance or overrides a default.
like :: a -> a -> a
like x _ = x

parseAs :: Read a => a -> String -> a
parseAs _ text = read text

largest :: Bounded a => [a] -> a
largest _ = maxBound

ignore :: Int -> Float -> Int
ignore n _ = n

main :: IO ()
main = do
  print (like (2 ^ 64) (0 :: Int), like 1 0.5, parseAs True "False", largest "a")
  -- Only the erased place says that `third` is a Float.
  let third = 1 / 3
  print (ignore 1 third, third)
