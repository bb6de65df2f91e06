-- Places n queens so that none attacks another. The search is written as a
-- choice; laziness drops a placement at its first bad queen.
--
--   korma run examples/Queens.curry
--   korma run examples/Queens.curry -e 'queens 6'
module Queens where

import Control.Search.SetFunctions

-- The column of the queen in each row: one value for each solution.
queens :: Int -> [Int]
queens n = place n
 where
  place row | row == 0  = []
            | otherwise = addQueen (place (row - 1))
  addQueen others | safe column others = column : others
   where column = anyOf [1 .. n]

safe :: Int -> [Int] -> Bool
safe column others =
  and [column /= c && abs (column - c) /= d | (d, c) <- zip [1 ..] others]

board :: [Int] -> String
board columns =
  unlines [unwords [if c == q then "Q" else "." | c <- [1 .. length columns]] | q <- columns]

main :: IO ()
main = do
  let solutions = sortValues (set1 queens 8)
  putStr (board (head solutions))
  putStrLn ("is the first of " ++ show (length solutions) ++ " solutions")
