-- What redarg knows of the Prelude of Curry 3, for name resolution and type inference.
-- Methods stand as plain signatures. Classes, and types whose values are primitive (Int, Char, IO),
-- are not declared: an empty `data` would claim that they have no constructor to match on.
module Prelude where

infixr 9 .
infixl 9 !!
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -
infixr 5 ++
infix 4 ==, /=, <, <=, >=, >, `elem`, `notElem`
infix 4 ===, /==, =:=, =:<=, =:<<=
infixl 4 <$>, <$, <*>, *>, <*
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, $!!, $#, $##, `seq`, ?, &, &>

data Bool = False | True
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ordering = LT | EQ | GT
data IOError = IOError String | UserError String | FailError String | NondetError String

type String = [Char]
type FilePath = String
type ShowS = String -> String
type ReadS a = String -> [(a, String)]
type Success = Bool
type DET a = a

empty :: Alternative f => f a
(<|>) :: Alternative f => f a -> f a -> f a
some :: Alternative f => f a -> f [a]
many :: Alternative f => f a -> f [a]

pure :: Applicative f => a -> f a
(<*>) :: Applicative f => f (a -> b) -> f a -> f b
(*>) :: Applicative f => f a -> f b -> f b
(<*) :: Applicative f => f a -> f b -> f a
liftA2 :: Applicative f => (a -> b -> c) -> f a -> f b -> f c

minBound :: Bounded a => a
maxBound :: Bounded a => a

(===) :: Data a => a -> a -> Bool
aValue :: Data a => a

succ :: Enum a => a -> a
pred :: Enum a => a -> a
toEnum :: Enum a => Int -> a
fromEnum :: Enum a => a -> Int
enumFrom :: Enum a => a -> [a]
enumFromThen :: Enum a => a -> a -> [a]
enumFromTo :: Enum a => a -> a -> [a]
enumFromThenTo :: Enum a => a -> a -> a -> [a]

(==) :: Eq a => a -> a -> Bool
(/=) :: Eq a => a -> a -> Bool

pi :: Floating a => a
exp :: Floating a => a -> a
log :: Floating a => a -> a
sqrt :: Floating a => a -> a
(**) :: Floating a => a -> a -> a
logBase :: Floating a => a -> a -> a
sin :: Floating a => a -> a
cos :: Floating a => a -> a
tan :: Floating a => a -> a
asin :: Floating a => a -> a
acos :: Floating a => a -> a
atan :: Floating a => a -> a
sinh :: Floating a => a -> a
cosh :: Floating a => a -> a
tanh :: Floating a => a -> a
asinh :: Floating a => a -> a
acosh :: Floating a => a -> a
atanh :: Floating a => a -> a

(/) :: Fractional a => a -> a -> a
recip :: Fractional a => a -> a
fromFloat :: Fractional a => Float -> a

fmap :: Functor f => (a -> b) -> f a -> f b
(<$) :: Functor f => a -> f b -> f a

div :: Integral a => a -> a -> a
mod :: Integral a => a -> a -> a
quot :: Integral a => a -> a -> a
rem :: Integral a => a -> a -> a
divMod :: Integral a => a -> a -> (a, a)
quotRem :: Integral a => a -> a -> (a, a)
toInt :: Integral a => a -> Int

(>>=) :: Monad m => m a -> (a -> m b) -> m b
(>>) :: Monad m => m a -> m b -> m b
return :: Monad m => a -> m a

fail :: MonadFail m => String -> m a

mempty :: Monoid a => a
mappend :: Monoid a => a -> a -> a
mconcat :: Monoid a => [a] -> a

(+) :: Num a => a -> a -> a
(-) :: Num a => a -> a -> a
(*) :: Num a => a -> a -> a
negate :: Num a => a -> a
abs :: Num a => a -> a
signum :: Num a => a -> a
fromInt :: Num a => Int -> a

compare :: Ord a => a -> a -> Ordering
(<) :: Ord a => a -> a -> Bool
(>) :: Ord a => a -> a -> Bool
(<=) :: Ord a => a -> a -> Bool
(>=) :: Ord a => a -> a -> Bool
min :: Ord a => a -> a -> a
max :: Ord a => a -> a -> a

readsPrec :: Read a => Int -> ReadS a
readList :: Read a => ReadS [a]

toFloat :: Real a => a -> Float

properFraction :: (RealFrac a, Integral b) => a -> (b, a)
truncate :: (RealFrac a, Integral b) => a -> b
round :: (RealFrac a, Integral b) => a -> b
ceiling :: (RealFrac a, Integral b) => a -> b
floor :: (RealFrac a, Integral b) => a -> b

show :: Show a => a -> String
showsPrec :: Show a => Int -> a -> ShowS
showList :: Show a => [a] -> ShowS

