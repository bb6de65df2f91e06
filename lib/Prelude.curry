-- The types, classes and functions that every module sees.
--
-- The built-in types are declared here like any other. Their names, such as
-- `[]` and `(,)`, are always in scope and so are not in the export list.
--
-- A name that begins with `prim_` is a primitive: the compiler or a predicate
-- of the Prolog runtime implements it. A function that is a plain alias of a
-- primitive is replaced by the primitive wherever it is called.
module Prelude
  ( -- Types
    Char, Int, Float, IO
  , Bool (..), Ordering (..), Maybe (..), Either (..), IOError (..)
  , String, FilePath, ShowS, ReadS, Success, DET
    -- Classes
  , Data (..), Eq (..), Ord (..), Show (..), Read (..), Bounded (..), Enum (..)
  , Num (..), Fractional (..), Real (..), Integral (..), RealFrac (..)
  , Floating (..), Monoid (..), Functor (..), Applicative (..)
  , Alternative (..), Monad (..), MonadFail (..)
    -- Numbers, text and characters
  , (/==), eqString, even, odd, fromIntegral, realToFrac, (^)
  , shows, showChar, showString, showParen, showTuple
  , reads, readParen, read, lex
  , isUpper, isLower, isAlpha, isAlphaNum
  , isDigit, isBinDigit, isOctDigit, isHexDigit, isSpace
  , ord, chr, lines, words, unlines, unwords
    -- Lists
  , head, tail, null, (++), length, (!!), map, foldl, foldr, foldl1, foldr1
  , filter, zip, zip3, zipWith, zipWith3, unzip, unzip3, concat, concatMap
  , iterate, repeat, replicate, take, drop, splitAt, takeWhile, dropWhile
  , span, break, reverse, and, or, any, all, elem, notElem, lookup
    -- Functions, Booleans and evaluation
  , (.), id, const, asTypeOf, curry, uncurry, flip, until
  , (&&), (||), not, otherwise, ifThenElse, maybe, either, fst, snd
  , failed, error, ($), ($!), ($!!), ($#), ($##), seq
  , ensureNotFree, ensureSpine, normalForm, groundNormalForm, apply, cond, PEVAL
    -- Choice and constraints
  , (?), anyOf, unknown, success, solve, doSolve
  , (=:=), constrEq, (=:<=), (=:<<=), (&), (&>)
    -- Monads and I/O
  , (<$>), (=<<), ap, liftM2, sequence, sequence_, mapM, mapM_
  , getChar, getLine, putChar, putStr, putStrLn, print
  , readFile, writeFile, appendFile, userError, ioError, catch
  ) where

infixr 9 .
infixl 9 !!
infixl 7 *, /, `div`, `mod`, `quot`, `rem`
infixl 6 +, -
infixr 5 ++, :
infix  4 ==, /=, <, >, <=, >=, ===, /==, =:=, =:<=, =:<<=, `elem`, `notElem`
infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 ?, $, $!, $!!, $#, $##, `seq`, &, &>

--------------------------------------------------------------------------------
-- Types

-- A Unicode code point.
data Char

-- An integer of any size.
data Int

-- An IEEE number of double precision.
data Float

data (->) a b

data () = ()
  deriving (Eq, Ord, Enum, Bounded)

data [] a = [] | a : [a]

data (,) a b = (,) a b
  deriving (Eq, Ord, Bounded)
data (,,) a b c = (,,) a b c
  deriving (Eq, Ord, Bounded)
data (,,,) a b c d = (,,,) a b c d
  deriving (Eq, Ord, Bounded)
data (,,,,) a b c d e = (,,,,) a b c d e
  deriving (Eq, Ord, Bounded)
data (,,,,,) a b c d e f = (,,,,,) a b c d e f
  deriving (Eq)
data (,,,,,,) a b c d e f g = (,,,,,,) a b c d e f g
data (,,,,,,,) a b c d e f g h = (,,,,,,,) a b c d e f g h
data (,,,,,,,,) a b c d e f g h i = (,,,,,,,,) a b c d e f g h i
data (,,,,,,,,,) a b c d e f g h i j = (,,,,,,,,,) a b c d e f g h i j
data (,,,,,,,,,,) a b c d e f g h i j k = (,,,,,,,,,,) a b c d e f g h i j k
data (,,,,,,,,,,,) a b c d e f g h i j k l
  = (,,,,,,,,,,,) a b c d e f g h i j k l
data (,,,,,,,,,,,,) a b c d e f g h i j k l m
  = (,,,,,,,,,,,,) a b c d e f g h i j k l m
data (,,,,,,,,,,,,,) a b c d e f g h i j k l m n
  = (,,,,,,,,,,,,,) a b c d e f g h i j k l m n
data (,,,,,,,,,,,,,,) a b c d e f g h i j k l m n o
  = (,,,,,,,,,,,,,,) a b c d e f g h i j k l m n o

data Bool = False | True
  deriving (Enum, Bounded, Show, Read)

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Enum, Bounded, Show, Read)

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

type String = [Char]

type FilePath = String

type ShowS = String -> String

type ReadS a = String -> [(a, String)]

type Success = Bool

-- Marks a result as deterministic, for the sake of tools.
type DET a = a

--------------------------------------------------------------------------------
-- Functions, Booleans and evaluation

(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) x = f (g x)

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f (x, y) = f x y

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

(&&) :: Bool -> Bool -> Bool
True  && y = y
False && _ = False

(||) :: Bool -> Bool -> Bool
True  || _ = True
False || y = y

not :: Bool -> Bool
not True  = False
not False = True

otherwise :: Bool
otherwise = True

ifThenElse :: Bool -> a -> a -> a
ifThenElse b x y = if b then x else y

maybe :: b -> (a -> b) -> Maybe a -> b
maybe z _ Nothing  = z
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x)  = f x
either _ g (Right y) = g y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

-- Has no value.
failed :: a
failed = prim_failed

-- Ends the whole search with a message, unless it is caught.
error :: String -> a
error text = prim_raise 4 text

($) :: (a -> b) -> a -> b
f $ x = f x

-- Application to a head normal form, which may be a free variable.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

