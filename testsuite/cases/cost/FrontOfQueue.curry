-- A loop makes a long list, of which only the front is needed.
queue :: Int -> ([Int], Int)
queue n = (foldl (\xs x -> map (+ 1) xs ++ [x]) [] [1 .. n], n)

main :: IO ()
main = mapM_ (print . take 2 . fst . queue) [2000, 2001]
