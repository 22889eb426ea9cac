{-# LANGUAGE CPP #-}
import Lib
#define CALL f 1 2
main = print (CALL)
