size :: Int
size = count[True]
  where count :: [Int] -> Int
        count xs = length xs
-- this list element has the wrong type
