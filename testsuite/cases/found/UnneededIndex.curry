-- The first rule does not inspect the argument that would tell the others apart.
data C = A | B | D
data M = Off | X | Y | Z
fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
pick :: M -> C -> Int -> [Int]
pick Off _ n = [n, n + 1, n + 2]
pick X A n = [n * 2, n]
pick Y B n = [n * 3, n]
pick Z D n = [n * 4, n]
