-- Huffman codes: counting by sorting, a tree from a sorted list, and a text coded and decoded.
import Data.List (group, insertBy, sort, sortBy)

data Tree = Leaf Int Int | Fork Int Tree Tree

weight :: Tree -> Int
weight (Leaf w _)   = w
weight (Fork w _ _) = w

lighter :: Tree -> Tree -> Bool
lighter s t = weight s <= weight t

build :: [Int] -> Tree
build text = combine (sortBy lighter [Leaf (length run) (head run) | run <- group (sort text)])
 where
  combine [t]          = t
  combine (s : t : ts) = combine (insertBy lighter (Fork (weight s + weight t) s t) ts)

codes :: Tree -> [(Int, [Bool])]
codes (Leaf _ x)   = [(x, [])]
codes (Fork _ l r) = [(x, False : c) | (x, c) <- codes l] ++ [(x, True : c) | (x, c) <- codes r]

encode :: Tree -> [Int] -> [Bool]
encode tree = concatMap (\x -> maybe [] id (lookup x table))
 where table = codes tree

decode :: Tree -> [Bool] -> [Int]
decode tree = walk tree
 where
  walk (Leaf _ x)   bits          = x : if null bits then [] else walk tree bits
  walk (Fork _ l r) (bit : later) = walk (if bit then r else l) later

message :: Int -> [Int]
message seed = [x `mod` (x `mod` 23 + 1) | x <- take 2000 (iterate (\x -> (x * 1103 + 12345) `mod` 65521) seed)]

roundTrip :: Int -> Int
roundTrip seed = if decode tree bits == text then length bits else 0
 where
  text = message seed
  tree = build text
  bits = encode tree text

bench :: Int -> Int
bench n = foldr (+) 0 (map roundTrip [1 .. n])
