-- A call in a pattern, or a repeated variable, can fail or match in several ways.
-- expect final:1 kept
-- expect final:2 redundant
-- expect perElement:1 kept
-- expect equal:1 kept
-- expect equal:2 kept
final :: Data a => [a] -> Bool -> a
final (_ ++ [x]) verbose = x

perElement :: [Int] -> Bool
perElement (_ ++ _ : _) = True

equal :: Int -> Int -> Bool
equal x x = True
