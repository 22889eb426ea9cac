-- A numeral can fail, by an instance that we cannot read.
-- expect errors
-- expect drain:1 kept
{-# LANGUAGE LambdaCase #-}
import Control.Exception
data Nat = Z | S Nat
instance Num Nat where fromInteger = \case { 0 -> Z; _ -> undefined }

drain :: Nat -> Char
drain Z = 'a'
drain (S n) = drain n

main = print (drain 1) `catch` \(ErrorCall _) -> putStrLn "raised"