(!!) :: [a] -> Int -> a
($!!) :: (a -> b) -> a -> b
($!) :: (a -> b) -> a -> b
($##) :: (a -> b) -> a -> b
($#) :: (a -> b) -> a -> b
($) :: (a -> b) -> a -> b
(&&) :: Bool -> Bool -> Bool
(&) :: Bool -> Bool -> Bool
(&>) :: Bool -> a -> a
(++) :: [a] -> [a] -> [a]
(.) :: (b -> c) -> (a -> b) -> (a -> c)
(/==) :: Data a => a -> a -> Bool
(<$>) :: Functor f => (a -> b) -> f a -> f b
(=:<<=) :: Data a => a -> a -> Bool
(=:<=) :: Data a => a -> a -> Bool
(=:=) :: Data a => a -> a -> Bool
(=<<) :: Monad m => (a -> m b) -> m a -> m b
(?) :: a -> a -> a
(^) :: (Num a, Integral b) => a -> b -> a
(||) :: Bool -> Bool -> Bool
PEVAL :: a -> a
all :: (a -> Bool) -> [a] -> Bool
and :: [Bool] -> Bool
any :: (a -> Bool) -> [a] -> Bool
anyOf :: [a] -> a
ap :: Monad m => m (a -> b) -> m a -> m b
appendFile :: FilePath -> String -> IO ()
apply :: (a -> b) -> a -> b
asTypeOf :: a -> a -> a
break :: (a -> Bool) -> [a] -> ([a], [a])
catch :: IO a -> (IOError -> IO a) -> IO a
chr :: Int -> Char
concat :: [[a]] -> [a]
concatMap :: (a -> [b]) -> [a] -> [b]
cond :: Bool -> a -> a
const :: a -> b -> a
constrEq :: a -> a -> Bool
curry :: ((a, b) -> c) -> a -> b -> c
doSolve :: Bool -> IO ()
drop :: Int -> [a] -> [a]
dropWhile :: (a -> Bool) -> [a] -> [a]
either :: (a -> c) -> (b -> c) -> Either a b -> c
elem :: Eq a => a -> [a] -> Bool
ensureNotFree :: a -> a
ensureSpine :: [a] -> [a]
eqString :: String -> String -> Bool
error :: String -> a
even :: Integral a => a -> Bool
failed :: a
filter :: (a -> Bool) -> [a] -> [a]
flip :: (a -> b -> c) -> b -> a -> c
foldl :: (a -> b -> a) -> a -> [b] -> a
foldl1 :: (a -> a -> a) -> [a] -> a
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr1 :: (a -> a -> a) -> [a] -> a
fromIntegral :: (Integral a, Num b) => a -> b
fst :: (a, b) -> a
getChar :: IO Char
getLine :: IO String
groundNormalForm :: a -> a
head :: [a] -> a
id :: a -> a
ifThenElse :: Bool -> a -> a -> a
ioError :: IOError -> IO a
isAlpha :: Char -> Bool
isAlphaNum :: Char -> Bool
isBinDigit :: Char -> Bool
isDigit :: Char -> Bool
isHexDigit :: Char -> Bool
isLower :: Char -> Bool
isOctDigit :: Char -> Bool
isSpace :: Char -> Bool
isUpper :: Char -> Bool
iterate :: (a -> a) -> a -> [a]
length :: [a] -> Int
lex :: ReadS String
liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
lines :: String -> [String]
lookup :: Eq a => a -> [(a, b)] -> Maybe b
map :: (a -> b) -> [a] -> [b]
mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM_ :: Monad m => (a -> m b) -> [a] -> m ()
maybe :: b -> (a -> b) -> Maybe a -> b
normalForm :: a -> a
not :: Bool -> Bool
notElem :: Eq a => a -> [a] -> Bool
null :: [a] -> Bool
odd :: Integral a => a -> Bool
or :: [Bool] -> Bool
ord :: Char -> Int
otherwise :: Bool
print :: Show a => a -> IO ()
putChar :: Char -> IO ()
putStr :: String -> IO ()
putStrLn :: String -> IO ()
read :: Read a => String -> a
readFile :: FilePath -> IO String
readParen :: Bool -> ReadS a -> ReadS a
reads :: Read a => ReadS a
realToFrac :: (Real a, Fractional b) => a -> b
repeat :: a -> [a]
replicate :: Int -> a -> [a]
reverse :: [a] -> [a]
seq :: b -> a -> a
sequence :: Monad m => [m a] -> m [a]
sequence_ :: Monad m => [m a] -> m ()
showChar :: Char -> ShowS
showParen :: Bool -> ShowS -> ShowS
showString :: String -> ShowS
showTuple :: [ShowS] -> ShowS
shows :: Show a => a -> ShowS
snd :: (a, b) -> b
solve :: Bool -> Bool
span :: (a -> Bool) -> [a] -> ([a], [a])
splitAt :: Int -> [a] -> ([a], [a])
success :: Success
tail :: [a] -> [a]
take :: Int -> [a] -> [a]
takeWhile :: (a -> Bool) -> [a] -> [a]
uncurry :: (a -> b -> c) -> (a, b) -> c
unknown :: Data a => a
unlines :: [String] -> String
until :: (a -> Bool) -> (a -> a) -> a -> a
unwords :: [String] -> String
unzip :: [(a, b)] -> ([a], [b])
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
userError :: String -> IOError
words :: String -> [String]
writeFile :: FilePath -> String -> IO ()
zip :: [a] -> [b] -> [(a, b)]
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
