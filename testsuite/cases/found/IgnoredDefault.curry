-- Without the pragma, the default rule is an ordinary function.
f :: Int -> Int
f 0 = 1

f'default :: Int -> Int
f'default _ = 2
