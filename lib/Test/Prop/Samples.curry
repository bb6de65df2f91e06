-- The values of a type in the order of their size, as arguments for properties.
--
-- Samples come in tiers: the n-th is the finite list of those of size n. A type
-- with finitely many values has finitely many tiers. `korma test` writes the
-- tiers of `data T = A | B Int T` as
--
--   t = oneOf [constant "A" A, larger (constant "B" B `given` ints `given` t)]
module Test.Prop.Samples
  ( Sample (..), Tiers, constant, given, combine, larger, oneOf, partial
  , ints, floats, chars, functions, constants, fromTree, toTree
  ) where

import Control.Search.SearchTree (SearchTree (..))
import Test.Prop.Shape

data Sample a = Sample a Shape

type Tiers a = [[Sample a]]

constant :: String -> a -> Tiers a
constant name x = [[Sample x (Node name [])]]

-- Constructors or properties, applied to one more argument.
given :: Tiers (a -> b) -> Tiers a -> Tiers b
given = combine ($)

combine :: (a -> b -> c) -> Tiers a -> Tiers b -> Tiers c
combine f = pairs $ \(Sample x (Node name fields)) (Sample y field) ->
  Sample (f x y) (Node name (fields ++ [field]))

-- Each recursion must pass through this.
larger :: [[a]] -> [[a]]
larger tiers = [] : tiers

oneOf :: [[[a]]] -> [[a]]
oneOf = foldr merge []

-- With the undefined value too.
partial :: Tiers a -> Tiers a
partial = merge [[Sample failed Undefined]]

merge :: [[a]] -> [[a]] -> [[a]]
merge []           yss = yss
merge (xs : later) yss = case yss of
  []        -> xs : later
  ys : rest -> (xs ++ ys) : merge later rest

-- The size of a pair is the sum of the sizes.
pairs :: (a -> b -> c) -> [[a]] -> [[b]] -> [[c]]
pairs f xss yss = if null yss then [] else expand (\x -> map (map (f x)) yss) xss

expand :: (a -> [[b]]) -> [[a]] -> [[b]]
expand _ []           = []
expand f (xs : later) = merge (oneOf (map f xs)) (larger (expand f later))

literals :: Show a => [[a]] -> Tiers a
literals = map (map (\x -> x `seq` Sample x (literal x)))

ints :: Tiers Int
ints = literals wholeNumbers

wholeNumbers :: [[Int]]
wholeNumbers = [0] : [[n, negate n] | n <- [1 ..]]

-- Whole numbers, halves, quarters and so on.
floats :: Tiers Float
floats = literals (map concat (pairs fraction [[k] | k <- [0 ..]] wholeNumbers))
 where
  fraction :: Int -> Int -> [Float]
  fraction k n = [fromInt n / 2 ^ k | k == 0 || odd n]

-- One of each kind comes first.
chars :: Tiers Char
chars = literals [[c] | c <- first ++ filter (`notElem` first) (map chr codes)]
 where
  first = "ab A0\n."
  codes = [33 .. 126] ++ [0 .. 32] ++ [127 .. 0xD7FF] ++ [0xE000 .. 0x10FFFF]

constants :: Tiers b -> Tiers (a -> b)
constants = functions opaque []

-- The functions that have one result for all but finitely many arguments.
functions :: (a -> Shape) -> Tiers a -> Tiers b -> Tiers (a -> b)
functions shapeOf arguments results = expand withUsual results
 where
  keys = [key | Sample _ key <- concat arguments]
  withUsual usual@(Sample _ shape) =
    map (map (tabulate shapeOf usual)) (tables keys (map (filter (isNot shape)) results))
  isNot shape (Sample _ other) = other /= shape

-- The sets of exceptions. A later key counts as a larger one.
tables :: [Shape] -> Tiers b -> [[[(Shape, Sample b)]]]
tables keys results = [[]] : if all null results then [] else from keys
 where
  from []           = []
  from (key : rest) = merge (pairs entered results ([[]] : later)) (larger later)
   where
    later = from rest
    entered result table = (key, result) : table

tabulate :: (a -> Shape) -> Sample b -> [(Shape, Sample b)] -> Sample (a -> b)
tabulate shapeOf (Sample usual shape) table =
  Sample function (Table [(key, result) | (key, Sample _ result) <- table] shape)
 where
  function x = case lookup (shapeOf x) table of
    Just (Sample result _) -> result
    Nothing                -> usual

-- The values of a user's generator. The depth of a value is its size.
fromTree :: (a -> Shape) -> SearchTree a -> Tiers a
fromTree shapeOf tree = map (\level -> [Sample x (shapeOf x) | Value x <- level]) levels
 where
  levels = takeWhile (not . null) (iterate (\level -> concat [[l, r] | Or l r <- level]) [tree])

toTree :: Tiers a -> SearchTree a
toTree tiers = foldr Or (Fail 0) [Value x | Sample x _ <- concat tiers]
