module B where
#ifndef FIRST
import A
#endif
g = f 1 2
