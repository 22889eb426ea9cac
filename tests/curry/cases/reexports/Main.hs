import A.Mid as M
import qualified A.Lib as M
main = print (f 1 2, M.f 1 2, 1 `M.f` 2, map (`M.f` 1) [1])
