-- Peano numbers, small enough to follow through each stage of the compiler.
--
--   korma explain examples/Peano.curry leq --stage tree
--   korma explain examples/Peano.curry leq --stage prolog -O0
--   korma run examples/Peano.curry -e 'add x y =:= S (S Z) where x, y free'
module Peano where

data Nat = Z | S Nat

add :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)

leq :: Nat -> Nat -> Bool
leq Z     _     = True
leq (S _) Z     = False
leq (S m) (S n) = leq m n

half :: Nat -> Nat
half n | add x x =:= n = x
 where x free

main :: IO Nat
main = return (half (S (S (S (S Z)))))
