-- Map colouring by narrowing: each region is a free variable, and each border a constraint.
import Control.Search.SetFunctions

data Colour = Red | Green | Blue | Yellow

differ :: Colour -> Colour -> Bool
differ Red    c = c =:= (Green ? Blue ? Yellow)
differ Green  c = c =:= (Red ? Blue ? Yellow)
differ Blue   c = c =:= (Red ? Green ? Yellow)
differ Yellow c = c =:= (Red ? Green ? Blue)

-- Region i borders on some earlier ones.
borders :: Int -> [(Int, Int)]
borders n = [(j, i) | i <- [1 .. n - 1], j <- [0 .. i - 1], j == i - 1 || j == i `div` 2]

proper :: [Colour] -> [(Int, Int)] -> Bool
proper _       []            = True
proper colours ((i, j) : bs) = differ (colours !! i) (colours !! j) && proper colours bs

colouring :: Int -> [Colour]
colouring n | proper colours (borders n) = colours
 where colours = map (\_ -> unknown) [1 .. n]

reds :: [Colour] -> Int
reds colours = length [() | Red <- colours]

bench :: Int -> Int
bench n = foldValues (+) 0 (mapValues reds (set1 colouring n))
