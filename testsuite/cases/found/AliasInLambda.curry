-- Only the left side of a rule may repeat a name.
same :: [Int] -> [Int] -> Bool
same = \xs@(_:_) xs@(_:_) -> True