-- Application to a normal form, which may hold free variables.
($!!) :: (a -> b) -> a -> b
f $!! x = f $! normalForm x

-- As ($!), but waits while the argument is a free variable.
($#) :: (a -> b) -> a -> b
f $# x = f $! ensureNotFree x

-- As ($!!), but waits while the argument holds a free variable.
($##) :: (a -> b) -> a -> b
f $## x = f $! groundNormalForm x

seq :: a -> b -> b
seq = prim_seq

-- The identity, waiting while its argument is a free variable.
ensureNotFree :: a -> a
ensureNotFree = prim_ensure_not_free

-- A lazy identity that waits at each tail that is a free variable.
ensureSpine :: [a] -> [a]
ensureSpine list = case list of
  []     -> []
  x : xs -> x : ensureSpine xs

-- The identity, evaluating its argument completely.
normalForm :: a -> a
normalForm = prim_normal_form

-- As normalForm, but waits while the argument holds a free variable.
groundNormalForm :: a -> a
groundNormalForm = prim_ground_normal_form

apply :: (a -> b) -> a -> b
apply f x = f x

-- The prefix form of (&>).
cond :: Bool -> a -> a
cond True x = x

-- The identity. It marks an expression for a partial evaluator.
PEVAL :: a -> a
PEVAL x = x

--------------------------------------------------------------------------------
-- Choice and constraints

-- The values of the left side, then those of the right.
(?) :: a -> a -> a
x ? _ = x
_ ? y = y

-- Each element in turn. The last one leaves no choice open.
anyOf :: [a] -> a
anyOf [x]              = x
anyOf (x : xs@(_ : _)) = x ? anyOf xs

-- A new free variable.
unknown :: Data a => a
unknown = x
 where x free

success :: Success
success = True

-- Keeps only the value True.
solve :: Bool -> Bool
solve True = True

-- Solves a constraint, so that later actions see its bindings.
doSolve :: Bool -> IO ()
doSolve constraint = IO (\_ -> constraint &> Done ())

-- Unifies the normal forms of the two sides: True, or no value.
(=:=) :: Data a => a -> a -> Bool
(=:=) = prim_unify

-- (=:=) at any type.
constrEq :: a -> a -> Bool
constrEq = prim_unify

-- Matches a functional pattern: its variables are bound to unevaluated parts
-- of the right side.
(=:<=) :: Data a => a -> a -> Bool
(=:<=) = prim_match

-- As (=:<=), for a pattern in whose value no variable repeats.
(=:<<=) :: Data a => a -> a -> Bool
(=:<<=) = prim_match_linear

-- Solves both sides, going on with one while the other is suspended.
(&) :: Bool -> Bool -> Bool
(&) = prim_both

-- The right side, once the left is solved.
(&>) :: Bool -> a -> a
True &> x = x

--------------------------------------------------------------------------------
-- Equality and order

-- The types that free variables range over. The compiler derives an instance
-- for every data type that holds no function.
class Data a where
  (===)  :: a -> a -> Bool
  aValue :: a

instance Data Char where
  (===)  = prim_char_eq
  aValue = anyOf (enumFrom minBound)

instance Data Int where
  (===)  = prim_int_eq
  aValue = 0 ? anyNonZeroFrom 1

-- The floats have no useful enumeration, so a variable stands for them all.
instance Data Float where
  (===)  = prim_float_eq
  aValue = unknown

anyNonZeroFrom :: Int -> Int
anyNonZeroFrom n = n ? negate n ? (anyNonZeroFrom $! n + 1)

(/==) :: Data a => a -> a -> Bool
x /== y = not (x === y)

class Eq a where
  (==), (/=) :: a -> a -> Bool

  x == y = not (x /= y)
  x /= y = not (x == y)

instance Eq Char where
  (==) = prim_char_eq
  (/=) = prim_char_ne

instance Eq Int where
  (==) = prim_int_eq
  (/=) = prim_int_ne

instance Eq Float where
  (==) = prim_float_eq
  (/=) = prim_float_ne

instance Eq Bool where
  False == False = True
  False == True  = False
  True  == False = False
  True  == True  = True

instance Eq a => Eq [a] where
  []       == []       = True
  []       == (_ : _)  = False
  (_ : _)  == []       = False
  (x : xs) == (y : ys) = x == y && xs == ys

eqString :: String -> String -> Bool
eqString s t = s == t

-- An instance gives `compare` or (<=).
class Eq a => Ord a where
  compare              :: a -> a -> Ordering
  (<), (>), (<=), (>=) :: a -> a -> Bool
  min, max             :: a -> a -> a

  compare x y | x == y    = EQ
              | x <= y    = LT
              | otherwise = GT
  x < y = case compare x y of
    LT -> True
    _  -> False
  x > y = case compare x y of
    GT -> True
    _  -> False
  x <= y = case compare x y of
    GT -> False
    _  -> True
  x >= y = case compare x y of
    LT -> False
    _  -> True
  min x y = if x <= y then x else y
  max x y = if x >= y then x else y

instance Ord Char where
  compare x y = if x == y then EQ else if x < y then LT else GT
  (<)  = prim_char_lt
  (>)  = prim_char_gt
  (<=) = prim_char_le
  (>=) = prim_char_ge

instance Ord Int where
  compare x y = if x < y then LT else if x == y then EQ else GT
  (<)  = prim_int_lt
  (>)  = prim_int_gt
  (<=) = prim_int_le
  (>=) = prim_int_ge

instance Ord Float where
  compare x y = if x < y then LT else if x == y then EQ else GT
  (<)  = prim_float_lt
  (>)  = prim_float_gt
  (<=) = prim_float_le
  (>=) = prim_float_ge

instance Ord Bool where
  compare False False = EQ
  compare False True  = LT
  compare True  False = GT
  compare True  True  = EQ

instance Ord a => Ord [a] where
  compare []       []       = EQ
  compare []       (_ : _)  = LT
  compare (_ : _)  []       = GT
  compare (x : xs) (y : ys) = compare x y `thenCompare` compare xs ys

-- The first result, or the second on a tie. Derived instances call it.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare LT _    = LT
thenCompare EQ next = next
thenCompare GT _    = GT

--------------------------------------------------------------------------------
-- Enumerations

class Bounded a where
  minBound, maxBound :: a

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

class Enum a where
  succ, pred     :: a -> a
  toEnum         :: Int -> a
  fromEnum       :: a -> Int
  enumFrom       :: a -> [a]
  enumFromThen   :: a -> a -> [a]
  enumFromTo     :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x           = toEnum (fromEnum x + 1)
  pred x           = toEnum (fromEnum x - 1)
  enumFrom x       = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z   = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z =
    map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

instance Enum Char where
  succ c | c < maxBound = chr (ord c + 1)
  pred c | c > minBound = chr (ord c - 1)
  toEnum           = prim_chr
  fromEnum         = prim_ord
  enumFrom c       = enumFromBounded (ord maxBound) c
  enumFromThen c d = enumFromThenBounded (ord maxBound) c d

instance Enum Int where
  succ n           = n + 1
  pred n           = n - 1
  toEnum n         = n
  fromEnum n       = n
  enumFrom n       = n : enumFrom (n + 1)
  enumFromThen n m = countBy (m - n) n
  enumFromTo n end = if n > end then [] else n : enumFromTo (n + 1) end
  enumFromThenTo n m end
    | m >= n    = countUpTo end (m - n) n
    | otherwise = countDownTo end (m - n) n

countBy :: Int -> Int -> [Int]
countBy step n = n : countBy step (n + step)

countUpTo :: Int -> Int -> Int -> [Int]
countUpTo end step n = if n > end then [] else n : countUpTo end step (n + step)

countDownTo :: Int -> Int -> Int -> [Int]
countDownTo end step n =
  if n < end then [] else n : countDownTo end step (n + step)

-- `enumFrom` and `enumFromThen` for a type whose indices run from 0 to the one
-- given. Derived instances call them.
enumFromBounded :: Enum a => Int -> a -> [a]
enumFromBounded top x = map toEnum (enumFromTo (fromEnum x) top)

enumFromThenBounded :: Enum a => Int -> a -> a -> [a]
enumFromThenBounded top x y =
  map toEnum (enumFromThenTo i j (if j >= i then top else 0))
 where
  i = fromEnum x
  j = fromEnum y

--------------------------------------------------------------------------------
-- Numbers

-- An instance gives (-) or `negate`.
class Num a where
  (+), (-), (*)       :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInt             :: Int -> a

  x - y    = x + negate y
  negate x = 0 - x

instance Num Int where
  (+)       = prim_int_add
  (-)       = prim_int_sub
  (*)       = prim_int_mul
  negate    = prim_int_negate
  abs       = prim_int_abs
  signum    = prim_int_signum
  fromInt n = n

instance Num Float where
  (+)     = prim_float_add
  (-)     = prim_float_sub
  (*)     = prim_float_mul
  negate  = prim_float_negate
  abs     = prim_float_abs
  signum  = prim_float_signum
  fromInt = prim_int_to_float

-- An instance gives (/) or `recip`.
class Num a => Fractional a where
  (/)       :: a -> a -> a
  recip     :: a -> a
  fromFloat :: Float -> a

  x / y   = x * recip y
  recip x = 1 / x

instance Fractional Float where
  (/)         = prim_float_divide
  fromFloat x = x

class (Num a, Ord a) => Real a where
  toFloat :: a -> Float

instance Real Int where
  toFloat = prim_int_to_float

instance Real Float where
  toFloat x = x

-- `div` rounds down, and `quot` toward zero.
class (Real a, Enum a) => Integral a where
  div, mod, quot, rem :: a -> a -> a
  divMod, quotRem     :: a -> a -> (a, a)
  toInt               :: a -> Int

  div n d  = fst (divMod n d)
  mod n d  = snd (divMod n d)
  quot n d = fst (quotRem n d)
  rem n d  = snd (quotRem n d)

instance Integral Int where
  div         = prim_int_div
  mod         = prim_int_mod
  quot        = prim_int_quot
  rem         = prim_int_rem
  divMod n d  = (div n d, mod n d)
  quotRem n d = (quot n d, rem n d)
  toInt n     = n

-- `round` takes a half to the even side.
class (Real a, Fractional a) => RealFrac a where
  properFraction                  :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (n, r) | abs r < 0.5 || (abs r == 0.5 && even n) -> n
           | r < 0                                   -> n - 1
           | otherwise                               -> n + 1
  ceiling x = case properFraction x of
    (n, r) -> if r > 0 then n + 1 else n
  floor x = case properFraction x of
    (n, r) -> if r < 0 then n - 1 else n

instance RealFrac Float where
  properFraction x = (fromInt n, x - fromInt n)
   where n = prim_float_truncate (finite x)
  truncate x = fromInt (prim_float_truncate (finite x))
  ceiling x  = fromInt (prim_float_ceiling (finite x))
  floor x    = fromInt (prim_float_floor (finite x))

finite :: Float -> Float
finite x = if x - x == 0 then x else error "an infinity or NaN has no integer part"

class Fractional a => Floating a where
  pi                                    :: a
  exp, log, sqrt                        :: a -> a
  (**), logBase                         :: a -> a -> a
  sin, cos, tan, asin, acos, atan       :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a

  sqrt x         = x ** 0.5
  x ** y         = exp (log x * y)
  logBase base x = log x / log base
  tan x          = sin x / cos x
  tanh x         = sinh x / cosh x

instance Floating Float where
  pi    = 3.141592653589793
  exp   = prim_float_exp
  log   = prim_float_log
  sqrt  = prim_float_sqrt
  (**)  = prim_float_power
  sin   = prim_float_sin
  cos   = prim_float_cos
  tan   = prim_float_tan
  asin  = prim_float_asin
  acos  = prim_float_acos
  atan  = prim_float_atan
  sinh  = prim_float_sinh
  cosh  = prim_float_cosh
  tanh  = prim_float_tanh
  asinh = prim_float_asinh
  acosh = prim_float_acosh
  atanh = prim_float_atanh

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInt (toInt n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromFloat (toFloat x)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ n | n > 0     = positivePower x (toInt n)
      | n == 0    = 1
      | otherwise = error "(^): negative exponent"

positivePower :: Num a => a -> Int -> a
positivePower x n | n == 1    = x
                  | even n    = positivePower (x * x) (n `quot` 2)
                  | otherwise = x * positivePower (x * x) (n `quot` 2)

--------------------------------------------------------------------------------
-- Lists

head :: [a] -> a
head (x : _) = x

tail :: [a] -> [a]
tail (_ : xs) = xs

null :: [a] -> Bool
null []      = True
null (_ : _) = False

(++) :: [a] -> [a] -> [a]
[]       ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

length :: [a] -> Int
length xs = addLength xs 0

addLength :: [a] -> Int -> Int
addLength []       n = n
addLength (_ : xs) n = addLength xs $! n + 1

(!!) :: [a] -> Int -> a
(x : xs) !! n | n == 0 = x
              | n > 0  = xs !! (n - 1)

map :: (a -> b) -> [a] -> [b]
map _ []       = []
map f (x : xs) = f x : map f xs

foldl :: (a -> b -> a) -> a -> [b] -> a
foldl _ z []       = z
foldl f z (x : xs) = foldl f (f z x) xs

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ z []       = z
foldr f z (x : xs) = f x (foldr f z xs)

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x]              = x
foldr1 f (x : xs@(_ : _)) = f x (foldr1 f xs)

filter :: (a -> Bool) -> [a] -> [a]
filter _ []       = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

zip :: [a] -> [b] -> [(a, b)]
zip []       _        = []
zip (_ : _)  []       = []
zip (x : xs) (y : ys) = (x, y) : zip xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (,,) xs ys zs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ []       _        = []
zipWith _ (_ : _)  []       = []
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 _ []       _        _        = []
zipWith3 _ (_ : _)  []       _        = []
zipWith3 _ (_ : _)  (_ : _)  []       = []
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs

unzip :: [(a, b)] -> ([a], [b])
unzip []              = ([], [])
unzip ((x, y) : rest) = (x : xs, y : ys)
 where (xs, ys) = unzip rest

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 []                 = ([], [], [])
unzip3 ((x, y, z) : rest) = (x : xs, y : ys, z : zs)
 where (xs, ys, zs) = unzip3 rest

concat :: [[a]] -> [a]
concat []         = []
concat (xs : xss) = xs ++ concat xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ []       = []
concatMap f (x : xs) = f x ++ concatMap f xs

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = x : repeat x

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

take :: Int -> [a] -> [a]
take n list
  | n <= 0    = []
  | otherwise = fcase list of
      []     -> []
      x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n list
  | n <= 0    = list
  | otherwise = case list of
      []     -> []
      _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0    = ([], list)
  | otherwise = fcase list of
      []     -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs
                in (x : front, back)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ []       = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ []            = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x       = let (front, back) = span p xs
                in (x : front, back)
  | otherwise = ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x : xs)
  | p x       = ([], list)
  | otherwise = let (front, back) = break p xs
                in (x : front, back)

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto []       ys = ys
reverseOnto (x : xs) ys = reverseOnto xs (x : ys)

and :: [Bool] -> Bool
and []       = True
and (b : bs) = b && and bs

or :: [Bool] -> Bool
or []       = False
or (b : bs) = b || or bs

any :: (a -> Bool) -> [a] -> Bool
any _ []       = False
any p (x : xs) = p x || any p xs

all :: (a -> Bool) -> [a] -> Bool
all _ []       = True
all p (x : xs) = p x && all p xs

elem :: Eq a => a -> [a] -> Bool
elem _ []       = False
elem x (y : ys) = x == y || elem x ys

notElem :: Eq a => a -> [a] -> Bool
notElem _ []       = True
notElem x (y : ys) = x /= y && notElem x ys

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _   []              = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

--------------------------------------------------------------------------------
-- Characters and strings. The letters and digits are those of ASCII.

isUpper :: Char -> Bool
isUpper c = c >= 'A' && c <= 'Z'

isLower :: Char -> Bool
isLower c = c >= 'a' && c <= 'z'

isAlpha :: Char -> Bool
isAlpha c = isLower c || isUpper c

isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || isDigit c

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isBinDigit :: Char -> Bool
isBinDigit c = c >= '0' && c <= '1'

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

isSpace :: Char -> Bool
isSpace c | c <= ' '   = c == ' ' || (c >= '\t' && c <= '\r')
          | c < '\160' = False
          | otherwise  = c `elem` "\160\5760\6158\8192\8239\8287\12288"

ord :: Char -> Int
ord = prim_ord

-- The character with this code, or the nearest one if it is out of range.
chr :: Int -> Char
chr = prim_chr

lines :: String -> [String]
lines []           = []
lines text@(_ : _) = line : lines (drop 1 rest)
 where (line, rest) = break (== '\n') text

words :: String -> [String]
words text = case dropWhile isSpace text of
  []    -> []
  start -> let (word, rest) = break isSpace start
           in word : words rest

unlines :: [String] -> String
unlines []       = []
unlines (l : ls) = l ++ '\n' : unlines ls

unwords :: [String] -> String
unwords []       = []
unwords (w : ws) = w ++ concatMap (' ' :) ws

--------------------------------------------------------------------------------
-- Showing

-- An instance gives `show` or `showsPrec`.
class Show a where
  show      :: a -> String
  showsPrec :: Int -> a -> ShowS
  showList  :: [a] -> ShowS

  show x             = showsPrec 0 x ""
  showsPrec _ x rest = show x ++ rest
  showList []       rest = '[' : ']' : rest
  showList (x : xs) rest = '[' : shows x (showListTail xs rest)

showListTail :: Show a => [a] -> ShowS
showListTail []       rest = ']' : rest
showListTail (x : xs) rest = ',' : shows x (showListTail xs rest)

instance Show Char where
  showsPrec _ c rest = ensureNotFree c `seq` '\'' : showQuoted '\'' c ('\'' : rest)
  showList text rest = '"' : foldr (showQuoted '"') ('"' : rest) text

instance Show Int where
  show               = prim_show_int
  showsPrec d n rest = showNumeral d (prim_show_int n) rest

instance Show Float where
  show               = prim_show_float
  showsPrec d x rest = showNumeral d (prim_show_float x) rest

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show () where
  showsPrec _ () = showString "()"

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple [shows a, shows b]

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple [shows a, shows b, shows c]

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple [shows a, shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) =
    showTuple [shows a, shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f)
    => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f]

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest =
  if needed then '(' : inner (')' : rest) else inner rest

