-- The pragma sets the column of the block.
-- expect g:2 redundant
g x y = go x where {-# INLINE go #-}
                   go a = a
main = print (g 1 2)
