-- Showing by composition. These names are distinct from the Prelude's, so a
-- module that imports both must qualify or hide one set.
module Text.Show (ShowS, showString, showChar, showParen, shows) where

import Prelude hiding (ShowS, showChar, showParen, showString, shows)

type ShowS = String -> String

showString :: String -> ShowS
showString text rest = text ++ rest

showChar :: Char -> ShowS
showChar c rest = c : rest

-- Unlike the Prelude's, this narrows its first argument.
showParen :: Bool -> ShowS -> ShowS
showParen True  inner = showChar '(' . inner . showChar ')'
showParen False inner = inner

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest
