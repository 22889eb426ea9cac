-- The class that picks the default goes with the argument.
-- expect like:2 unfixable
import Prelude
import qualified Prelude as P
half :: P.Fractional a => a -> a
half x = x / 2
like :: a -> a -> a
like x _ = x
main = print (like 1 (half 2))
