-- A qualified type is not the local data type of the same name, so `:: Any` would be wrong.
import qualified Data.Monoid as M
data Any = Any deriving Show
like :: a -> a -> a
like x _ = x
none :: M.Any
none = M.Any False
main = print (like mempty none)
