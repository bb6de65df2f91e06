-- Functions on lists, beyond those of the Prelude.
module Data.List
  ( -- Searching
    elemIndex, elemIndices, find, findIndex, findIndices
  , isPrefixOf, isSuffixOf, isInfixOf
    -- Lists as sets
  , nub, nubBy, delete, deleteBy, (\\), union, unionBy, intersect, intersectBy
    -- Rearranging
  , intersperse, intercalate, transpose, diagonal, permutations, replace
    -- Taking apart
  , partition, group, groupBy, split, splitOn, inits, tails, last, init
    -- Sorting
  , sort, sortBy, insertBy
    -- Folding and unfolding
  , sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, cycle, unfoldr
  ) where

infix 5 \\

--------------------------------------------------------------------------------
-- Searching

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x ys = findIndex (x ==) ys

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x ys = findIndices (x ==) ys

find :: (a -> Bool) -> [a] -> Maybe a
find _ []       = Nothing
find p (x : xs) = if p x then Just x else find p xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = case findIndices p xs of
  []    -> Nothing
  i : _ -> Just i

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = indicesFrom p xs 0

indicesFrom :: (a -> Bool) -> [a] -> Int -> [Int]
indicesFrom _ []       _ = []
indicesFrom p (x : xs) i
  | p x       = i : (indicesFrom p xs $! i + 1)
  | otherwise = indicesFrom p xs $! i + 1

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf []       _        = True
isPrefixOf (_ : _)  []       = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf xs ys = isPrefixOf (reverse xs) (reverse ys)

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf xs ys = any (isPrefixOf xs) (tails ys)

--------------------------------------------------------------------------------
-- Lists as sets

-- Keeps the first occurrence of each element.
nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same xs = unseen same [] xs

unseen :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unseen _    _    []       = []
unseen same seen (x : xs)
  | any (\earlier -> same earlier x) seen = unseen same seen xs
  | otherwise                             = x : unseen same (x : seen) xs

-- Removes the first occurrence.
delete :: Eq a => a -> [a] -> [a]
delete x ys = deleteBy (==) x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _    _ []       = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

