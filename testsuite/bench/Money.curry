-- Column sums in letters: digits are chosen without repetition, and each column is checked at once.
import Control.Search.SetFunctions

-- A digit, and those that are left.
pick :: [Int] -> (Int, [Int])
pick (xs ++ [x] ++ ys) = (x, xs ++ ys)

-- The carry out of a column that adds up.
column :: Int -> Int -> Int -> Int -> Int -> Int
column base carry a b total | (carry + a + b) `mod` base == total = (carry + a + b) `div` base

-- SEND + MORE = MONEY in the given base.
money :: Int -> Int
money base = case pick [0 .. base - 1] of
  (d, r1) -> case pick r1 of
    (e, r2) -> case pick r2 of
      (y, r3) -> let c1 = column base 0 d e y in c1 `seq` case pick r3 of
        (n, r4) -> case pick r4 of
          (r, r5) -> let c2 = column base c1 n r e in c2 `seq` case pick r5 of
            (o, r6) -> let c3 = column base c2 e o n in c3 `seq` case pick r6 of
              (s, r7) -> case pick r7 of
                (m, _) | m > 0 && s > 0 && column base c3 s m o =:= m -> foldl (\t k -> t * base + k) 0 [m, o, n, e, y]

bench :: Int -> Int
bench n = foldr (+) 0 [foldValues (+) 0 (set1 money base) | base <- [10 .. n]]
