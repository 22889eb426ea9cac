-- A qualified type is not the local synonym of the same name: the sum wraps at 256.
import qualified Data.Word as W
type Word8 = Int
like :: a -> a -> a
like x _ = x
zero :: W.Word8
zero = 0
main = print (like (200 + 100) zero)
