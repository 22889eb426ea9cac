-- A constraint whose variable goes would make the type ambiguous.
-- expect quiet:1 redundant
-- expect larger:2 redundant
-- expect same:3 redundant
quiet :: Show a => a -> Int -> Int
quiet _ n = n + 1

larger :: (Ord a, Show b) => a -> b -> a -> a
larger x _ y = max x y

same :: (Eq a, Functor f, Show b) => a -> a -> f b -> Bool
same x y _ = x == y

main :: IO ()
main = print (quiet 'a' 1, larger 'x' True 'y', same 'a' 'b' (Just ()))
