-- Only the idle argument fixes the key type of `table`. Without it, that type is ambiguous.
import qualified Data.Map as Map
run :: Map.Map String Int -> Int -> Int
run _ n = n
table = Map.fromList []
main = print (run table 1)
