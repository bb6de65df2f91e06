-- No memory could hold the numbers that these never need.
squares :: Int -> [Int] -> [Int]
squares n xs = if n == 0 then xs else squares (n - 1) (map (\x -> x * x) xs)

squared :: Int -> Int -> Bool -> Int
squared n x isWanted = if n == 0 then (if isWanted then x else 0) else squared (n - 1) (x * x) isWanted

powers :: Int -> [Int] -> [Int]
powers n xs = if n == 0 then xs else powers (n - 1) (map (\x -> x ^ 1000000000000) xs)
