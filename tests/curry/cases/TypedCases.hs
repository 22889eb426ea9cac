-- The cases become the same text, and still differ in their types.
-- expect like:2 redundant
-- expect f:1 kept
-- expect g:1 kept
-- expect h:1 kept
like :: a -> a -> a
like x _ = x
f :: Bool -> String
f True = show (like 1 (0 :: Int))
f False = show (like 1 (0 :: Double))
g :: Either Int Double -> String
g (Left x) = show (like 1 x)
g (Right y) = show (like 1 y)
h :: Bool -> Int -> Double -> String
h True x y = show (like 1 x)
h False x y = show (like 1 y)
main = mapM_ putStrLn [f True, f False, g (Left 1), g (Right 1), h True 1 1, h False 1 1]
