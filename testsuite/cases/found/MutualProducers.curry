-- Each calls itself last, and the other under a constructor.
evens, odds :: Int -> [Int]
evens n = if n `mod` 2 == 1 then evens (n + 1) else n : odds (n + 1)
odds  n = if n `mod` 2 == 0 then odds (n + 1) else n : evens (n + 1)

outside, inside :: String -> String
outside []       = []
outside (c : cs) = if c == '"' then '<' : inside cs else outside cs
inside []        = []
inside (c : cs)  = if c == '"' then '>' : outside cs else inside cs
