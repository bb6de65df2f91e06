-- Loops whose gates open, with parts that strict code must not be held to.
import Control.Search.SetFunctions
import Data.IORef

-- The first of each pair is all that is ever needed.
firsts :: (Int -> Int) -> Int -> Int
firsts other n = foldr (+) 0 [foldr (+) 0 (map fst (reverse [(i * k, other i) | i <- [1 .. 60]])) | k <- [1 .. n]]

forever :: Int -> Int
forever n = forever (n + 1)

states :: ([Int] -> [Int]) -> Int -> [Int]
states step n = iterate step [1, 2, 3] !! n

rotate :: [Int] -> [Int]
rotate xs = reverse (map (+ 1) xs)

total :: [Int] -> Int
total = foldl (\sum x -> sum + length (show x)) 0

-- Each cell rests on two before it.
table :: Int -> Int
table n = cells !! n
 where cells = length "a" : 1 : zipWith (\a b -> (a + b) `mod` 1000) cells (tail cells)

data Tree = Tip | Node Tree Int Tree deriving Eq

flat :: Tree -> [Int]
flat Tip          = []
flat (Node l x r) = flat l ++ [x] ++ flat r

-- A search in a loop, whose goal holds a reference.
searches :: IORef Int -> Int -> Int
searches ref n = foldr (+) 0 [count (reverse (map (+ k) [1 .. 60])) | k <- [1 .. n]]
 where count xs = length (sortValues (set1 (\ys -> (const (length ys) $!! ref) ? 0) xs))
