-- Calls that stop before, at and after the argument, or go past the last pattern.
-- expect mix:2 redundant
-- expect mix:4 redundant
-- expect adder:1 redundant
-- expect mix:3 kept
mix :: Int -> Char -> Int -> Bool -> Int
mix a tag b flag = a * 10 + b

adder :: Bool -> Int -> Int -> Int
adder flag n = (+ n)

main :: IO ()
main = do
  let x = 7
  print [f 1 'a' 2 True | f <- [mix]]
  print (zipWith3 (mix x) "ab" [1, 2] [True, False])
  print (zipWith (mix 1 'c') [3, 4] [True, True], map (mix 1 'd' x) [False])
  print (adder True 1 2, (adder False) 3 4, uncurry adder (True, 5) 6)
  print ((flip (mix 2) 3 'e' . not) True)
