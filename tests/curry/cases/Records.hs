-- Construction, update and field patterns read arguments, and a field can hold a function.
-- expect resize:2 redundant
-- expect resize:1 kept
-- expect resize:3 kept
-- expect make:1 redundant
-- expect widthOf:1 kept
-- expect constant:1 redundant
data Box = Box { width :: Int, height :: Int } deriving Show
newtype Rule = Rule { run :: Int -> Int -> Int }

resize :: Box -> Bool -> Int -> Box
resize box animate w = box { width = w }

make :: String -> Int -> Box
make name n = Box { width = n, height = n + 1 }

widthOf :: Box -> Int
widthOf Box { width = w } = w

constant :: Int -> Int -> Int
constant _ n = n

main :: IO ()
main = do
  print (resize (make "a" 1) True 5, widthOf (make "b" 2) { width = 9 })
  print (run Rule { run = constant } 1 2)
