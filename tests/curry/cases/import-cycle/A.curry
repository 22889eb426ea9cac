-- `B` calls it before its module is read.
-- expect errors
-- expect f:2 unfixable
module A where
import B
f x _ = x
