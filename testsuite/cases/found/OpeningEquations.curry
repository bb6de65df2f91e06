-- Equations between parameters become the first goals of a clause.
wrapped :: Maybe Int -> Int -> Int -> Bool
wrapped x y n | x =:= Just y & y =:= 1 = if n == 0 then True else wrapped x y (n - 1)

flipped :: Int -> Maybe Int -> Int -> Bool
flipped y x n | y =:= 1 & x =:= Just y = if n == 0 then True else flipped y x (n - 1)
