-- Functions that run backwards: free variables, narrowing and functional patterns.
--
--   korma run examples/Lists.curry -e 'xs ++ ys =:= [1] where xs, ys free'
--   korma run examples/Lists.curry -e 'permutation "abc"'
module Lists where

-- Both rules apply, so there is a value for each place.
insert :: a -> [a] -> [a]
insert x ys       = x : ys
insert x (y : ys) = y : insert x ys

permutation :: [a] -> [a]
permutation []       = []
permutation (x : xs) = insert x (permutation xs)

-- The last element, by solving an equation.
lastOf :: Data a => [a] -> a
lastOf xs | _ ++ [x] =:= xs = x
 where x free

-- An element that occurs twice, by a functional pattern.
duplicate :: Data a => [a] -> a
duplicate (_ ++ [x] ++ _ ++ [x] ++ _) = x

main :: IO ()
main = print (lastOf "curry", duplicate "curry")