-- Joins components as "(a,b,c)".
showTuple :: [ShowS] -> ShowS
showTuple (first : others) rest =
  '(' : first (foldr (\next after -> ',' : next after) (')' : rest) others)

-- A number's text, in parentheses if its sign would bind too loosely.
showNumeral :: Int -> String -> ShowS
showNumeral d text rest
  | d > 6 && head text == '-' = '(' : text ++ ')' : rest
  | otherwise                 = text ++ rest

-- A character as it is written between two of the given quotes.
showQuoted :: Char -> Char -> ShowS
showQuoted quote c rest
  | c == quote || c == '\\' = '\\' : c : rest
  | c >= ' ' && c < '\127'  = c : rest
  | c > '\127'              = '\\' : show (ord c) ++ endEscape isDigit rest
  | c == '\127'             = "\\DEL" ++ rest
  | c >= '\a' && c <= '\r'  = '\\' : "abtnvfr" !! (ord c - 7) : rest
  | c == '\14'              = "\\SO" ++ endEscape (== 'H') rest
  | otherwise               = '\\' : controlNames !! ord c ++ rest

-- Puts the empty escape before a character that would extend the last escape.
endEscape :: (Char -> Bool) -> ShowS
endEscape extends rest = case rest of
  c : _ | extends c -> '\\' : '&' : rest
  _                 -> rest

