-- Each level hands its argument down in two wrappings, so there are 2^14 different ones at the bottom.
level0 :: (Int -> Int) -> [Int] -> [Int]
level0 f xs = map f xs

level1 :: (Int -> Int) -> [Int] -> [Int]
level1 _ [] = []
level1 f (x : xs) | even x    = level0 (\y -> f y + 1) xs ++ level1 f xs
                  | otherwise = level0 (\y -> f (y * 2)) xs

level2 :: (Int -> Int) -> [Int] -> [Int]
level2 _ [] = []
level2 f (x : xs) | even x    = level1 (\y -> f y + 2) xs ++ level2 f xs
                  | otherwise = level1 (\y -> f (y * 2)) xs

level3 :: (Int -> Int) -> [Int] -> [Int]
level3 _ [] = []
level3 f (x : xs) | even x    = level2 (\y -> f y + 3) xs ++ level3 f xs
                  | otherwise = level2 (\y -> f (y * 2)) xs

level4 :: (Int -> Int) -> [Int] -> [Int]
level4 _ [] = []
level4 f (x : xs) | even x    = level3 (\y -> f y + 4) xs ++ level4 f xs
                  | otherwise = level3 (\y -> f (y * 2)) xs

level5 :: (Int -> Int) -> [Int] -> [Int]
level5 _ [] = []
level5 f (x : xs) | even x    = level4 (\y -> f y + 5) xs ++ level5 f xs
                  | otherwise = level4 (\y -> f (y * 2)) xs

level6 :: (Int -> Int) -> [Int] -> [Int]
level6 _ [] = []
level6 f (x : xs) | even x    = level5 (\y -> f y + 6) xs ++ level6 f xs
                  | otherwise = level5 (\y -> f (y * 2)) xs

level7 :: (Int -> Int) -> [Int] -> [Int]
level7 _ [] = []
level7 f (x : xs) | even x    = level6 (\y -> f y + 7) xs ++ level7 f xs
                  | otherwise = level6 (\y -> f (y * 2)) xs

level8 :: (Int -> Int) -> [Int] -> [Int]
level8 _ [] = []
level8 f (x : xs) | even x    = level7 (\y -> f y + 8) xs ++ level8 f xs
                  | otherwise = level7 (\y -> f (y * 2)) xs

level9 :: (Int -> Int) -> [Int] -> [Int]
level9 _ [] = []
level9 f (x : xs) | even x    = level8 (\y -> f y + 9) xs ++ level9 f xs
                  | otherwise = level8 (\y -> f (y * 2)) xs

level10 :: (Int -> Int) -> [Int] -> [Int]
level10 _ [] = []
level10 f (x : xs) | even x    = level9 (\y -> f y + 10) xs ++ level10 f xs
                   | otherwise = level9 (\y -> f (y * 2)) xs

level11 :: (Int -> Int) -> [Int] -> [Int]
level11 _ [] = []
level11 f (x : xs) | even x    = level10 (\y -> f y + 11) xs ++ level11 f xs
                   | otherwise = level10 (\y -> f (y * 2)) xs

level12 :: (Int -> Int) -> [Int] -> [Int]
level12 _ [] = []
level12 f (x : xs) | even x    = level11 (\y -> f y + 12) xs ++ level12 f xs
                   | otherwise = level11 (\y -> f (y * 2)) xs

level13 :: (Int -> Int) -> [Int] -> [Int]
level13 _ [] = []
level13 f (x : xs) | even x    = level12 (\y -> f y + 13) xs ++ level13 f xs
                   | otherwise = level12 (\y -> f (y * 2)) xs

level14 :: (Int -> Int) -> [Int] -> [Int]
level14 _ [] = []
level14 f (x : xs) | even x    = level13 (\y -> f y + 14) xs ++ level14 f xs
                   | otherwise = level13 (\y -> f (y * 2)) xs

main :: IO ()
main = print (length (level14 (+ 1) [1 .. 24]))
