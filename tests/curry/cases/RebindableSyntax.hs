-- `if` calls a function that it does not name.
-- expect ifThenElse:1 kept
{-# LANGUAGE RebindableSyntax #-}
import Prelude
ifThenElse _ a _ = a
main = putStrLn (if True then "a" else "b")
