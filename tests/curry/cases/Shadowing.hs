-- A name means its innermost binding, for functions as for variables.
-- expect step:2 redundant
-- expect viaParameter:1 kept
-- expect rebound:1 redundant
-- expect late:1 kept
import Prelude hiding (const)

step :: Int -> Int -> Int
step n _ = n + 1

-- A fix cannot use this in place of the Prelude's.
const :: Int
const = 5

viaParameter :: (Int -> Int -> Int) -> Int
viaParameter step = step 1 2

viaWhere :: Int
viaWhere = step 3 4 where step a b = a * b

rebound :: Int -> Int -> IO ()
rebound x y = do
  x <- return y
  print x

late :: Int -> IO ()
late x = do
  x <- return (x + 1)
  print x

main :: IO ()
main = do
  print (viaParameter (+), viaParameter step, viaWhere, map (step const) [1, 2])
  rebound 1 2
  late 3
