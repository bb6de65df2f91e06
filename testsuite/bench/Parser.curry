-- Arithmetic expressions, read with parser combinators and evaluated.
import Data.Char (isDigit, isSpace)
import Data.List (sum)

newtype Parser a = Parser (String -> Maybe (a, String))

parse :: Parser a -> String -> Maybe (a, String)
parse (Parser p) = p

instance Functor Parser where
  fmap f p = p >>= return . f

instance Applicative Parser where
  pure x = Parser (\s -> Just (x, s))
  (<*>)  = ap

instance Monad Parser where
  return  = pure
  p >>= k = Parser $ \s -> case parse p s of
    Nothing        -> Nothing
    Just (x, rest) -> parse (k x) rest

orElse :: Parser a -> Parser a -> Parser a
orElse p q = Parser $ \s -> case parse p s of
  Nothing -> parse q s
  success -> success

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser $ \s -> case s of
  c : cs | ok c -> Just (c, cs)
  _             -> Nothing

many0, many1 :: Parser a -> Parser [a]
many0 p = many1 p `orElse` return []
many1 p = do
  x  <- p
  xs <- many0 p
  return (x : xs)

token :: Parser a -> Parser a
token p = p <* many0 (satisfy isSpace)

symbol :: Char -> Parser Char
symbol c = token (satisfy (== c))

chainl1 :: Parser a -> Parser (a -> a -> a) -> Parser a
chainl1 p op = p >>= rest
 where rest x = (do { f <- op; y <- p; rest (f x y) }) `orElse` return x

data Expr = Num Int | Add Expr Expr | Sub Expr Expr | Mul Expr Expr

expr, term, factor :: Parser Expr
expr   = term `chainl1` ((symbol '+' >> return Add) `orElse` (symbol '-' >> return Sub))
term   = factor `chainl1` (symbol '*' >> return Mul)
factor = number `orElse` (symbol '(' *> expr <* symbol ')')
 where number = Num . foldl (\n d -> 10 * n + ord d - ord '0') 0 <$> token (many1 (satisfy isDigit))

value :: Expr -> Int
value (Num n)   = n
value (Add a b) = value a + value b
value (Sub a b) = value a - value b
value (Mul a b) = value a * value b

formula :: Int -> String
formula i = "(" ++ show i ++ " + 17) * (3 * " ++ show (i `mod` 97) ++ " - (41 - 2 * 8)) + 1024"

bench :: Int -> Int
bench n = sum [value e | i <- [1 .. n], Just (e, "") <- [parse expr (formula i)]]
