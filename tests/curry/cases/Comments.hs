-- Comments in and around erased text stay.
-- expect total:2 redundant
total :: [Int]  -- NB the numbers
      -> Int    -- NB how deep we are
      -> Int    -- NB their sum
total []       {- NB before -} depth = 0
total (x : xs) depth {- NB after -} = x + total xs (depth {- NB inside -} + 1)

main :: IO ()
main = do
  print (total [1, 2]  -- NB ends a line
               0)
  putStrLn "total [1] 0 -- {- is only text"
