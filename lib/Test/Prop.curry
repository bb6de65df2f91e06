-- The vocabulary of properties. It only lets them type-check: a separate tool
-- runs them, and to evaluate one here is an error.
--
-- The "values" of an expression are all of its non-deterministic results.
module Test.Prop
  ( Prop, PropIO
  , (-=-), (<~>), (<~~>), (~>), (<~), (#), (#<), (#>), (<=>), (==>)
  , is, isAlways, isEventually, uniquely, always, eventually
  , failing, successful, deterministic, for, forAll
  , returns, sameReturns, toError, toIOError
  , label, classify, trivial, collect, collectAs, solutionOf, valuesOf
  ) where

import Test.Prop.Types

infix  1 -=-, <~>, ~>, <~, <~~>, #, #<, #>, <=>
infix  1 `is`, `isAlways`, `isEventually`, `trivial`, `returns`, `sameReturns`
infixr 0 ==>

-- Each side has exactly one value, and they are equal.
(-=-) :: (Eq a, Show a) => a -> a -> Prop
(-=-) = needsTool "(-=-)"

-- The same set of values.
(<~>) :: (Eq a, Show a) => a -> a -> Prop
(<~>) = needsTool "(<~>)"

-- The same multiset of values.
(<~~>) :: (Eq a, Show a) => a -> a -> Prop
(<~~>) = needsTool "(<~~>)"

-- Every value on the right is one on the left.
(~>) :: (Eq a, Show a) => a -> a -> Prop
(~>) = needsTool "(~>)"

-- Every value on the left is one on the right.
(<~) :: (Eq a, Show a) => a -> a -> Prop
(<~) = needsTool "(<~)"

-- Exactly so many different values.
(#) :: (Eq a, Show a) => a -> Int -> Prop
(#) = needsTool "(#)"

-- Fewer different values.
(#<) :: (Eq a, Show a) => a -> Int -> Prop
(#<) = needsTool "(#<)"

-- More different values.
(#>) :: (Eq a, Show a) => a -> Int -> Prop
(#>) = needsTool "(#>)"

-- Two operations that no context tells apart.
(<=>) :: a -> a -> Prop
(<=>) = needsTool "(<=>)"

-- Discards the tests whose condition is False.
(==>) :: Bool -> Prop -> Prop
(==>) = needsTool "(==>)"

-- Exactly one value, and it passes.
is :: Show a => a -> (a -> Bool) -> Prop
is = needsTool "is"

-- Every value passes.
isAlways :: Show a => a -> (a -> Bool) -> Prop
isAlways = needsTool "isAlways"

-- At least one value passes.
isEventually :: Show a => a -> (a -> Bool) -> Prop
isEventually = needsTool "isEventually"

-- Exactly one value, True.
uniquely :: Bool -> Prop
uniquely = needsTool "uniquely"

-- Every value is True.
always :: Bool -> Prop
always = needsTool "always"

-- At least one value is True.
eventually :: Bool -> Prop
eventually = needsTool "eventually"

-- No value.
failing :: Show a => a -> Prop
failing = needsTool "failing"

-- At least one value.
successful :: Show a => a -> Prop
successful = needsTool "successful"

-- Exactly one value.
deterministic :: Show a => a -> Prop
deterministic = needsTool "deterministic"

-- Holds for each value of the expression.
for :: Show a => a -> (a -> Prop) -> Prop
for = needsTool "for"

-- Holds for each element of the list.
forAll :: Show a => [a] -> (a -> Prop) -> Prop
forAll = needsTool "forAll"

-- The action's result equals the value.
returns :: (Eq a, Show a) => IO a -> a -> PropIO
returns = needsTool "returns"

-- The results of the two actions are equal.
sameReturns :: (Eq a, Show a) => IO a -> IO a -> PropIO
sameReturns = needsTool "sameReturns"

-- Evaluation to normal form raises an error.
toError :: a -> PropIO
toError = needsTool "toError"

-- Running the action raises an error.
toIOError :: IO a -> PropIO
toIOError = needsTool "toIOError"

-- Tags a test. The report counts each tag.
label :: String -> Prop -> Prop
label = needsTool "label"

-- Tags a test if the condition holds.
classify :: Bool -> String -> Prop -> Prop
classify = needsTool "classify"

-- Tags a test as "trivial" if the condition holds.
trivial :: Bool -> Prop -> Prop
trivial = needsTool "trivial"

-- Tags a test with the shown value.
collect :: Show a => a -> Prop -> Prop
collect = needsTool "collect"

-- Tags a test with a name and the shown value.
collectAs :: Show a => String -> a -> Prop -> Prop
collectAs = needsTool "collectAs"

-- Each solution in turn, found by narrowing.
solutionOf :: Data a => (a -> Bool) -> a
solutionOf test = test x &> x
 where x free

-- All values, depth first, searching only as far as the list is demanded.
valuesOf :: a -> [a]
valuesOf = prim_lazy_values

needsTool :: String -> a
needsTool name =
  error ("Test.Prop." ++ name ++ ": a property needs a testing tool to run it")

prim_lazy_values :: a -> [a]
prim_lazy_values external
