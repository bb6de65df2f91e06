-- Command-line options in the GNU style. Short options may be bundled, a long
-- one may be cut to a unique prefix, and "--" ends the options.
module System.Console.GetOpt
  ( ArgOrder (..), OptDescr (..), ArgDescr (..), getOpt, getOpt', usageInfo
  ) where

import Data.List (intercalate, isPrefixOf)

-- What becomes of a word that is no option: it ends the options, or is set
-- aside, or is made into an option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)

-- Short names, long names, the argument and a help text.
data OptDescr a = Option [Char] [String] (ArgDescr a) String

-- The strings name the argument in the help.
data ArgDescr a
  = NoArg a
  | ReqArg (String -> a) String
  | OptArg (Maybe String -> a) String

-- What a part of the command line turns out to be.
data Finding a = Known a | Operand String | Unknown String | Mistake String

-- The options, the other words and the error messages.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order table args = (options, operands, mistakes ++ map unrecognized others)
 where
  (options, operands, others, mistakes) = getOpt' order table args
  unrecognized name = "unrecognized option `" ++ name ++ "'\n"

-- The options, the other words, the unknown options and the error messages.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String]
        -> ([a], [String], [String], [String])
getOpt' order table args =
  ( [x | Known x <- findings]
  , [word | Operand word <- findings]
  , [name | Unknown name <- findings]
  , [message | Mistake message <- findings]
  )
 where findings = scan order table args

scan :: ArgOrder a -> [OptDescr a] -> [String] -> [Finding a]
scan _     _     []           = []
scan order table (arg : args) = case arg of
  "--"             -> map (operand order) args
  '-' : '-' : text -> continue (longOption table text args)
  '-' : c : cs     -> continue (shortOptions table (c : cs) args)
  _                -> case order of
    RequireOrder -> map Operand (arg : args)
    _            -> operand order arg : scan order table args
 where continue (findings, rest) = findings ++ scan order table rest

operand :: ArgOrder a -> String -> Finding a
operand order word = case order of
  ReturnInOrder make -> Known (make word)
  _                  -> Operand word

-- A word less its two dashes, and the words that it leaves of those after it.
longOption :: [OptDescr a] -> String -> [String] -> ([Finding a], [String])
longOption table text args = case candidates of
  [] -> ([Unknown ("--" ++ text)], args)
  [Option _ _ argument _] -> case argument of
    NoArg x | null suffix -> ([Known x], args)
            | otherwise   -> ([mistake flag "doesn't allow an argument"], args)
    ReqArg make what      -> required flag make what attached args
    OptArg make _         -> ([Known (make attached)], args)
  _ -> ([ambiguity flag candidates], args)
 where
  (name, suffix) = break (== '=') text
  flag           = "--" ++ name
  attached       = if null suffix then Nothing else Just (tail suffix)
  exact          = namedBy (name ==)
  candidates     = if null exact then namedBy (isPrefixOf name) else exact
  namedBy fits   = [option | option@(Option _ names _ _) <- table, any fits names]

-- A word less its dash, and the words that it leaves of those after it.
shortOptions :: [OptDescr a] -> String -> [String] -> ([Finding a], [String])
shortOptions _     []       args = ([], args)
shortOptions table (c : cs) args = case candidates of
  [] -> andOthers (Unknown flag)
  [Option _ _ argument _] -> case argument of
    NoArg x          -> andOthers (Known x)
    ReqArg make what -> required flag make what attached args
    OptArg make _    -> ([Known (make attached)], args)
  _ -> andOthers (ambiguity flag candidates)
 where
  flag              = ['-', c]
  attached          = if null cs then Nothing else Just cs
  candidates        = [option | option@(Option names _ _ _) <- table, c `elem` names]
  (others, rest)    = shortOptions table cs args
  andOthers finding = (finding : others, rest)

-- A required argument is attached to its flag, or else is the next word.
required :: String -> (String -> a) -> String -> Maybe String -> [String]
         -> ([Finding a], [String])
required _    make _    (Just value) args           = ([Known (make value)], args)
required _    make _    Nothing      (value : args) = ([Known (make value)], args)
required flag _    what Nothing      []             =
  ([mistake flag ("requires an argument " ++ what)], [])

mistake :: String -> String -> Finding a
mistake flag problem = Mistake ("option `" ++ flag ++ "' " ++ problem ++ "\n")

ambiguity :: String -> [OptDescr a] -> Finding a
ambiguity flag candidates = Mistake (usageInfo heading candidates)
 where heading = "option `" ++ flag ++ "' is ambiguous; could be one of:"

-- A heading, and then a table of short forms, long forms and help.
usageInfo :: String -> [OptDescr a] -> String
usageInfo heading table = unlines (heading : map line rows)
 where
  rows       = concatMap usageRows table
  shortWidth = foldr max 0 [length short | (short, _, _) <- rows]
  longWidth  = foldr max 0 [length long | (_, long, _) <- rows]
  line (short, long, help) =
    column shortWidth short ++ column longWidth long ++ "  " ++ help
  column width text = "  " ++ text ++ replicate (width - length text) ' '

usageRows :: OptDescr a -> [(String, String, String)]
usageRows (Option shorts longs argument help) =
  zip3 (shortForms : repeat "") (longForms : repeat "") helpLines
 where
  shortForms = intercalate ", " ['-' : c : afterShort | c <- shorts]
  longForms  = intercalate ", " ["--" ++ name ++ afterLong | name <- longs]
  helpLines  = if null help then [""] else lines help
  (afterShort, afterLong) = case argument of
    NoArg _       -> ("", "")
    ReqArg _ what -> (' ' : what, '=' : what)
    OptArg _ what -> ("[" ++ what ++ "]", "[=" ++ what ++ "]")
