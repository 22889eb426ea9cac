-- The callers have no signature, so what an argument fixes reaches their own callers.
like :: a -> a -> a
like x _ = x

note :: Int -> String -> String
note _ text = text

wrap n = like n (length "")

relay x y = like x y

shown n = note n (show n)

main :: IO ()
main = print (wrap (2 ^ 64), relay (2 ^ 64) (0 :: Int), shown (2 ^ 64))
