-- What compiled equations, conjunctions and patterns must still do.
import Control.Search.SetFunctions
import Control.Search.Unsafe

data Nat  = Z | S Nat
data Term = Leaf Int | Pair Term Term
data Side = L | R

add :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)

peano :: Int -> Nat
peano n = if n == 0 then Z else S (peano (n - 1))

member :: Data a => a -> [a] -> Bool
member x (y : ys) = x =:= y ? member x ys

-- The whole with another part at the end of a path.
at :: Term -> [Side] -> Term -> Term
at _          []      x = x
at (Pair l r) (L : p) x = Pair (at l p x) r
at (Pair l r) (R : p) x = Pair l (at r p x)

twins :: Term -> Term
twins x = Pair x x

collapse :: Term -> Term
collapse (at t p (twins x)) = at t p x

leaf :: Term -> Int
leaf (at _ _ (Leaf n)) = n

half :: Nat -> Nat
half y | add x x =:= y = x where x free

-- A variable that is bound to a term whose thunks have all been evaluated, and is then compared.
afterwards :: Int -> Bool
afterwards n = length ns == n && xs =:= ns && xs =:= [1, 2, 3]
 where ns = take n (iterate (\k -> length (replicate (k + 1) ())) 1)
       xs free

sameTable :: [Int] -> [Int]
sameTable table = [minValue (set2 (\t k -> anyOf t * k) table k) | k <- [1, 2, 3]]
