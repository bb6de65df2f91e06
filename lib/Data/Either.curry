-- Functions on values of one of two types.
module Data.Either
  ( Either (..), either
  , lefts, rights, isLeft, isRight, fromLeft, fromRight, partitionEithers
  ) where

lefts :: [Either a b] -> [a]
lefts []       = []
lefts (e : es) = case e of
  Left x  -> x : lefts es
  Right _ -> lefts es

rights :: [Either a b] -> [b]
rights []       = []
rights (e : es) = case e of
  Left _  -> rights es
  Right y -> y : rights es

isLeft :: Either a b -> Bool
isLeft (Left _)  = True
isLeft (Right _) = False

isRight :: Either a b -> Bool
isRight (Left _)  = False
isRight (Right _) = True

-- Fails on Right.
fromLeft :: Either a b -> a
fromLeft (Left x) = x

-- Fails on Left.
fromRight :: Either a b -> b
fromRight (Right y) = y

-- Needs the whole list.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers list = go list [] []
 where
  go []             xs ys = (reverse xs, reverse ys)
  go (Left x  : es) xs ys = go es (x : xs) ys
  go (Right y : es) xs ys = go es xs (y : ys)
