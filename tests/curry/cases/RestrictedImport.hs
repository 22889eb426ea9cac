-- A variable defined by an imported function has one type, which only the idle argument fixes.
import Data.List (genericLength)
first :: Int -> Double -> Int
first x _ = x
size = genericLength "abc"
main = print (first 1 size) >> print size
