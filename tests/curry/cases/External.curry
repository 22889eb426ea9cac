-- An external function, or one of an unknown module, may read all that it is given.
-- expect viaExternal:1 kept
-- expect viaExternal:2 redundant
-- expect viaImport:1 kept
-- expect primitive:1 kept
import Elsewhere (mystery)

external data Handle

primitive :: Int -> Int
primitive external

viaExternal :: Int -> Handle -> Int
viaExternal n handle = primitive $# n

viaImport :: Int -> Int
viaImport n = mystery n
