-- The type of `v` becomes that of `n` and so chooses how it is shown: `label 1` is "11", `label 1.5` is "11.0".
-- expect label:1 kept
first :: Int -> a -> Int
first x _ = x

label v = show (first 1 (n + v)) ++ show n
  where n = 1

main = putStrLn (label 1) >> putStrLn (label 1.5)
