-- A constraint on two variables stays whole, and each can choose the instance.
-- expect f:1 redundant
-- expect g:2 unfixable
-- expect like:2 redundant
{-# LANGUAGE FunctionalDependencies #-}
class Named a b | a -> b where name :: a -> String
instance Named Bool Char where name _ = "b"

class Convert a b where convert :: a -> b
instance Convert Int Bool where convert = (> 0)

f :: Named a b => Int -> a -> String
f _ x = name x

g :: Named a b => a -> b -> String
g x _ = name x

like :: a -> a -> a
like x _ = x

main = print (f 1 True, g True 'c', convert (like 1 (0 :: Int)) :: Bool)
