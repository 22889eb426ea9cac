-- Walking to the end of an infinite list never returns, and a stream needs no end.
-- expect walk:1 kept
-- expect ones:1 redundant
-- expect from:1 kept
import System.Timeout

walk :: [Integer] -> Int -> Int
walk []       y = y
walk (_ : xs) y = walk xs y

ones :: Int -> [Int]
ones n = 1 : ones (n + 1)

from :: Integer -> [Integer]
from n = n : from (n + 1)

main :: IO ()
main = do
  print (take 3 (ones 0), take 2 (from 5))
  timeout 20000 (return $! walk (from 0) 1) >>= print