-- The names of the codes from 0 to 32.
controlNames :: [String]
controlNames =
  words ("NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI "
         ++ "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP")

--------------------------------------------------------------------------------
-- Reading

class Read a where
  readsPrec :: Int -> ReadS a
  readList  :: ReadS [a]

  readList text = readsList text

instance Read Char where
  readsPrec _ = readParen False $ \text ->
    [(c, rest) | ([c], rest) <- readsLiteral '\'' text]
  readList = readsAny [readParen False (readsLiteral '"'), readsList]

instance Read Int where
  readsPrec _ = readsSigned $ \token ->
    [digitsValue 10 token | not (null token), all isDigit token]

instance Read Float where
  readsPrec _ = readsSigned $ \token -> case token of
    "Infinity"        -> [1.0 / 0.0]
    "NaN"             -> [0.0 / 0.0]
    c : _ | isDigit c -> [prim_read_float token]
    _                 -> []

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read () where
  readsPrec _ = readParen False (readsEnclosed (readsReturn ()))

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readsTuple $ \a -> readsNext $ \b -> readsReturn (a, b)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readsTuple $ \a -> readsNext $ \b -> readsNext $ \c ->
    readsReturn (a, b, c)

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readsTuple $ \a -> readsNext $ \b -> readsNext $ \c ->
    readsNext $ \d -> readsReturn (a, b, c, d)

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readsTuple $ \a -> readsNext $ \b -> readsNext $ \c ->
    readsNext $ \d -> readsNext $ \e -> readsReturn (a, b, c, d, e)

