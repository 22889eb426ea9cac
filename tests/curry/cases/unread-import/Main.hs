{-# LANGUAGE ExplicitNamespaces, PatternSynonyms #-}
import Lib (pattern T, f)
main = print (f 1 2)
