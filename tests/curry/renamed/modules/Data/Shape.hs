module Data.Shape (Shape (Dot, Rect, width), Sized (..), (<+>), asSum, Pair (..), hidden) where

infixr 5 <+>
infixl 7 `asSum`

data Shape = Dot | Rect { width, height :: Int } deriving (Eq, Show)
data Pair a b = a :& b

class Sized a where
  size :: a -> Int
  twice :: a -> Int
  twice x = size x `asSum` size x

instance Sized Shape where
  size Dot = 0
  size Rect { width = width, height = h } = width * h

(<+>) :: Sized a => a -> Int -> Int
s <+> n = size s - n

{-# INLINE asSum #-}
asSum :: Int -> Int -> Int
asSum a b = a + b

hidden :: Int
hidden = 1
