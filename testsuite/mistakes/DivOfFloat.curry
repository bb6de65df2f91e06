digits :: Int
digits = length (show (7 `div` 2.0))
-- no built-in type is both `Integral` and `Fractional`
