{-# LANGUAGE ScopedTypeVariables #-}
import Data.List (sort)
import Data.Shape hiding (hidden)
import qualified Data.Shape as S

newtype Box a = Box a
type Boxes a = [Box a]

instance S.Sized a => S.Sized (Box a) where
  size (Box x) = 1 + S.size x

hidden :: Int
hidden = S.hidden + 1

longRepeat :: forall a. a -> Boxes a
longRepeat x = [box, box] where box :: Box a
                                box = Box x

longClassify longValue | Just n <- longValue, n > 0 = case n of 1 -> "one"
                                                                _ -> let x = "ma"
                                                                         y = "ny"
                                                                     in x ++ y
                       | otherwise = "none"

(low, high) = (head all, last all) where all = sort [x | x :& _ <- [3 :& 'a', 1 :& 'b'], let y = x, y > 0]

main = do let longShape = Rect 2 3
              x = longShape { width = 5 }
          x <- return (x, width x)
          print x
          print (Dot <+> longShape S.<+> 1, 2 * 3 `asSum` 4, foldr (<+>) 0 [Dot], (`S.asSum` 1) 2)
          print (map twice (longRepeat longShape), hidden, low, high)
          mapM_ (\longCase -> do putStr "> "
                                 putStrLn (longClassify longCase)) [Just 1, Just 2, Nothing]
