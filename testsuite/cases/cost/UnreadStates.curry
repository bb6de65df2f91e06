-- The states of a simulation are counted, and never looked at.
step :: [Int] -> [Int]
step xs = reverse (map (\x -> (x * 7 + 1) `mod` 1009) xs)

main :: IO ()
main = print (length (take 5000 (iterate step [1 .. 100])))
