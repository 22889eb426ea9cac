-- A pragma repeats a type, in any case of letters, and for a local function too.
-- expect f:2 unfixable
-- expect go:2 unfixable
f :: Num a => a -> Int -> a
f x _ = x + 1
{-# specialize f :: Int -> Int -> Int #-}

main = print (f 1 2, go 1 True) where
  go :: Num a => a -> Bool -> a
  go x _ = x + 1
  {-# SPECIALIZE go :: Int -> Bool -> Int #-}
