-- Sudoku by the list of successes: the cell with the fewest candidates is filled first.
import Data.List (minimumBy, (\\))

type Cell  = (Int, Int)
type Board = [(Cell, Int)]

peers :: Cell -> Cell -> Bool
peers (r, c) (s, d) = r == s || c == d || (r `div` 3 == s `div` 3 && c `div` 3 == d `div` 3)

solutions :: [(Cell, [Int])] -> [Board]
solutions []   = [[]]
solutions open@(_ : _) =
  [(cell, v) : board | v <- values, board <- solutions [strike v it | it <- open, fst it /= cell]]
 where
  (cell, values) = minimumBy (\a b -> compare (length (snd a)) (length (snd b))) open
  strike v (other, vs) = if peers cell other then (other, filter (/= v) vs) else (other, vs)

-- A full grid, of which the seed hides some cells.
puzzle :: Int -> [(Cell, [Int])]
puzzle seed = [((r, c), if hidden r c then [1 .. 9] else [digit r c]) | r <- [0 .. 8], c <- [0 .. 8]]
 where
  digit r c  = (r * 3 + r `div` 3 + c + seed) `mod` 9 + 1
  hidden r c = (r * 31 + c * 17 + r * c * seed) `mod` 7 < 3

bench :: Int -> Int
bench n = foldr (+) 0 [r * v | seed <- [1 .. n], board <- solutions (puzzle seed), ((r, _), v) <- board]
