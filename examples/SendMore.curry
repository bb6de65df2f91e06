-- SEND + MORE = MONEY, solved by SWI-Prolog's library(clpfd). The external
-- functions are defined in SendMore.korma.pl.
--
--   korma run examples/SendMore.curry
module SendMore where

data Term = Number Int | Plus Term Term | Times Term Term

within :: Int -> Int -> [Int] -> Bool
within external

allDifferent :: [Int] -> Bool
allDifferent external

equal :: Term -> Term -> Bool
equal external

-- Binds the variables to each solution in turn.
labelled :: [Int] -> [Int]
labelled external

word :: [Int] -> Term
word = foldl (\rest digit -> Plus (Times (Number 10) rest) (Number digit)) (Number 0)

puzzle :: [Int]
puzzle
  | within 0 9 letters && within 1 9 [s, m] && allDifferent letters
    && equal (Plus (word [s, e, n, d]) (word [m, o, r, e])) (word [m, o, n, e, y])
  = labelled letters
 where
  s, e, n, d, m, o, r, y free
  letters = [s, e, n, d, m, o, r, y]

main :: IO ()
main = putStrLn $!! unwords (zipWith (\c digit -> c : '=' : show digit) "SENDMORY" puzzle)
