-- Combinators on functions.
module Data.Function (fix, on) where

-- The least fixed point.
fix :: (a -> a) -> a
fix f = x
 where x = f x

-- Applies an operator to the images of its operands.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on op f x y = op (f x) (f y)
