-- A loop carries two sums, and the costly one is never read.
divisors :: Int -> Int
divisors n = length [d | d <- [1 .. 150], n `mod` d == 0]

totals :: Int -> Int -> [Int] -> (Int, Int)
totals count costly []       = (count, costly)
totals count costly (x : xs) = totals (count + x) (costly + divisors x) xs

main :: IO ()
main = print (fst (totals 0 0 [1 .. 5000]))
