-- Powers of a matrix modulo a prime: transpose, zipWith and repeated squaring.
import Data.List (sum, transpose)

type Matrix = [[Int]]

times :: Matrix -> Matrix -> Matrix
times a b = [[sum (zipWith (*) row column) `mod` 10007 | column <- columns] | row <- a]
 where columns = transpose b

power :: Matrix -> Int -> Matrix
power m k | k == 1    = m
          | even k    = half `times` half
          | otherwise = m `times` power m (k - 1)
 where half = power m (k `div` 2)

sample :: Int -> Matrix
sample seed = [[(i * seed + j * j) `mod` 17 | j <- [1 .. 16]] | i <- [1 .. 16]]

bench :: Int -> Int
bench n = sum [sum (map sum (power (sample seed) 1000)) | seed <- [1 .. n]]
