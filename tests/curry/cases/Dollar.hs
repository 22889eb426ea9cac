-- `$` passes an argument like a blank does, but `$!` reads it first.
-- expect lead:2 redundant
-- expect trail:1 redundant
import Control.Exception

lead :: Int -> Int -> Int
lead a b = a + 1

trail :: Int -> Int -> Int
trail a b = b * 2

strictly :: Int -> Int -> Int
strictly a b = a

main :: IO ()
main = do
  print $ lead 1 $ 2 + 3
  print $ trail 1 $ lead 2 $ trail 3 4
  print $ (trail $ 1 + 1) 5
  print . lead 3 . trail 4 $ 5
  outcome <- try (evaluate (strictly 1 $! error "read"))
  putStrLn (either (\(ErrorCall message) -> message) show outcome)
