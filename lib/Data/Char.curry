-- Classes and conversions of characters. Letters and digits are those of ASCII.
module Data.Char
  ( isAscii, isLatin1, isAsciiUpper, isAsciiLower, isControl
  , isUpper, isLower, isAlpha, isAlphaNum, isSpace
  , isDigit, isBinDigit, isOctDigit, isHexDigit
  , toUpper, toLower, digitToInt, intToDigit, ord, chr
  ) where

isAscii :: Char -> Bool
isAscii c = c <= '\127'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = isUpper c

isAsciiLower :: Char -> Bool
isAsciiLower c = isLower c

isControl :: Char -> Bool
isControl c = c < ' ' || (c >= '\127' && c <= '\159')

toUpper :: Char -> Char
toUpper c = if isLower c then chr (ord c - 32) else c

toLower :: Char -> Char
toLower c = if isUpper c then chr (ord c + 32) else c

-- The value of a hexadecimal digit of either case.
digitToInt :: Char -> Int
digitToInt c
  | isDigit c    = ord c - ord '0'
  | isHexDigit c = ord (toUpper c) - ord 'A' + 10
  | otherwise    = error ("Data.Char.digitToInt: not a digit: " ++ show c)

-- The hexadecimal digit, a capital from 10 on.
intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error ("Data.Char.intToDigit: not a digit: " ++ show n)
  | n < 10          = chr (ord '0' + n)
  | otherwise       = chr (ord 'A' + n - 10)
