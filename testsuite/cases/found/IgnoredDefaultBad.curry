-- A warning about a default rule does not hide an error.
f 0 = 1
f'default _ = 2

bad :: Int
bad = True
