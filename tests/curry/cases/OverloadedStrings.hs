-- A string takes its type from the other argument.
-- expect like:2 unfixable
{-# LANGUAGE OverloadedStrings #-}
import Data.Functor.Identity
like :: a -> a -> a
like x _ = x
main = print (like "a" (pure "b" :: Identity String))
