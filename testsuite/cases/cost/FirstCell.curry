-- Only the first cell of each sum is needed, and the rest is there for the taking.
data Nat = Z | S Nat

add :: Nat -> Nat -> Nat
add Z     y = y
add (S x) y = S (add x y)

positive :: Nat -> Bool
positive (S _) = True
positive Z     = positive (S Z)

peano :: Int -> Nat
peano n = if n == 0 then Z else S (peano (n - 1))

often :: Nat -> Nat -> Bool
often Z     _ = True
often (S k) n = positive (add n n) && often k n

main :: IO ()
main = (return $!! (peano 2000, peano 100)) >>= \(k, n) -> print (often k n)
