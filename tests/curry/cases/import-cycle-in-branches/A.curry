-- Only one of the two imports is ever compiled.
-- expect f:2 kept
module A where
#ifdef FIRST
import B
#endif
f x _ = x
