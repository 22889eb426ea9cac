-- The period after `forall` is no constructor.
-- expect errors
{-# LANGUAGE ExistentialQuantification #-}
data T = forall a. T a
f x _ = x
main = print ((succ . f 1) 'a', (f 1 . succ) 'a')
