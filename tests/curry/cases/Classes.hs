-- Methods keep their arguments, and the calls inside them lose theirs.
-- expect pad:1 redundant
-- expect render:2 kept
-- expect title:1 kept
-- expect framed:1 kept
-- expect framed:2 kept
class Render a where
  render :: a -> Int -> String
  title :: a -> String
  title _ = pad 0 "untitled"

instance Render Bool where
  render b _ = pad 1 (show b)

instance Render a => Render [a] where
  render xs n = concatMap (`render` n) xs
  title _ = "list"

newtype Name = Name String

instance Show Name where
  show (Name text) = pad 2 text

pad :: Int -> String -> String
pad _ text = ' ' : text

framed :: Render a => a -> Int -> String
framed x n = title x ++ render x n

main :: IO ()
main = print (framed True 1, framed [False] 2, Name "n")
