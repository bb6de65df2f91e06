-- Dijkstra's shortest paths, with a skew heap and a search tree of the settled nodes.
import Data.List (sum)

type Node  = Int
type Graph = Node -> [(Node, Int)]

data Heap a = Empty | Heap Int a (Heap a) (Heap a)

meld :: Heap a -> Heap a -> Heap a
meld Empty             h     = h
meld h@(Heap _ _ _ _)  Empty = h
meld h@(Heap p x l r)  k@(Heap q y s t)
  | p <= q    = Heap p x (meld r k) l
  | otherwise = Heap q y (meld t h) s

push :: Int -> a -> Heap a -> Heap a
push p x = meld (Heap p x Empty Empty)

data Map k v = Tip | Bin k v (Map k v) (Map k v)

member :: Ord k => k -> Map k v -> Bool
member _ Tip           = False
member k (Bin j _ l r) = case compare k j of
  LT -> member k l
  EQ -> True
  GT -> member k r

insert :: Ord k => k -> v -> Map k v -> Map k v
insert k v Tip           = Bin k v Tip Tip
insert k v (Bin j w l r) = case compare k j of
  LT -> Bin j w (insert k v l) r
  EQ -> Bin k v l r
  GT -> Bin j w l (insert k v r)

elems :: Map k v -> [v]
elems Tip           = []
elems (Bin _ v l r) = elems l ++ v : elems r

distances :: Graph -> Node -> Map Node Int
distances edges start = go (push 0 start Empty) Tip
 where
  go Empty settled = settled
  go (Heap d v l r) settled
    | v `member` settled = go rest settled
    | otherwise          = go (foldr relax rest (edges v)) (insert v d settled)
   where
    rest            = meld l r
    relax (w, cost) = push (d + cost) w

network :: Int -> Graph
network n v = [((v * a + b) `mod` n, 1 + (v + b) `mod` 9) | (a, b) <- [(1, 7919), (31, 5), (577, 12)]]

bench :: Int -> Int
bench n = sum (elems (distances (network n) 0))
