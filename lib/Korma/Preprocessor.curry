-- What the compiler calls for contracts and for operations that are marked `DET`.
module Korma.Preprocessor (shown, require, isAmong, isAmongAlike, isNeverFalse, chosen, firstValue) where

import Control.Search.Unsafe (isFail, someValue)

-- A value of any type, for a message.
data Shown

shown :: a -> Shown
shown x = prim_coerce x

-- Takes what has been violated if the condition is False, the call's name and arguments, and its result if any.
require :: String -> Bool -> String -> [Shown] -> [Shown] -> a -> a
require what condition name arguments results x =
  if condition then x else error (what ++ " is violated: " ++ sketch name arguments ++ concatMap result results)
 where result value = " = " ++ sketch "" [value]

-- The parts are evaluated, so that an unevaluated one is the value's own.
sketch :: String -> [Shown] -> String
sketch name parts = foldr seq (prim_sketch name parts) parts

-- Whether some value of the second argument equals the first.
isAmong :: Eq a => a -> a -> Bool
isAmong x values = (\value -> not (isFail (solve (value == values)))) $!! x

-- The same by structure, for types that may have no instance of Eq.
isAmongAlike :: a -> a -> Bool
isAmongAlike x values = (\value -> not (isFail (prim_unify value values))) $!! x

-- One answer, however many values the condition has.
isNeverFalse :: Bool -> Bool
isNeverFalse condition = isFail (solve (not condition))

-- Makes the choices of an argument, so that no search takes them in.
chosen :: a -> b -> b
chosen argument x = prim_set_argument argument `seq` x

firstValue :: a -> a
firstValue = someValue

prim_coerce :: a -> b
prim_coerce external
prim_sketch :: String -> a -> String
prim_sketch external
prim_unify :: a -> a -> Bool
prim_unify external
prim_set_argument :: a -> a
prim_set_argument external
