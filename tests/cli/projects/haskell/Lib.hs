{- é, redarg: keep held:2
  énd:1 is on another line, and so is not kept. -}
module Lib where

data N = Z | S N

held :: N -> N -> N
held x _ = x

énd :: N -> N -> N -- élan :: N -> N
énd Z y = y
énd (S x) y = énd x y

élan :: N -> N -> N
élan x y = énd y next where next = S same
                            same = x
