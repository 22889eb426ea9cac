{-# LANGUAGE ExplicitNamespaces, TypeOperators #-}
module Mid (type (+), module Lib) where
import Lib
data (+) a b
