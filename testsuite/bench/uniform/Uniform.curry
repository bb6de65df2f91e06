-- Functions whose rules all inspect two arguments, which is where the two schemes of -O0 differ.
data Letter = A | B
data Nat    = Z | S Nat

-- The example in section 6 of "Uniform Lazy Narrowing", on a large term.
f :: Letter -> Letter -> Letter
f A A = A

g :: Letter -> Letter
g A = A
g B = B

paper :: Int -> Letter
paper n = if n == 0 then A else fold tower `seq` paper (n - 1)
 where fold []       = A
       fold (x : xs) = f x (g (fold xs))
       tower = letters (peano 200)

letters :: Nat -> [Letter]
letters Z     = []
letters (S n) = A : letters n

-- The same with nothing else to do: a term of calls of f alone.
nested :: Int -> Letter
nested depth = if depth <= 0 then A else f (f A (nested (depth - 1))) (f (nested (depth - 1)) A)

-- A complete table of rules.
same :: Nat -> Nat -> Bool
same Z     Z     = True
same Z     (S _) = False
same (S _) Z     = False
same (S m) (S n) = same m n

equal :: Int -> Bool
equal n = and (map (same big) (replicate n big))
 where big = peano 1000

peano :: Int -> Nat
peano n = if n <= 0 then Z else S (peano (n - 1))
