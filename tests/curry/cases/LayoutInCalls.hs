-- Blocks that open after a call move when the call shrinks, or grows a lambda.
-- expect pick:1 redundant
-- expect each:1 redundant
pick :: String -> Int -> Maybe Int
pick reason n = if n > 0 then Just n else Nothing

each :: String -> [Int] -> (Int -> IO ()) -> IO ()
each label xs act = mapM_ act xs

main :: IO ()
main = do
  case pick "a long reason" 1 of Just n  -> do print n
                                               print (n * 2)
                                 Nothing -> print 0
  each "numbers" [1, 2] $ \n -> do let a = n + 1
                                       b = a * a
                                   print (a, b)
  print (zipWith pick ["a", "b"] [0, 1]) >> do print 3
                                               print 4
  each ("over " ++
        "two lines") [5] $ \n -> do print n
                                    print (-n)
