-- Operations whose results depend on when, and how far, things are evaluated.
module System.IO.Unsafe
  ( unsafePerformIO, trace, spawnConstraint, isVar, identicalVar, isGround
  , compareAnyTerm, showAnyTerm, showAnyExpression
  , readsAnyUnqualifiedTerm, readAnyUnqualifiedTerm
  ) where

-- Runs the action when its result is demanded.
unsafePerformIO :: IO a -> a
unsafePerformIO = prim_perform

-- Writes a line to standard error when the result is demanded.
trace :: String -> a -> a
trace = prim_trace

-- Starts to solve the constraint, and does not wait for it if it suspends.
spawnConstraint :: Bool -> a -> a
spawnConstraint = prim_spawn

-- Whether the head normal form is an unbound variable, as of now.
isVar :: Data a => a -> Bool
isVar = prim_is_var

-- Whether both head normal forms are the same unbound variable.
identicalVar :: Data a => a -> a -> Bool
identicalVar = prim_identical_var

-- Whether the normal form holds no unbound variable, as of now.
isGround :: Data a => a -> Bool
isGround = prim_is_ground

-- Compares as a derived instance would, with variables in some fixed order.
compareAnyTerm :: a -> a -> Ordering
compareAnyTerm x y = compare (prim_compare_any x y) 0

-- The normal form, prefix and unqualified, each application in parentheses.
showAnyTerm :: a -> String
showAnyTerm = prim_show_any_term

-- As showAnyTerm, but evaluates nothing.
showAnyExpression :: a -> String
showAnyExpression = prim_show_any_expression

-- Parses what showAnyTerm writes, with the constructors of the modules named.
readsAnyUnqualifiedTerm :: [String] -> String -> [(a, String)]
readsAnyUnqualifiedTerm modules text
  | null modules = error "System.IO.Unsafe.readsAnyUnqualifiedTerm: no module named"
  | otherwise    = prim_reads_any_term modules text

-- The same for a whole text. It is an error if that does not parse.
readAnyUnqualifiedTerm :: [String] -> String -> a
readAnyUnqualifiedTerm modules text =
  case [x | (x, rest) <- readsAnyUnqualifiedTerm modules text, all isSpace rest] of
    x : _ -> x
    []    -> error "System.IO.Unsafe.readAnyUnqualifiedTerm: no parse"

prim_perform :: IO a -> a
prim_perform external
prim_trace :: String -> a -> a
prim_trace external
-- The constraint has the type c so that it reaches Prolog unevaluated.
prim_spawn :: c -> a -> a
prim_spawn external
prim_is_var :: a -> Bool
prim_is_var external
prim_is_ground :: a -> Bool
prim_is_ground external
prim_identical_var :: a -> a -> Bool
prim_identical_var external
prim_compare_any :: a -> a -> Int
prim_compare_any external
prim_show_any_term :: a -> String
prim_show_any_term external
prim_show_any_expression :: a -> String
prim_show_any_expression external
prim_reads_any_term :: [String] -> String -> [(a, String)]
prim_reads_any_term external
