-- The equation that we cannot read defines its second operator.
-- expect errors
-- expect +++:2 kept
{-# LANGUAGE LambdaCase #-}
(+++) :: [Int] -> Int -> Int
(x : _) +++ y = (\case { 0 -> x; n -> n }) y
[] +++ _ = 0
g :: Int -> Int
g n = [1] +++ n
main = print (g 1, g 2)
