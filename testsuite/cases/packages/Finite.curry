import CLPFD
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Control.Search.Unsafe (allValues)
import Prelude hiding (solve)

pair :: [LabelingOption] -> (Int, Int)
pair options = (domain [x, y] 1 4 & x +# y =# 5 & x <# y & labeling options [x, y]) &> (x, y)
 where x, y free

knapsack :: [Int]
knapsack | domain xs 0 3 & scalarProduct [4, 3, 2] xs (<=#) 9 & scalarProduct [15, 10, 7] xs (=#) gain
           & labeling [FirstFail, Maximize gain] xs
         = gain : xs
 where
  xs = [_, _, _]
  gain free

magic :: [Int]
magic = (domain xs 0 3 & and [count i xs (=#) x | (i, x) <- zip [0 ..] xs] & sum xs (=#) 4 & labeling [] xs) &> xs
 where xs = [_, _, _, _]

-- A variable of the value that the constraints leave open.
above :: Int -> Int
above n = let x free in (domain [x] 0 9 & x ># n) &> x

-- The conjunct waits for x, which only propagation binds, and then chooses.
woken :: (Int, Int)
woken = (z =:= (if x > 0 then x ? 10 * x else 0) & domain [x, y] 1 5 & x +# y =# 10) &> (x, z)
 where x, y, z free

digit :: Int -> Int
digit x | domain [x] 0 9 = x

asDigit :: Int -> Int
asDigit (digit x) = x
