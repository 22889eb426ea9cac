-- Without a signature, a function that loses its last argument becomes monomorphic.
-- expect signed:1 redundant
-- expect plain:1 redundant
signed :: Num a => () -> a
signed _ = 2 ^ 64

plain _ = "text"

unsigned _ = 2 ^ 64

display _ = show

main :: IO ()
main = do
  print (signed () :: Int, signed () :: Integer, plain 'a')
  print (unsigned () :: Int, unsigned () :: Double)
  putStrLn (display () 'a' ++ display () True)
  let local _ = 3
  print (local () :: Int, local () :: Double)
