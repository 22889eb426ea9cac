-- An annotation must not name a type that the import of the Prelude hides.
import Prelude hiding (String)

like :: a -> a -> a
like x _ = x

main = print (like [] "a")
