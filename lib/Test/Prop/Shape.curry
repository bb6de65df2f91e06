-- Values without their types, so that those of any type can be compared and
-- shown. `korma test` writes a function to Shape for each type that needs one.
module Test.Prop.Shape (Shape (..), literal, opaque, parts, render, enclose) where

import Data.List (intercalate)

data Shape
  = Undefined
  | Node String [Shape]
  -- A function: its exceptions, and its result for all other arguments.
  | Table [(Shape, Shape)] Shape
  deriving (Eq, Ord)

literal :: Show a => a -> Shape
literal x = Node (show $# x) []

-- For a value that cannot be looked into.
opaque :: a -> Shape
opaque x = x `seq` Node "_" []

-- Each way to evaluate some of a value, up to so many constructors.
parts :: Int -> Shape -> Shape
parts most shape = case part most shape of (result, _) -> result

-- The same, with the number of constructors that are left.
part :: Int -> Shape -> (Shape, Int)
part most _ = (Undefined, most)
part most shape | most > 0 = case shape of
  Node name fields -> case each (most - 1) fields of (done, left) -> (Node name done, left)
 where
  each left []               = ([], left)
  each left (field : fields) = case part left field of
    (first, fewer) -> case each fewer fields of (rest, last) -> (first : rest, last)

-- In Curry's syntax. An operand is in parentheses where it needs them.
render :: Bool -> Shape -> String
render _ Undefined = "failed"
render isOperand (Table exceptions usual)
  | null exceptions = enclose isOperand ("\\_ -> " ++ render False usual)
  | otherwise       = enclose isOperand ("\\x -> case x of { " ++ intercalate "; " alternatives ++ " }")
 where
  alternatives = map alternative (exceptions ++ [(Node "_" [], usual)])
  alternative (key, result) = render False key ++ " -> " ++ render False result
render isOperand shape@(Node name fields) = case (elements shape, fields) of
  (Just items, _)
    | not (null items) && all isCharacter items -> show [read text :: Char | Node text _ <- items]
    | otherwise                                 -> "[" ++ commas items ++ "]"
  (_, [])                         -> enclose (isOperator || isOperand && head name == '-') name
  _ | take 2 name == "(,"         -> "(" ++ commas fields ++ ")"
  (_, [left, right]) | isOperator -> phrase [render True left, name, render True right]
  _                               -> phrase (enclose isOperator name : map (render True) fields)
 where
  phrase     = enclose isOperand . unwords
  commas     = intercalate "," . map (render False)
  isOperator = all (`elem` "~!@#$%^&*+-=<>?./|\\:") name

enclose :: Bool -> String -> String
enclose isNeeded text = if isNeeded then "(" ++ text ++ ")" else text

elements :: Shape -> Maybe [Shape]
elements shape = case shape of
  Node "[]" []           -> Just []
  Node ":" [first, rest] -> fmap (first :) (elements rest)
  _                      -> Nothing

isCharacter :: Shape -> Bool
isCharacter shape = case shape of
  Node ('\'' : _) [] -> True
  _                  -> False
