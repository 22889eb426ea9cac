-- The signature that `big` would need names a class that is not in scope.
-- expect big:1 unfixable
import Prelude (print, (^))
big _ = 2 ^ 64
main = print (big 'a')