instance (Read a, Read b, Read c, Read d, Read e, Read f)
    => Read (a, b, c, d, e, f) where
  readsPrec _ = readsTuple $ \a -> readsNext $ \b -> readsNext $ \c ->
    readsNext $ \d -> readsNext $ \e -> readsNext $ \f ->
    readsReturn (a, b, c, d, e, f)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

-- Fails unless the whole text is exactly one value.
read :: Read a => String -> a
read text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> x
  _   -> failed

-- Allows any number of parentheses around a parser; at least one pair if they
-- are needed.
readParen :: Bool -> ReadS a -> ReadS a
readParen needed parser text
  | needed    = readsEnclosed (readParen False parser) text
  | otherwise = parser text ++ readParen True parser text

-- Derived instances are made of the next five combinators.

readsReturn :: a -> ReadS a
readsReturn x text = [(x, text)]

readsBind :: ReadS a -> (a -> ReadS b) -> ReadS b
readsBind parser next text = concatMap (uncurry next) (parser text)

-- Accepts exactly these lexemes, and then what the parser does.
readsTokens :: [String] -> ReadS a -> ReadS a
readsTokens tokens parser = foldr readsAfter parser tokens

-- Needs parentheses if the context's precedence is above the parser's own.
readsAbove :: Int -> Int -> ReadS a -> ReadS a
readsAbove context own parser text = readParen (context > own) parser text

-- The results of all the parsers, in order.
readsAny :: [ReadS a] -> ReadS a
readsAny []                 _    = []
readsAny (parser : parsers) text = parser text ++ readsAny parsers text

readsAfter :: String -> ReadS a -> ReadS a
readsAfter wanted parser text = [r | (token, rest) <- lex text, token == wanted, r <- parser rest]

readsEnclosed :: ReadS a -> ReadS a
readsEnclosed parser =
  readsAfter "(" (readsBind parser (\x -> readsAfter ")" (readsReturn x)))

-- A tuple, given how to go on from its first component.
readsTuple :: Read a => (a -> ReadS b) -> ReadS b
readsTuple next = readParen False (readsEnclosed (readsBind reads next))

-- A comma and a component, given how to go on from it.
readsNext :: Read a => (a -> ReadS b) -> ReadS b
readsNext next = readsAfter "," (readsBind reads next)

readsList :: Read a => ReadS [a]
readsList = readParen False $ readsAfter "[" $ readsAny
  [readsAfter "]" (readsReturn []), readsBind reads (\x -> readsListTail [x])]

-- The rest of a list, given its elements so far in reverse.
readsListTail :: Read a => [a] -> ReadS [a]
readsListTail seen text = case lex text of
  [("]", rest)] -> [(reverse seen, rest)]
  [(",", rest)] -> readsBind reads (\x -> readsListTail (x : seen)) rest
  _             -> []

