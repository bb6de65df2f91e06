-- An `==` that must hold, where the instance is known only at run time.
import Control.Search.Unsafe

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord)

data Rose = Rose Int [Rose] deriving Eq

data Nat = Z | S Nat deriving Eq

data Nested a = Flat a | Nest (Nested [a]) deriving Eq

newtype Name = Name String deriving Eq

data Tag a = Tag deriving Eq

newtype Parity = Parity Int

instance Eq Parity where
  Parity a == Parity b = even a == even b

data Boxed = Boxed Int Parity deriving Eq

-- Functions are compared at one point.
data Probe = Probe (Int -> Int)

instance Eq Probe where
  Probe f == Probe g = f 0 == g 0

same :: Eq a => a -> a -> Bool
same x y | x == y = True

sameLists :: Eq a => [a] -> [a] -> Bool
sameLists xs ys | xs == ys = True

ordered :: Ord a => a -> a -> Bool
ordered x y = x == y &> True

both :: (Eq a, Eq b) => (a, b) -> a -> b -> Bool
both p x y | fst p == x && snd p == y = True

-- The dictionary grows at each step, so no copy of the function can know it.
wrapped :: Eq a => Int -> a -> a -> Bool
wrapped n x y = if n == 0 then same x y else wrapped (n - 1) [x] [y]

-- `False` leads to a value here, so `==` waits.
differs :: Eq a => a -> a -> Bool
differs x y | x == y    = False
            | otherwise = True

class Keyed a where
  key :: Eq b => a -> b -> b -> Bool
  key _ x y | x == y = True

instance Keyed ()
