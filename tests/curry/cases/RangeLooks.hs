-- A range depends on the type of its bounds: it is [1.0, 3.0, 5.0] as Double and [1, 3] as Integer.
-- expect like:2 redundant
like :: a -> a -> a
like x _ = x
main = print (length [like 1 (0::Double), 3 .. 4])
