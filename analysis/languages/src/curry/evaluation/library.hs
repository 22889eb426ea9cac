-- The functions of the Prelude that a goal can use. The others are built in, or are declined.
-- Each is read as Curry in a Curry program, so none has rules that overlap.

id x = x
const x _ = x
flip f x y = f y x
(.) f g x = f (g x)
f $ x = f x
f $! x = x `seq` f x
fst (x, _) = x
snd (_, y) = y
curry f x y = f (x, y)
uncurry f p = f (fst p) (snd p)
maybe none _ Nothing = none
maybe _ some (Just x) = some x
either f _ (Left x) = f x
either _ g (Right y) = g y

otherwise = True
success = True
not True = False
not False = True
True && b = b
False && _ = False
True || _ = True
False || b = b
True & b = b
False & _ = False
True &> x = x
solve True = True
cond True x = x

x /= y = not (x == y)
x === y = x == y
x < y = compare x y == LT
x > y = compare x y == GT
x <= y = compare x y /= GT
x >= y = compare x y /= LT
min x y = if x <= y then x else y
max x y = if x <= y then y else x
negate x = 0 - x
abs x = if x < 0 then negate x else x
succ n = n + 1
pred n = n - 1
even n = mod n 2 == 0
odd n = mod n 2 /= 0
x ^ n | n == 0 = 1
      | n > 0 = x * x ^ (n - 1)

enumFrom n = n : enumFrom (n + 1)
enumFromTo n end = if n > end then [] else n : enumFromTo (n + 1) end

head (x : _) = x
tail (_ : xs) = xs
null [] = True
null (_ : _) = False
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)
(x : xs) !! n = if n == 0 then x else xs !! (n - 1)
foldr _ end [] = end
foldr f end (x : xs) = f x (foldr f end xs)
foldl _ so_far [] = so_far
foldl f so_far (x : xs) = foldl f (f so_far x) xs
foldr1 f (x : xs) = if null xs then x else f x (foldr1 f xs)
map f = foldr ((:) . f) []
filter p = foldr (\x rest -> if p x then x : rest else rest) []
length = foldr (const succ) 0
reverse = foldl (flip (:)) []
concat = foldr (++) []
concatMap f = concat . map f
sum = foldr (+) 0
product = foldr (*) 1
and = foldr (&&) True
or = foldr (||) False
all p = and . map p
any p = or . map p
elem x = any (x ==)
notElem x = all (x /=)
anyOf = foldr1 (?)
zipWith _ [] _ = []
zipWith _ (_ : _) [] = []
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zip = zipWith (\x y -> (x, y))
take n xs = if n <= 0 || null xs then [] else head xs : take (n - 1) (tail xs)
drop n xs = if n <= 0 || null xs then xs else drop (n - 1) (tail xs)
takeWhile p = foldr (\x rest -> if p x then x : rest else []) []
repeat x = x : repeat x
replicate n x = take n (repeat x)
iterate f x = x : iterate f (f x)
lookup key = foldr (\(k, value) rest -> if k == key then Just value else rest) Nothing
