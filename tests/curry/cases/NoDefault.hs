-- Without defaults, even a number that nothing looks at needs a type.
-- expect like:2 redundant
default ()
like :: a -> a -> a
like x _ = x
main = print (like 1 (0 :: Int) `seq` 'a')
