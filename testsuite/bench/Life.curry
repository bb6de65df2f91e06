-- The game of life on a torus, with rows as lists: zipWith3, rotation and iterate.
import Data.List (last, init, sum)

type Grid = [[Int]]

rotateLeft, rotateRight :: [a] -> [a]
rotateLeft (x : xs) = xs ++ [x]
rotateRight xs      = last xs : init xs

-- Each cell with its two neighbours in the row.
triples :: [Int] -> [Int]
triples row = zipWith3 (\a b c -> a + b + c) (rotateRight row) row (rotateLeft row)

generation :: Grid -> Grid
generation grid = zipWith (zipWith rule) grid around
 where
  sums   = map triples grid
  around = zipWith3 (zipWith3 (\a b c -> a + b + c)) (rotateRight sums) sums (rotateLeft sums)
  rule cell count | count == 3 = 1
                  | count == 4 = cell
                  | otherwise  = 0

start :: Grid
start = [[if (x * x * 7 + y * 13 + x * y) `mod` 5 < 2 then 1 else 0 | x <- [1 .. 32]] | y <- [1 .. 32]]

bench :: Int -> Int
bench n = sum (map (sum . map sum) (take n (iterate generation start)))
