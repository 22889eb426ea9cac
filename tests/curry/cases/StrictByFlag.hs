-- A flag switches on an extension as its own pragma does.
-- expect f:2 kept
{-# OPTIONS_GHC -XStrict #-}
import Control.Exception
f :: Int -> Int -> Int
f x y = x
main = print (f 1 undefined) `catch` \(ErrorCall _) -> putStrLn "raised"
