-- Calls are found through qualified names, aliases, re-exports and import lists.
module Main (main) where

import qualified Geometry.Area as A
import Geometry.Area hiding (scale)
import Shapes (area, cube)
import qualified Shapes

scale :: Int -> Int -> Int
scale a b = a - b

main :: IO ()
main = do
  print (A.area "m" 2 3, area "cm" 4 5, Shapes.area "mm" 1 1, cube 2)
  print (scale 5 3, A.scale 5 3, 6 `A.scale` 7, map (A.scale 2) [1, 2])
