-- Factors of Peano numbers by running multiplication backwards, with a bound that keeps the search finite.
import Control.Search.SetFunctions

data Nat = Z | S Nat

add, mul :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)
mul Z     _ = Z
mul (S m) n = add n (mul m n)

atMost :: Nat -> Nat -> Bool
atMost Z     _     = True
atMost (S _) Z     = False
atMost (S m) (S n) = atMost m n

factor :: Nat -> Nat
factor n | atMost x n && mul y (S x) =:= n = S x where x, y free

toNat :: Int -> Nat
toNat k = if k == 0 then Z else S (toNat (k - 1))

fromNat :: Nat -> Int
fromNat Z     = 0
fromNat (S n) = 1 + fromNat n

bench :: Int -> Int
bench n = foldr (+) 0 [foldValues (+) 0 (mapValues fromNat (set1 factor (toNat k))) | k <- [1 .. n]]
