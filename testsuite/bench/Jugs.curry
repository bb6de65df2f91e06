-- Water jugs: plans of a given length as paths through a non-deterministic move, with a functional pattern.
import Control.Search.SetFunctions

data Jug = Jug Int Int      -- what it holds, and what it can

fill, empty :: Jug -> Jug
fill (Jug x c) | x < c = Jug c c
empty (Jug x c) | x > 0 = Jug 0 c

pour :: Jug -> Jug -> (Jug, Jug)
pour (Jug x c) (Jug y d) | amount > 0 = (Jug (x - amount) c, Jug (y + amount) d)
 where amount = min x (d - y)

move :: [Jug] -> [Jug]
move (as ++ [j] ++ bs) = as ++ [fill j ? empty j] ++ bs
move (as ++ [j] ++ bs ++ [k] ++ cs) = as ++ [j'] ++ bs ++ [k'] ++ cs
 where (j', k') = pour j k ? swap (pour k j)
       swap (a, b) = (b, a)

contents :: [Jug] -> [Int]
contents jugs = [x | Jug x _ <- jugs]

-- The number of moves of a plan that measures four, without coming back to a state.
plan :: Int -> [[Int]] -> [Jug] -> Int
plan left seen jugs
  | 4 `elem` now                      = length seen
  | left > 0 && now `notElem` seen    = plan (left - 1) (now : seen) (move jugs)
 where now = contents jugs

bench :: Int -> Int
bench n = foldValues (+) 0 (set3 plan n [] [Jug 0 3, Jug 0 5, Jug 0 11])
