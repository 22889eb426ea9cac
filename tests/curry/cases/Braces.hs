-- A class without a body ends at the semicolon.
-- expect f:2 redundant
module Main where { class A a; g = f 1 2 where {z = 1}; f :: Int -> Int -> Int; f x _ = x; main = print g }
