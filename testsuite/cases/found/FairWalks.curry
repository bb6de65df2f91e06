-- The first branch never ends, and applies no rule or does so out of the search's sight.
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Control.Search.Unsafe (allValues)
import System.IO.Unsafe

data Nat = Z | S Nat

loop :: Int -> Bool
loop n = loop (n + 1)

normal, ground, bound, matched, shown, compared, enclosed, inSet, inTree, lazyLoop, lateLoop :: Bool
normal = (let n = S n in const True $!! n) ? False
ground = (let xs = 'a' : xs in const True $## xs) ? False
bound = (let xs = not True : xs; ys free in ys =:= xs) ? False
matched = (let n = S n in n =:<= n) ? False
shown = (let n = S n in null (showAnyTerm n)) ? False
compared = (let n = S n in compareAnyTerm n n == EQ) ? False
enclosed = (let n = S n in null (allValues n)) ? False
inSet = (let n = S n in isEmpty (set1 id n)) ? False
inTree = (let n = S n in null (allValuesDFS (someSearchTree n))) ? False
lazyLoop = null (allValuesDFS (someSearchTree (loop 0))) ? False
lateLoop = let xs = allValuesDFS (someSearchTree (True ? True ? loop 0)) in head xs &> (and xs ? False)
