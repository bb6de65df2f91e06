-- Strong encapsulation: the values of an expression, as data.
--
-- A search takes in every choice of its argument that has not been made yet,
-- so its result depends on the order of evaluation. Set functions do not have
-- that fault. Values are normal forms, in depth-first order, duplicates kept.
module Control.Search.Unsafe
  ( allValues, oneValue, someValue, isFail, rewriteAll, rewriteSome
  ) where

allValues :: a -> [a]
allValues = prim_all_values

-- The first value, searching no further.
oneValue :: a -> Maybe a
oneValue x = firstOf (prim_first_value x)

-- As oneValue, but fails if there is none.
someValue :: a -> a
someValue x = head (prim_first_value x)

isFail :: a -> Bool
isFail x = null (prim_first_value x)

-- As allValues, but drops a branch that would bind a variable from outside.
rewriteAll :: a -> [a]
rewriteAll = prim_rewrite_all

rewriteSome :: a -> Maybe a
rewriteSome x = firstOf (prim_rewrite_first x)

firstOf :: [a] -> Maybe a
firstOf []      = Nothing
firstOf (x : _) = Just x

prim_all_values :: a -> [a]
prim_all_values external
prim_first_value :: a -> [a]
prim_first_value external
prim_rewrite_all :: a -> [a]
prim_rewrite_all external
prim_rewrite_first :: a -> [a]
prim_rewrite_first external
