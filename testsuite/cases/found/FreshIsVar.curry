-- The variable is asked about where it first occurs.
import System.IO.Unsafe

unknowns :: Int -> [Bool] -> [Bool]
unknowns n found = k `seq` (if k > 3 then found else unknowns k (x : found))
 where
  x free
  k = if isVar x then n + 1 else n
