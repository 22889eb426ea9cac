-- One signature serves functions that lose different arguments, or none.
-- expect left:2 redundant
-- expect right:1 redundant
-- expect both:1 kept
-- expect both:2 kept
left, both, right :: Int -> Int -> Int
left a _ = a
both a b = a + b
right _ b = b

type Step = Int -> Int -> Int

-- Its arrows are hidden in a synonym.
hidden :: Step
hidden _ b = b + 1

main :: IO ()
main = print (left 1 2, both 3 4, right 5 6, hidden 7 8)
