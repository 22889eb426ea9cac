-- An extension makes every field strict.
-- expect f:2 kept
{-# LANGUAGE StrictData #-}
import Control.Exception
data Box = Box Int Int
left (Box a _) = a
f :: Int -> Int -> Int
f x y = left (Box x y)
main = print (f 1 undefined) `catch` \(ErrorCall _) -> putStrLn "raised"