-- A number with an optional minus sign, given the values of a lexeme.
readsSigned :: Num a => (String -> [a]) -> ReadS a
readsSigned values = readParen False $ \text -> case lex text of
  [("-", after)]  -> [ (negate x, rest)
                     | (token, rest) <- lex after, x <- values token ]
  [(token, rest)] -> [(x, rest) | x <- values token]
  _               -> []

-- The characters of a literal between two of the given quotes.
readsLiteral :: Char -> ReadS String
readsLiteral quote text = case dropWhile isSpace text of
  start@(c : _) | c == quote -> [ (value, drop size start)
                                | (value, size) <- scanLiteral start ]
  _                          -> []

-- The first lexeme of a text: "" at its end, and no result if it is malformed.
lex :: ReadS String
lex text = case dropWhile isSpace text of
  [] -> [("", "")]
  start@(c : rest)
    | isDigit c              -> [splitAt (numeralSize start) start]
    | isAlpha c              -> [span isNameChar start]
    | c `elem` ",()[]{};_`"  -> [([c], rest)]
    | isOperatorChar c       -> [span isOperatorChar start]
    | otherwise              -> [splitAt n start | (_, n) <- scanLiteral start]

isNameChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''

isOperatorChar :: Char -> Bool
isOperatorChar c = c `elem` "-=:!@#$%&*+./<>?\\^|~"

-- The length of the digits, fraction and exponent at the start of a text.
numeralSize :: String -> Int
numeralSize text = whole + fraction + scale
 where
  whole    = digitsAfter 0 text
  fraction = case drop whole text of
    '.' : rest -> digitsAfter 1 rest
    _          -> 0
  scale    = case drop (whole + fraction) text of
    e : rest | e == 'e' || e == 'E' -> case rest of
      s : digits | s == '-' || s == '+' -> digitsAfter 2 digits
      _                                 -> digitsAfter 1 rest
    _ -> 0

-- The length of a prefix and the digits after it, or 0 if there are none.
digitsAfter :: Int -> String -> Int
digitsAfter prefix text = case length (takeWhile isDigit text) of
  0 -> 0
  n -> prefix + n

digitsValue :: Int -> String -> Int
digitsValue base digits = foldl (\n c -> n * base + digitValue c) 0 digits

digitValue :: Char -> Int
digitValue c | c <= '9'  = ord c - ord '0'
             | c <= 'F'  = ord c - ord 'A' + 10
             | otherwise = ord c - ord 'a' + 10

-- The value and the written length of the character or string literal at the
-- start of a text, if there is one.
scanLiteral :: String -> [(String, Int)]
scanLiteral text = case text of
  '"' : rest  -> scanUntil '"' "" 1 rest
  '\'' : rest -> [found | found@([_], _) <- scanUntil '\'' "" 1 rest]
  _           -> []

-- Goes on to a closing quote, given the reversed value and the length so far.
scanUntil :: Char -> String -> Int -> String -> [(String, Int)]
scanUntil quote seen size text = size `seq` case text of
  [] -> []
  '\\' : rest -> case scanEscape rest of
    []             -> []
    (value, n) : _ -> scanUntil quote (value ++ seen) (size + 1 + n) (drop n rest)
  c : rest | c == quote -> [(reverse seen, size + 1)]
           | otherwise  -> scanUntil quote (c : seen) (size + 1) rest

-- The value and the length of the escape after a backslash, longest first. The
-- empty escape and a gap stand for no character.
scanEscape :: String -> [(String, Int)]
scanEscape text = case text of
  '&' : _                            -> [("", 1)]
  '^' : c : _ | c >= '@' && c <= '_' -> [([chr (ord c - 64)], 2)]
  'o' : rest                         -> scanCode 8 1 (takeWhile isOctDigit rest)
  'x' : rest                         -> scanCode 16 1 (takeWhile isHexDigit rest)
  c : _ | isDigit c                  -> scanCode 10 0 (takeWhile isDigit text)
        | isSpace c                  -> [ ("", length gap + 1)
                                        | (gap, '\\' : _) <- [span isSpace text] ]
  _ -> [ ([c], length name)
       | (name, c) <- namedEscapes, take (length name) text == name ]

-- A numeric escape, given its base, the length of its prefix and its digits.
scanCode :: Int -> Int -> String -> [(String, Int)]
scanCode base prefix digits =
  [([chr code], prefix + length digits) | not (null digits), code <= ord maxBound]
 where code = digitsValue base digits

namedEscapes :: [(String, Char)]
namedEscapes = zip (words "n t \\ \" ' a b v f r DEL") "\n\t\\\"'\a\b\v\f\r\127"
            ++ zip controlNames (enumFrom '\0')

--------------------------------------------------------------------------------
-- Monoids

class Monoid a where
  mempty  :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

  mconcat xs = foldr mappend mempty xs

instance Monoid () where
  mempty      = ()
  mappend _ _ = ()

instance Monoid Ordering where
  mempty      = EQ
  mappend x y = thenCompare x y

