-- The values of a search that runs on demand, where that is copied, blocked or cut short.
import Control.Search.SearchTree

values :: a -> [a]
values x = allValuesDFS (someSearchTree x)

-- Two readers share what is left of one search.
copied :: ([[Int]], [Int])
copied = let xs = values (anyOf [1 .. 5]) in head xs `seq` (values xs, xs)

branched :: Int
branched = let xs = values (anyOf [1 .. 5]) in head xs `seq` (sum' xs ? 2 * sum' xs)
 where sum' = foldr (+) 0

-- The search goes as far as it can without the variable, and goes on once that is bound.
resumed :: Bool -> (Int, Bool, [Int])
resumed b = let xs = values (1 ? 2 ? 3 ? if b then 4 else 5) in (head xs, b =:= False, xs)

woken :: [Int]
woken = let n free; xs = values (0 ? n + 1 ? n + 2) in (length xs =:= 3 & n =:= 4) &> xs

shared :: Bool -> ([(Int, Bool)], Bool)
shared b = (values (0 ? 1, b), b =:= True)

ioAgain :: IO ()
ioAgain = do
  let xs = values (1 ? 2 ? 3 ? error "late") :: [Int]
  print (head xs)
  mapM_ (\ys -> catch (print (length ys)) (\_ -> putStrLn "raised")) [xs, xs]
