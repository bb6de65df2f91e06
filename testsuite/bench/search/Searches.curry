-- Searches for threads and for lazy set functions.
import Control.Search.SetFunctions

-- Each element in turn, with the others.
pick :: [a] -> (a, [a])
pick (x : xs) = (x, xs)
pick (x : xs) = case pick xs of (y, ys) -> (y, x : ys)

-- The branches are alike: each first queen has about as much below it.
balanced :: Int -> [Int]
balanced n = place [1 .. n] []
 where
  place []           placed = placed
  place rest@(_ : _) placed = case pick rest of
    (q, others) | isSafe q 1 placed -> place others (q : placed)

isSafe :: Int -> Int -> [Int] -> Bool
isSafe _ _ []       = True
isSafe q d (p : ps) = abs (q - p) /= d && isSafe q (d + 1) ps

-- The partitions of n whose parts, each with one more, have a product of 5040. Nine
-- tenths of them have a part 1, so nearly all the work lies under the first branch.
lopsided :: Int -> [Int]
lopsided n = parts n 1 []
 where
  parts rest least chosen
    | rest == 0     = check chosen
    | least <= rest = parts (rest - least) least (least : chosen) ? parts rest (least + 1) chosen
  check chosen | foldr (\part product -> (part + 1) * product) 1 chosen == 5040 = chosen

-- Its nodes do next to nothing, and each leaf returns to the test at the root.
tiny :: Int -> Int
tiny n = case codes n 0 of code | code `mod` 100003 == 7 -> code
 where
  codes k code
    | k <= 0    = code
    | otherwise = codes (k - 1) (3 * code + 1) ? codes (k - 9) (3 * code + 2)

-- Makes its first element first, so a test can reject a part of it.
fromFront :: [a] -> [a]
fromFront []         = []
fromFront xs@(_ : _) = case pick xs of (y, ys) -> y : fromFront ys

-- Its first element is known after a choice for each element that it has passed.
byInsertion :: [a] -> [a]
byInsertion = foldr insert []
 where
  insert x ys       = x : ys
  insert x (y : ys) = y : insert x ys

unsafe :: [Int] -> Bool
unsafe (_ ++ [x] ++ between ++ [y] ++ _) | abs (x - y) == length between + 1 = True

queensBy :: ([Int] -> [Int]) -> Int -> [Int]
queensBy permute n | isEmpty (set1 unsafe p) = p where p = permute [1 .. n]

descends :: [Int] -> Bool
descends (_ ++ [x, y] ++ _) | x > y = True

sorted :: Int -> [Int]
sorted n | isEmpty (set1 descends p) = p where p = fromFront (reverse [1 .. n])
