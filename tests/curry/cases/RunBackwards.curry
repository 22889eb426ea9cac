-- A functional pattern sends a free variable through `g` into `drain`.
-- expect drain:1 kept
data N = Z | S N
drain Z y = y
drain (S x) y = drain x y
g y = drain y Z
f (g x) = x
