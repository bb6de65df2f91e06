{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=contracts #-}

factorial :: Int -> Int
factorial n = if n == 0 then 1 else n * factorial (n - 2)
factorial'pre n = n >= 0

-- It loses duplicates.
sort :: [Int] -> [Int]
sort []       = []
sort (x : xs) = sort (filter (< x) xs) ++ x : sort (filter (> x) xs)
sort'post xs ys = length xs == length ys

coin :: Int
coin = 0 ? 2
coin'spec = 0 ? 1

backwards :: [a] -> [a]
backwards = foldl (flip (:)) [] . take 2
backwards'spec = reverse

squares :: [Int]
squares = scanl (+) 0 [1, 3 ..]
 where scanl f z (y : ys) = z : scanl f (f z y) ys
squares'spec = [n * n | n <- [0 ..]]
squares'post'observe = take 5

half n = n `div` 2
half'pre n = even n
half'post n m = 2 * m == n

one :: Int -> Int
one _ = 1

one'spec :: Int -> Int
one'spec x = x