instance Monoid [a] where
  mempty        = []
  mappend xs ys = xs ++ ys
  mconcat xss   = concat xss

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty                  = (mempty, mempty)
  mappend (a, b) (a', b') = (mappend a a', mappend b b')

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty                         = (mempty, mempty, mempty)
  mappend (a, b, c) (a', b', c') = (mappend a a', mappend b b', mappend c c')

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)
  mappend (a, b, c, d) (a', b', c', d') =
    (mappend a a', mappend b b', mappend c c', mappend d d')

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e)
    => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)
  mappend (a, b, c, d, e) (a', b', c', d', e') =
    (mappend a a', mappend b b', mappend c c', mappend d d', mappend e e')

instance Monoid a => Monoid (Maybe a) where
  mempty                    = Nothing
  mappend Nothing  other    = other
  mappend (Just x) Nothing  = Just x
  mappend (Just x) (Just y) = Just (mappend x y)

instance Monoid b => Monoid (a -> b) where
  mempty _      = mempty
  mappend f g x = mappend (f x) (g x)

instance Monoid a => Monoid (IO a) where
  mempty      = pure mempty
  mappend m n = liftA2 mappend m n

--------------------------------------------------------------------------------
-- Functors and monads

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

  x <$ m = fmap (const x) m

-- An instance gives (<*>) or `liftA2`.
class Functor f => Applicative f where
  pure   :: a -> f a
  (<*>)  :: f (a -> b) -> f a -> f b
  (*>)   :: f a -> f b -> f b
  (<*)   :: f a -> f b -> f a
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c

  m <*> n      = liftA2 id m n
  m *> n       = (id <$ m) <*> n
  m <* n       = liftA2 const m n
  liftA2 f m n = fmap f m <*> n

class Applicative f => Alternative f where
  empty      :: f a
  (<|>)      :: f a -> f a -> f a
  some, many :: f a -> f [a]

  some m = fmap (:) m <*> many m
  many m = some m <|> pure []

class Applicative m => Monad m where
  (>>=)  :: m a -> (a -> m b) -> m b
  (>>)   :: m a -> m b -> m b
  return :: a -> m a

  m >> n   = m >>= \_ -> n
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

instance Functor [] where
  fmap f xs = map f xs

instance Applicative [] where
  pure x    = [x]
  fs <*> xs = concatMap (\f -> map f xs) fs

instance Alternative [] where
  empty     = []
  xs <|> ys = xs ++ ys

instance Monad [] where
  xs >>= k = concatMap k xs

instance MonadFail [] where
  fail _ = []

instance Functor Maybe where
  fmap _ Nothing  = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x        = Just x
  Nothing <*> _ = Nothing
  Just f  <*> m = fmap f m
  Nothing *> _  = Nothing
  Just _  *> m  = m

instance Alternative Maybe where
  empty         = Nothing
  Nothing <|> m = m
  Just x  <|> _ = Just x

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x  >>= k = k x

instance MonadFail Maybe where
  fail _ = Nothing

instance Functor (Either e) where
  fmap _ (Left e)  = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x        = Right x
  Left e  <*> _ = Left e
  Right f <*> m = fmap f m
  Left e  *> _  = Left e
  Right _ *> m  = m

instance Monad (Either e) where
  Left e  >>= _ = Left e
  Right x >>= k = k x

instance Functor ((->) r) where
  fmap f g x = f (g x)

instance Applicative ((->) r) where
  pure x _    = x
  (f <*> g) x = f x (g x)

instance Monad ((->) r) where
  (f >>= k) x = k (f x) x

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
k =<< m = m >>= k

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f m n = m >>= \x -> n >>= \y -> return (f x y)

sequence :: Monad m => [m a] -> m [a]
sequence []       = return []
sequence (m : ms) = m >>= \x -> sequence ms >>= \xs -> return (x : xs)

sequence_ :: Monad m => [m a] -> m ()
sequence_ []       = return ()
sequence_ (m : ms) = m >> sequence_ ms

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM _ []       = return []
mapM f (x : xs) = f x >>= \y -> mapM f xs >>= \ys -> return (y : ys)

mapM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapM_ _ []       = return ()
mapM_ f (x : xs) = f x >> mapM_ f xs

--------------------------------------------------------------------------------
-- Input and output

-- An action is a function whose effects happen each time that a call of it is
-- evaluated. The box around the result lets a call finish without evaluating
-- the result itself.
newtype IO a = IO (() -> Done a)

data Done a = Done a

runAction :: IO a -> () -> Done a
runAction (IO action) w = action w

instance Functor IO where
  fmap f m = m >>= \x -> pure (f x)

instance Applicative IO where
  pure x       = IO (\_ -> Done x)
  m <*> n      = m >>= \f -> n >>= \x -> pure (f x)
  m *> n       = m >> n
  liftA2 f m n = m >>= \x -> n >>= \y -> pure (f x y)

instance Alternative IO where
  empty   = fail "empty"
  m <|> n = prim_catch m (\_ _ -> n)

-- The second action is a tail call, so that a loop runs in constant space.
instance Monad IO where
  m >>= k = IO (\w -> case runAction m w of Done x -> runAction (k x) w)
  m >> n  = IO (\w -> case runAction m w of Done _ -> runAction n w)

instance MonadFail IO where
  fail text = raiseIO 1 text

data IOError
  = IOError String
  | UserError String
  | FailError String
  | NondetError String
  deriving (Eq)

instance Show IOError where
  show (IOError text)     = "i/o error: " ++ text
  show (UserError text)   = "user error: " ++ text
  show (FailError text)   = "fail error: " ++ text
  show (NondetError text) = "nondet error: " ++ text

userError :: String -> IOError
userError text = UserError text

ioError :: IOError -> IO a
ioError problem = IO $ \_ -> fcase problem of
  IOError text     -> prim_raise 0 text
  UserError text   -> prim_raise 1 text
  FailError text   -> prim_raise 2 text
  NondetError text -> prim_raise 3 text

raiseIO :: Int -> String -> IO a
raiseIO kind text = IO (\_ -> prim_raise kind text)

-- Handles an error or a failure that occurs while the action runs.
catch :: IO a -> (IOError -> IO a) -> IO a
catch action handler = prim_catch action $ \kind text -> handler $ case kind of
  1 -> UserError text
  2 -> FailError text
  3 -> NondetError text
  _ -> IOError text

getChar :: IO Char
getChar = prim_read_char (prim_standard_handle 0)

getLine :: IO String
getLine = prim_read_line (prim_standard_handle 0)

putChar :: Char -> IO ()
putChar c = prim_put_str [c]

putStr :: String -> IO ()
putStr = prim_put_str

putStrLn :: String -> IO ()
putStrLn = prim_put_line

print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- Opens the file at once, and reads it as the text is demanded.
readFile :: FilePath -> IO String
readFile = prim_read_file

writeFile :: FilePath -> String -> IO ()
writeFile path text = prim_open_file path 1 >>= writeAndClose text

appendFile :: FilePath -> String -> IO ()
appendFile path text = prim_open_file path 2 >>= writeAndClose text

-- If the text fails or raises an error, so does this, once the file is closed.
writeAndClose :: String -> Handle -> IO ()
writeAndClose text file = do
  prim_catch (prim_write_str file text) $ \kind message ->
    prim_close file >> (if kind == 2 then failed else raiseIO kind message)
  prim_close file

-- An open file or a standard stream.
data Handle

--------------------------------------------------------------------------------
-- Primitives

prim_seq :: a -> b -> b
prim_seq external

prim_ensure_not_free :: a -> a
prim_ensure_not_free external
prim_normal_form :: a -> a
prim_normal_form external
prim_ground_normal_form :: a -> a
prim_ground_normal_form external

prim_failed :: a
prim_failed external

prim_unify :: a -> a -> Bool
prim_unify external
prim_match :: a -> a -> Bool
prim_match external
prim_match_linear :: a -> a -> Bool
prim_match_linear external

-- The constraints have the type a so that they reach Prolog unevaluated.
prim_both :: a -> a -> Bool
prim_both external

-- The kinds of error are 0 to 3 for the constructors of IOError, in order, and
-- 4 for a call of `error`.
prim_raise :: Int -> String -> a
prim_raise external

prim_catch :: IO a -> (Int -> String -> IO a) -> IO a
prim_catch external

prim_int_add :: Int -> Int -> Int
prim_int_add external
prim_int_sub :: Int -> Int -> Int
prim_int_sub external
prim_int_mul :: Int -> Int -> Int
prim_int_mul external
prim_int_div :: Int -> Int -> Int
prim_int_div external
prim_int_mod :: Int -> Int -> Int
prim_int_mod external
prim_int_quot :: Int -> Int -> Int
prim_int_quot external
prim_int_rem :: Int -> Int -> Int
prim_int_rem external

prim_int_negate :: Int -> Int
prim_int_negate external
prim_int_abs :: Int -> Int
prim_int_abs external
prim_int_signum :: Int -> Int
prim_int_signum external

prim_float_add :: Float -> Float -> Float
prim_float_add external
prim_float_sub :: Float -> Float -> Float
prim_float_sub external
prim_float_mul :: Float -> Float -> Float
prim_float_mul external
prim_float_divide :: Float -> Float -> Float
prim_float_divide external
prim_float_power :: Float -> Float -> Float
prim_float_power external

prim_float_negate :: Float -> Float
prim_float_negate external
prim_float_abs :: Float -> Float
prim_float_abs external
prim_float_signum :: Float -> Float
prim_float_signum external
prim_float_sqrt :: Float -> Float
prim_float_sqrt external
prim_float_exp :: Float -> Float
prim_float_exp external
prim_float_log :: Float -> Float
prim_float_log external
prim_float_sin :: Float -> Float
prim_float_sin external
prim_float_cos :: Float -> Float
prim_float_cos external
prim_float_tan :: Float -> Float
prim_float_tan external
prim_float_asin :: Float -> Float
prim_float_asin external
prim_float_acos :: Float -> Float
prim_float_acos external
prim_float_atan :: Float -> Float
prim_float_atan external
prim_float_sinh :: Float -> Float
prim_float_sinh external
prim_float_cosh :: Float -> Float
prim_float_cosh external
prim_float_tanh :: Float -> Float
prim_float_tanh external
prim_float_asinh :: Float -> Float
prim_float_asinh external
prim_float_acosh :: Float -> Float
prim_float_acosh external
prim_float_atanh :: Float -> Float
prim_float_atanh external

prim_int_to_float :: Int -> Float
prim_int_to_float external

prim_float_truncate :: Float -> Int
prim_float_truncate external
prim_float_floor :: Float -> Int
prim_float_floor external
prim_float_ceiling :: Float -> Int
prim_float_ceiling external

prim_int_eq :: Int -> Int -> Bool
prim_int_eq external
prim_int_ne :: Int -> Int -> Bool
prim_int_ne external
prim_int_lt :: Int -> Int -> Bool
prim_int_lt external
prim_int_le :: Int -> Int -> Bool
prim_int_le external
prim_int_gt :: Int -> Int -> Bool
prim_int_gt external
prim_int_ge :: Int -> Int -> Bool
prim_int_ge external

prim_float_eq :: Float -> Float -> Bool
prim_float_eq external
prim_float_ne :: Float -> Float -> Bool
prim_float_ne external
prim_float_lt :: Float -> Float -> Bool
prim_float_lt external
prim_float_le :: Float -> Float -> Bool
prim_float_le external
prim_float_gt :: Float -> Float -> Bool
prim_float_gt external
prim_float_ge :: Float -> Float -> Bool
prim_float_ge external

prim_char_eq :: Char -> Char -> Bool
prim_char_eq external
prim_char_ne :: Char -> Char -> Bool
prim_char_ne external
prim_char_lt :: Char -> Char -> Bool
prim_char_lt external
prim_char_le :: Char -> Char -> Bool
prim_char_le external
prim_char_gt :: Char -> Char -> Bool
prim_char_gt external
prim_char_ge :: Char -> Char -> Bool
prim_char_ge external

prim_ord :: Char -> Int
prim_ord external

prim_chr :: Int -> Char
prim_chr external

prim_show_int :: Int -> String
prim_show_int external

prim_show_float :: Float -> String
prim_show_float external

-- The argument is an unsigned numeral as `lex` finds it.
prim_read_float :: String -> Float
prim_read_float external

-- A text to be written has the type [a] so that it reaches Prolog unevaluated.
prim_put_str :: [a] -> IO ()
prim_put_str external
prim_put_line :: [a] -> IO ()
prim_put_line external

prim_write_str :: Handle -> [a] -> IO ()
prim_write_str external

-- 0 is standard input, 1 standard output and 2 standard error.
prim_standard_handle :: Int -> Handle
prim_standard_handle external

-- The mode is 0 to read, 1 to write and 2 to append.
prim_open_file :: String -> Int -> IO Handle
prim_open_file external

prim_close :: Handle -> IO ()
prim_close external

prim_read_char :: Handle -> IO Char
prim_read_char external

prim_read_line :: Handle -> IO String
prim_read_line external

prim_read_file :: String -> IO String
prim_read_file external
