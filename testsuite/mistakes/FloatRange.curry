count :: Int
count = length [1.0, 1.5 .. 3.0]
-- A range counts in whole numbers
