-- expect area:1 redundant
-- expect scale:2 redundant
-- expect scale:1 kept
module Geometry.Area (area, scale) where

area :: String -> Int -> Int -> Int
area unit w h = w * h

scale :: Int -> Int -> Int
scale n _ = n * 2
