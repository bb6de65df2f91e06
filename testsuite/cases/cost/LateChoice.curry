-- The work does not depend on the choice, so each value must not repeat it.
between :: Int -> Int -> Int
between a b = a ? (if a < b then between (a + 1) b else failed)

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

score :: Int -> Int -> Int
score n x = let m = fib n in if m > 100 then x * x + m * 3 + m `mod` 7 else x * 2 - m * m + 1

after :: Int -> a -> a
after n x = if n == 0 then x else after (n - 1) x

main :: Int
main = (score 15 (between 1 200) == 1880 && after 2000 (between 1 200) == 9 && score 1 2 == 4) &> 1
