-- Insertion sort, tested against a specification that searches for the answer.
--
--   korma test examples/Sorting.curry
module Sorting where

import Test.Prop

sort :: [Int] -> [Int]
sort = foldr insert []
 where
  insert x [] = [x]
  insert x (y : ys) | x <= y    = x : y : ys
                    | otherwise = y : insert x ys

-- Any permutation that is in order.
specification :: [Int] -> [Int]
specification xs | and (zipWith (<=) ys (drop 1 ys)) = ys
 where
  ys = foldr anywhere [] xs
  anywhere x zs       = x : zs
  anywhere x (z : zs) = z : anywhere x zs

sortsThree :: Prop
sortsThree = sort [3, 1, 2] -=- [1, 2, 3]

meetsSpecification :: [Int] -> Prop
meetsSpecification xs = sort xs <~> specification xs
