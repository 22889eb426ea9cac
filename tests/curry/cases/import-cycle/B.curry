module B where
import A
g = f 1 2