-- Removes one occurrence for each element of the second list.
(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ []       = xs
xs \\ (y : ys) = delete y xs \\ ys

-- The elements of the first list that the second lacks, then all of the second.
union :: Eq a => [a] -> [a] -> [a]
union []       ys = ys
union (x : xs) ys = if x `elem` ys then union xs ys else x : union xs ys

-- All of the first list, then the new elements of the second.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ unseen same xs ys

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

--------------------------------------------------------------------------------
-- Rearranging

intersperse :: a -> [a] -> [a]
intersperse _   []       = []
intersperse sep (x : xs) = x : eachAfter sep xs

eachAfter :: a -> [a] -> [a]
eachAfter _   []       = []
eachAfter sep (x : xs) = sep : x : eachAfter sep xs

intercalate :: [a] -> [[a]] -> [a]
intercalate sep xss = concat (intersperse sep xss)

-- A row that is too short is left out of the later columns.
transpose :: [[a]] -> [[a]]
transpose []                = []
transpose ([] : rows)       = transpose rows
transpose ((x : xs) : rows) = (x : heads rows) : transpose (xs : rests rows)

heads :: [[a]] -> [a]
heads []               = []
heads ([] : rows)      = heads rows
heads ((x : _) : rows) = x : heads rows

rests :: [[a]] -> [[a]]
rests []                = []
rests ([] : rows)       = rests rows
rests ((_ : xs) : rows) = xs : rests rows

-- Merges any number of lists fairly, though all be infinite: by rising sum of
-- row and column, and within one sum by rising row.
diagonal :: [[a]] -> [a]
diagonal rows = sweep [] [] rows

-- Takes an element from each row in turn, and then lets in one waiting row. The
-- second argument has what is left of the rows already visited, in reverse.
sweep :: [[a]] -> [[a]] -> [[a]] -> [a]
sweep ((x : xs) : rows) visited waiting = x : sweep rows (xs : visited) waiting
sweep ([] : rows)       visited waiting = sweep rows visited waiting
sweep [] visited (row : waiting) = sweep (reverse (row : visited)) [] waiting
sweep [] visited []
  | null visited = []
  | otherwise    = sweep (reverse visited) [] []

-- The orders that move only the first n elements come before all others.
permutations :: [a] -> [[a]]
permutations xs = xs : movingNext [] xs

-- The orders that move some element of the second list, which follows the
-- reverse of the first.
movingNext :: [a] -> [a] -> [[a]]
movingNext _      []          = []
movingNext before (x : after) =
  concatMap insertions (permutations before) ++ movingNext (x : before) after
 where
  insertions []       = []
  insertions (y : ys) = (x : y : ys ++ after) : map (y :) (insertions ys)

-- Puts an element in place of the one at an index, if there is one.
replace :: a -> Int -> [a] -> [a]
replace _ _ []       = []
replace x i (y : ys) = if i == 0 then x : ys else y : replace x (i - 1) ys

--------------------------------------------------------------------------------
-- Taking apart

-- Needs the whole list.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p list = go list [] []
 where
  go []       yes no = (reverse yes, reverse no)
  go (x : xs) yes no = if p x then go xs (x : yes) no else go xs yes (x : no)

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _    []       = []
groupBy same (x : xs) = (x : alike) : groupBy same rest
 where (alike, rest) = span (same x) xs

-- The pieces between separators, empty ones too.
split :: (a -> Bool) -> [a] -> [[a]]
split _     []       = [[]]
split isSep (x : xs)
  | isSep x   = [] : split isSep xs
  | otherwise = extendFirst x (split isSep xs)

-- The pieces between the occurrences of a list, which must not be empty.
splitOn :: Eq a => [a] -> [a] -> [[a]]
splitOn []          _    = error "Data.List.splitOn: empty separator"
splitOn sep@(_ : _) list = pieces list
 where
  pieces [] = [[]]
  pieces rest@(x : xs)
    | sep `isPrefixOf` rest = [] : pieces (drop (length sep) rest)
    | otherwise             = extendFirst x (pieces xs)

-- Lazy in the pieces, of which there is at least one.
extendFirst :: a -> [[a]] -> [[a]]
extendFirst x pieces = (x : head pieces) : tail pieces

inits :: [a] -> [[a]]
inits list = [] : fcase list of
  []     -> []
  x : xs -> map (x :) (inits xs)

tails :: [a] -> [[a]]
tails list = list : fcase list of
  []     -> []
  _ : xs -> tails xs

last :: [a] -> a
last [x]              = x
last (_ : xs@(_ : _)) = last xs

init :: [a] -> [a]
init [_]              = []
init (x : xs@(_ : _)) = x : init xs

--------------------------------------------------------------------------------
-- Sorting

sort :: Ord a => [a] -> [a]
sort xs = sortBy (<=) xs

-- A stable merge sort by a "less or equal".
sortBy :: (a -> a -> Bool) -> [a] -> [a]
sortBy atMost xs = mergeAll atMost (map (\x -> [x]) xs)

mergeAll :: (a -> a -> Bool) -> [[a]] -> [a]
mergeAll _      []               = []
mergeAll _      [run]            = run
mergeAll atMost runs@(_ : _ : _) = mergeAll atMost (mergePairs atMost runs)

mergePairs :: (a -> a -> Bool) -> [[a]] -> [[a]]
mergePairs _      []               = []
mergePairs _      [run]            = [run]
mergePairs atMost (xs : ys : runs) = merge atMost xs ys : mergePairs atMost runs

merge :: (a -> a -> Bool) -> [a] -> [a] -> [a]
merge _      []            right = right
merge _      left@(_ : _)  []    = left
merge atMost left@(x : xs) right@(y : ys)
  | atMost x y = x : merge atMost xs right
  | otherwise  = y : merge atMost left ys

-- Inserts before the first element that the new one is at most.
insertBy :: (a -> a -> Bool) -> a -> [a] -> [a]
insertBy _      x []       = [x]
insertBy atMost x (y : ys)
  | atMost x y = x : y : ys
  | otherwise  = y : insertBy atMost x ys

--------------------------------------------------------------------------------
-- Folding and unfolding

sum :: Num a => [a] -> a
sum xs = accumulate (+) xs 0

product :: Num a => [a] -> a
product xs = accumulate (*) xs 1

maximum :: Ord a => [a] -> a
maximum (x : xs) = accumulate max xs x

minimum :: Ord a => [a] -> a
minimum (x : xs) = accumulate min xs x

-- A left fold that evaluates each intermediate result.
accumulate :: (a -> a -> a) -> [a] -> a -> a
accumulate _ []       z = z
accumulate f (x : xs) z = accumulate f xs $! f z x

-- The last of the greatest elements.
maximumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy order (x : xs) = winner (\best y -> order best y /= GT) x xs

-- The first of the least elements.
minimumBy :: (a -> a -> Ordering) -> [a] -> a
minimumBy order (x : xs) = winner (\best y -> order best y == GT) x xs

winner :: (a -> a -> Bool) -> a -> [a] -> a
winner _       best []       = best
winner losesTo best (x : xs)
  | best `losesTo` x = winner losesTo x xs
  | otherwise        = winner losesTo best xs

scanl :: (a -> b -> a) -> a -> [b] -> [a]
scanl f z list = z : case list of
  []     -> []
  x : xs -> scanl f (f z x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ []       = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z []       = [z]
scanr f z (x : xs) = f x (head later) : later
 where later = scanr f z xs

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ []               = []
scanr1 _ [x]              = [x]
scanr1 f (x : xs@(_ : _)) = f x (head later) : later
 where later = scanr1 f xs

-- Maps while passing a state from left to right.
mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ state []       = (state, [])
mapAccumL f state (x : xs) = (final, y : ys)
 where
  (next, y)   = f state x
  (final, ys) = mapAccumL f next xs

-- Maps while passing a state from right to left.
mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR _ state []       = (state, [])
mapAccumR f state (x : xs) = (final, y : ys)
 where
  (next, ys) = mapAccumR f state xs
  (final, y) = f next x

cycle :: [a] -> [a]
cycle xs@(_ : _) = xs ++ cycle xs

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing        -> []
  Just (x, next) -> x : unfoldr step next
