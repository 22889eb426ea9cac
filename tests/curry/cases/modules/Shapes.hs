-- expect volume:2 redundant
module Shapes (module Geometry.Area, cube) where

import Geometry.Area (area)

cube :: Int -> Int
cube n = volume n "m"

volume :: Int -> String -> Int
volume n unit = n * area unit n n
