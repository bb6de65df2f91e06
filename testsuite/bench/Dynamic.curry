-- Dynamic programming over lazy rows that refer to themselves: edit distance and making change.
import Data.List (last, sum)

-- Each cell depends on its left neighbour, which is in the row being defined.
editDistance :: Eq a => [a] -> [a] -> Int
editDistance xs ys = last (foldl nextRow [0 .. length ys] xs)
 where
  nextRow above x = row
   where
    row = head above + 1 : zipWith3 cell ys (zip above (tail above)) row
    cell y (diagonal, up) left
      | x == y    = diagonal
      | otherwise = 1 + min diagonal (min up left)

-- The ways to pay 0, 1, 2, ... with the given coins, as an infinite list.
ways :: [Int] -> [Int]
ways []           = 1 : repeat 0
ways (coin:coins) = table
 where
  (small, large) = splitAt coin (ways coins)
  table          = small ++ zipWith plus large table
  plus a b       = (a + b) `mod` 1000003

genome :: Int -> Int -> String
genome seed n = map base (take n (iterate next seed))
 where
  next x = (x * 1103 + 12345) `mod` 65521
  base x = "ACGT" !! (x `mod` 4)

bench :: Int -> Int
bench n = editDistance (genome 1 n) (genome 2 n) + sum (take (10 * n) (ways [1 .. n `div` 20]))
