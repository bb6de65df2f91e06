-- Each search is given a long list, and ends at its front.
import Control.Search.SetFunctions

big :: Int -> Int
big k | x > k = x where x = anyOf (map (* 2) [k .. k + 20000])

main :: IO ()
main = print (foldr (+) 0 [selectValue (set1 big k) | k <- [1 .. 4000]])
