-- Reading integers. Each function skips white space and then takes the longest
-- run of digits. None knows a prefix such as "0x" or "+".
module Numeric (readInt, readNat, readHex, readOct, readBin) where

import Data.Char (digitToInt)

-- Decimal, after an optional minus sign.
readInt :: ReadS Int
readInt text = case dropWhile isSpace text of
  '-' : digits -> [(negate n, rest) | (n, rest) <- readDigits 10 isDigit digits]
  digits       -> readDigits 10 isDigit digits

readNat :: ReadS Int
readNat text = readDigits 10 isDigit (dropWhile isSpace text)

readHex :: ReadS Int
readHex text = readDigits 16 isHexDigit (dropWhile isSpace text)

readOct :: ReadS Int
readOct text = readDigits 8 isOctDigit (dropWhile isSpace text)

readBin :: ReadS Int
readBin text = readDigits 2 isBinDigit (dropWhile isSpace text)

readDigits :: Int -> (Char -> Bool) -> ReadS Int
readDigits base isValid text = case span isValid text of
  ([], _)        -> []
  (digits, rest) -> [(foldl (\n c -> n * base + digitToInt c) 0 digits, rest)]
