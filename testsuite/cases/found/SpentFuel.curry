-- The second parts loop, and share their fuel when they run ahead.
down :: Int -> Int
down n = if n == 0 then 0 else down (n - 1)

total :: Int -> Int -> Int
total n acc = if n == 0 then acc else total (n - 1) (acc + down n)

table :: Int -> [(Int, Int)]
table n = (n, total 30 n + down n) : table (n - 1)
