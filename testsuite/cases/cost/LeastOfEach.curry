-- Each round needs one element of a sorted list, and strict code would sort it all.
import Data.List (sort)

numbers :: Int -> [Int]
numbers seed = take 400 (iterate (\x -> (x * 1103 + 12345) `mod` 65521) seed)

main :: IO ()
main = print (foldr (+) 0 [head (sort (numbers seed)) | seed <- [1 .. 100]])
