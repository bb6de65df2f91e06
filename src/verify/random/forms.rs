//! The forms of expression that random programs are made of: each with its weight, its type in the notation
//! of [`super::types`], and its text. What stands between backquotes is filled in:
//!
//! | Hole | Becomes |
//! | --- | --- |
//! | `La x:a` | an expression of type `[a]`, in whose scope `x` has type `a` |
//! | `!La` | the same with its type written out, which settles a class constraint |
//! | `$x` | a new name, the same one throughout the form |
//! | `@La`, `@n` | that type, and a small number |

use super::Feature;

type Form = (usize, &'static str, &'static str);

/// The smallest expressions of each type.
#[rustfmt::skip]
pub(super) const LEAVES: &[Form] = &[
    (6, "I", "`@n`"), (1, "I", "-`@n`"), (1, "I", "1`@n`"), (1, "B", "True"), (1, "B", "False"),
    (1, "N", "Z"), (1, "N", "S Z"), (2, "N", "S (S (S Z))"),
    (1, "T", "Leaf"), (1, "T", "Tip `I`"), (2, "T", "Node (Tip `I`) `I` (Node Leaf `I` Leaf)"),
    (1, "La", "[]"), (1, "La", "[`a`]"), (3, "La", "[`a`, `a`, `a`]"), (3, "LI", "[`@n` .. 6]"),
    (1, "Ma", "Nothing"), (2, "Ma", "Just `a`"), (1, "Pab", "`a`, `b`"),
    (2, "Fab", "\\`$x` -> `b x:a`"), (1, "Faa", "id"), (2, "FII", "+ `I`"), (1, "FII", "* 2"), (1, "FIB", "even"),
    (2, "FIB", "> `!I`"), (3, "FIFII", "+"), (1, "FIFII", "max :: Int -> Int -> Int"), (1, "FIFII", "-"), (1, "FNN", "S"), (1, "FBB", "not"),
    (1, "Sa", "return `a`"), (1, "SI", "tick"), (1, "Aa", "return `a`"),
];

pub(super) const FORMS: [(Feature, &[Form]); 8] = [
    (Feature::Plain, PLAIN),
    (Feature::Failure, FAILURE),
    (Feature::Choice, CHOICE),
    (Feature::Free, FREE),
    (Feature::Concurrency, CONCURRENCY),
    (Feature::FunctionalPatterns, FUNCTIONAL_PATTERNS),
    (Feature::Sets, SETS),
    (Feature::Actions, ACTIONS),
];

#[rustfmt::skip]
const PLAIN: &[Form] = &[
    // Sharing, laziness and control
    (10, "a", "let { `$x` = `b` } in `a x:b`"),
    (8, "a", "if `B` then `a` else `a`"),
    (3, "a", "let { (`$x`, `$y`) = `Pbc` } in `a x:b y:c`"),
    (2, "a", "let { `$g` `$x` = `c x:b` } in `a g:Fbc`"),
    (3, "a", "case `Lb` of { [] -> `a`; `$x` : `$y` -> `a x:b y:Lb` }"),
    (2, "a", "case `N` of { S `$x` -> `a x:N`; _ -> `a` }"),
    (2, "a", "case `Mb` of { Just `$x` | `B x:b` -> `a x:b`; _ -> `a` }"),
    (2, "a", "case `!I` of { 0 -> `a`; 2 -> `a`; `$x` -> `a x:I` }"),
    (2, "a", "case (`B`, `Lb`) of { (True, []) -> `a`; (_, `$x` : _) -> `a x:b`; _ -> `a` }"),
    (1, "a", "case `T` of { Node `$l` `$x` _ -> `a l:T x:I`; _ -> `a` }"),
    (2, "a", "fcase `B` of { False -> `a`; True -> `a` }"),
    (1, "a", "(\\ ~(`$x`, `$y`) -> `a x:b y:c`) `Pbc`"),
    (3, "a", "`Fba` `b`"), (2, "a", "seq `b` `a`"), (1, "a", "`Fba` $! `b`"), (1, "a", "`Fda` $!! `d`"),
    (1, "a", "const `a` `b`"), (2, "a", "fst `Pab`"), (2, "a", "snd `Pba`"), (1, "a", "maybe `a` `Fba` `Mb`"),
    (1, "a", "twice `Faa` `a`"), (1, "a", "uncurry `FbFca` `Pbc`"), (1, "a", "iterate `Faa` `a` !! `@n`"),
    (4, "a", "foldr (\\`$x` `$y` -> `a x:b y:a`) `a` `Lb`"), (3, "a", "foldl (\\`$y` `$x` -> `a x:b y:a`) `a` `Lb`"),
    (1, "a", "let { `$g` [] `$y` = `$y`; `$g` (`$x` : `$z`) `$y` = `$g` `$z` `a x:b y:a` } in `$g` `Lb` `a`"),
    (2, "a", "fst (runState `Sa` `I`)"),
    // Numbers and truth values
    (22, "I", "`I` + `I`"), (10, "I", "`I` - `I`"), (8, "I", "`I` * `I`"), (4, "I", "div `I` 2"), (4, "I", "mod `I` 3"),
    (2, "I", "quot `I` (-2)"), (2, "I", "rem `I` (abs `I` + 1)"), (2, "I", "negate `I`"), (2, "I", "min `!I` `I`"),
    (8, "I", "length `Lb`"), (8, "I", "foldr (+) 0 `LI`"), (4, "I", "foldl (+) `I` `LI`"), (4, "I", "count `N`"),
    (4, "I", "size `!d`"), (1, "I", "length (show `!d`)"), (2, "I", "snd (runState `Sb` `I`)"),
    (1, "I", "truncate (fromInt `I` * 1.5)"), (1, "I", "ord (chr (65 + mod `I` 26))"), (2, "I", "double `I`"),
    (14, "B", "`!I` < `I`"), (10, "B", "`!I` == `I`"), (4, "B", "`!I` >= `I`"), (8, "B", "`!d` == `d`"),
    (3, "B", "`!d` <= `d`"), (2, "B", "`!d` /= `d`"), (8, "B", "`B` && `B`"), (8, "B", "`B` || `B`"),
    (6, "B", "not `B`"), (4, "B", "null `Lb`"), (3, "B", "even `!I`"), (3, "B", "elem `!d` `Ld`"),
    (4, "B", "and `LB`"), (4, "B", "any `FbB` `Lb`"), (3, "B", "all `FbB` `Lb`"), (4, "B", "leq `N` `N`"),
    // Other data
    (30, "N", "S `N`"), (20, "N", "add `N` `N`"), (8, "N", "peano (mod `I` 4)"),
    (50, "T", "Node `T` `I` `T`"), (15, "T", "Tip `I`"), (15, "T", "foldr insert `T` `LI`"),
    (40, "Ma", "Just `a`"), (8, "Ma", "lookup `!I` `LPIa`"), (8, "Ma", "fmap `Fba` `!Mb`"), (8, "Ma", "`!Mb` >>= `FbMa`"),
    (60, "Pab", "`a`, `b`"), (20, "Paa", "dup `a`"), (6, "Pab", "swap `Pba`"), (20, "PaI", "runState `Sa` `I`"),
    (20, "PLaLa", "span `FaB` `La`"), (20, "PLaLa", "splitAt `@n` `La`"), (20, "PLaLb", "unzip `LPab`"),
    (1, "d", "sample :: `@d`"),
    // Lists
    (22, "La", "`a` : `La`"), (6, "La", "[`a`, `a`]"), (12, "La", "`La` ++ `La`"), (16, "La", "map `Fba` `Lb`"),
    (10, "La", "filter `FaB` `La`"), (5, "La", "take `I` `La`"), (3, "La", "drop `@n` `La`"), (4, "La", "reverse `La`"),
    (4, "La", "zipWith `FbFca` `Lb` `Lc`"), (30, "LPab", "zip `La` `Lb`"), (10, "LPIa", "zip [0 ..] `La`"),
    (3, "La", "concatMap `FbLa` `Lb`"), (2, "La", "concat `LLa`"), (2, "La", "takeWhile `FaB` `La`"),
    (2, "La", "dropWhile `FaB` `La`"), (2, "La", "replicate `@n` `a`"), (2, "La", "take `@n` (repeat `a`)"),
    (3, "La", "take `@n` (iterate `Faa` `a`)"), (3, "La", "take `@n` (map `FIa` [`!I` ..])"),
    (6, "La", "[`a x:b` | `$x` <- `Lb`, `B x:b`]"), (3, "La", "[`a x:b y:c` | `$x` <- `Lb`, `$y` <- `Lc x:b`]"),
    (1, "La", "[`a x:b y:c` | Just `$x` <- `LMb`, let { `$y` = `c x:b` }]"), (1, "La", "`!Lb` >>= `FbLa`"),
    (2, "La", "let { `$x` = `a` : map `Faa` `$x` } in take `@n` `$x`"),
    (1, "La", "let { `$x` = `a` : `$y`; `$y` = `a` : `$x` } in take 3 `$y`"),
    (2, "LI", "let { `$x` = `I` : `I` : zipWith (+) `$x` (tail `$x`) } in take 6 `$x`"),
    (8, "LI", "[mod `I` 4 .. mod `I` 9]"), (2, "LI", "take 4 [`!I`, `I` ..]"), (3, "LI", "flatten `T`"),
    // Functions and the state monad
    (90, "Fab", "\\`$x` -> `b x:a`"), (15, "Fab", "`Fcb` . `Fac`"), (10, "Fab", "`FcFab` `c`"), (6, "Fab", "const `b`"),
    (10, "Fab", "let { `$y` = `c` } in \\`$x` -> `b x:a y:c`"), (8, "Faa", "twice `Faa`"), (30, "FII", "+ `I`"),
    (6, "FaFbc", "flip `FbFac`"), (30, "FLaLb", "map `Fab`"), (20, "FaLa", ": `La`"), (10, "FaMa", "Just"),
    (60, "Sa", "do { `$x` <- `Sb`; `Sa x:b` }"), (20, "Sa", "return `a`"), (20, "Sa", "State (\\`$s` -> `PaI s:I`)"),
    (20, "Sa", "tick >> `Sa`"), (40, "SLa", "mapM `FbSa` `Lb`"), (10, "Sa", "fmap `Fba` `Sb`"), (1, "Aa", "return `a`"),
];

#[rustfmt::skip]
const FAILURE: &[Form] = &[
    (1, "a", "failed"), (1, "a", "error \"e`@n`\""), (2, "a", "head `La`"), (1, "a", "`La` !! `I`"),
    (1, "a", "if `B` then `a` else failed"), (1, "a", "if `B` then error \"e`@n`\" else `a`"),
    (1, "a", "let { `$x` : `$y` = `Lb` } in `a x:b y:Lb`"), (1, "a", "case `Mb` of { Just `$x` -> `a x:b` }"),
    (2, "a", "let { `$x` = error \"e`@n`\" } in `a x:b`"), (1, "a", "let { `$x` = failed } in `a x:b`"),
    (1, "a", "let { `$x` = loop 0 } in `a x:b`"), (1, "a", "`B` &> `a`"),
    (4, "I", "div `I` `I`"), (3, "I", "mod `I` `I`"), (1, "I", "foldr1 max `!LI`"),
    (2, "La", "tail `La`"), (3, "La", "take 2 (`a` : `a` : error \"e`@n`\")"), (2, "La", "`La` ++ failed"),
];

#[rustfmt::skip]
const CHOICE: &[Form] = &[
    (9, "a", "`a` ? `a`"), (4, "a", "let { `$x` = `b` ? `b` } in `a x:b`"), (1, "a", "anyOf `La`"),
    (1, "a", "failed ? `a`"), (1, "a", "fcase `B` of { True -> `a`; _ -> `a` }"),
    (6, "I", "coin"), (2, "I", "double coin"), (2, "I", "coin + coin"), (4, "B", "False ? True"), (2, "d", "samples :: `@d`"),
    (3, "La", "ndinsert `a` `La`"),
];

#[rustfmt::skip]
const FREE: &[Form] = &[
    (3, "a", "let { `$v` :: Bool; `$v` free } in `a v:B`"),
    (1, "a", "let { `$v` :: `@d`; `$v` free } in `a v:d`"),
    (3, "a", "let { `$v` :: `@d`; `$v` free } in (`$v` =:= `d`) &> `a v:d`"),
    (2, "a", "let { `$v`, `$w` free } in (`$v` ++ `$w` =:= `!Ld`) &> `a v:Ld w:Ld`"),
    (1, "a", "let { `$v` free } in (add `$v` `N` =:= `N`) &> `a v:N`"),
    (1, "a", "let { `$v`, `$w` free } in ((`$v`, `d`) =:= (`!e w:d`, `$w` :: `@d`)) &> `a v:e w:d`"),
    (1, "a", "(`!d` =:= `d`) &> `a`"), (1, "a", "(`!d` == `d`) &> `a`"), (1, "d", "ensureNotFree `d`"),
    (1, "a", "`Fda` $## `d`"), (5, "B", "`!d` =:= `d`"), (2, "B", "`!d` === `d`"), (2, "B", "unknown :: Bool"),
    (2, "N", "let { `$v` free } in (`$v` =:= S `N v:N`) &> `$v`"),
];

#[rustfmt::skip]
const CONCURRENCY: &[Form] = &[
    (6, "B", "`B` & `B`"),
    (3, "a", "let { `$v`, `$w` free } in ((`$w` =:= `!e v:d`) & (`$v` =:= `!d`)) &> `a v:d w:e`"),
    (3, "a", "let { `$v`, `$w` free } in ((`$w` =:= `$v` + `I v:I`) & (`$v` =:= `!I`)) &> `a v:I w:I`"),
    (2, "a", "let { `$v`, `$w`, `$u` free; `$x` = `$v` * `I v:I` } \
              in ((`$w` =:= `$x`) & (`$u` =:= `!d x:I`) & (`$v` =:= `!I`)) &> `a u:d w:I x:I`"),
    (1, "a", "let { `$v` free } in ((if `$v` then `B` else True) & (not `$v` ? `$v`)) &> `a v:B`"),
];

#[rustfmt::skip]
const FUNCTIONAL_PATTERNS: &[Form] = &[
    (2, "a", "let { `$g` (_ ++ [`$x`]) = `a x:d` } in `$g` `!Ld`"),
    (2, "a", "let { `$g` (`$y` ++ `$x` : _) = `a x:d y:Ld` } in `$g` `!Ld`"),
    (1, "a", "let { `$g` (dup `$x`) = `a x:d` } in `$g` `!Pdd`"),
    (1, "a", "let { `$g` `$x` `$x` = `a x:d` } in `$g` `!d` `d`"),
    (1, "a", "let { `$g` (add `$x` (S _)) = `a x:N` } in `$g` `N`"),
];

#[rustfmt::skip]
const SETS: &[Form] = &[
    (20, "Ld", "sortValues (set1 (\\`$x` -> `!d x:e` ? `d x:e`) `e`)"), (8, "Ld", "sortValues (set1 anyOf `!Ld`)"),
    (14, "B", "isEmpty (set1 (\\`$x` -> `B x:e` &> `d x:e`) `e`)"),
    (8, "I", "foldValues (+) 0 (set2 `FdFeI` `d` `e`)"),
    (1, "d", "selectValue (set1 `Fed` `e`)"), (1, "d", "chooseValue (set1 `!Fed` `e`)"),
];

#[rustfmt::skip]
const ACTIONS: &[Form] = &[
    (80, "Aa", "do { `$x` <- `Ab`; `Aa x:b` }"), (80, "Aa", "print `!d` >> `Aa`"), (30, "Aa", "return `a`"),
    (20, "Aa", "mapM_ print `!Ld` >> `Aa`"), (20, "Aa", "return $! `a`"), (40, "ALa", "mapM `FbAa` `Lb`"),
    (30, "Aa", "catch `Aa` (\\`$e` -> print `$e` >> `Aa`)"),
];

/// The paragraphs that a program gets if it has one of their words.
#[rustfmt::skip]
pub(super) const PREAMBLE: &[(&str, &str)] = &[
    ("set1 set2", "import Control.Search.SetFunctions"),
    ("Nat Z S", "data Nat = Z | S Nat deriving (Eq, Ord, Show)"),
    ("Tree Leaf Tip Node", "data Tree = Leaf | Tip Int | Node Tree Int Tree deriving (Eq, Ord, Show)"),
    ("add", "add :: Nat -> Nat -> Nat\nadd Z n = n\nadd (S m) n = S (add m n)"),
    ("leq", "leq :: Nat -> Nat -> Bool\nleq Z _ = True\nleq (S _) Z = False\nleq (S m) (S n) = leq m n"),
    ("count", "count :: Nat -> Int\ncount Z = 0\ncount (S n) = 1 + count n"),
    ("peano", "peano :: Int -> Nat\npeano n = if n <= 0 then Z else S (peano (n - 1))"),
    ("flatten", "flatten :: Tree -> [Int]\nflatten Leaf = []\nflatten (Tip x) = [x]\n\
                 flatten (Node l x r) = flatten l ++ x : flatten r"),
    ("insert", "insert :: Int -> Tree -> Tree\ninsert x Leaf = Tip x\ninsert x (Tip y) = insert x (Node Leaf y Leaf)\n\
                insert x (Node l y r) | x < y = Node (insert x l) y r | otherwise = Node l y (insert x r)"),
    ("twice", "twice :: (a -> a) -> a -> a\ntwice f = f . f"),
    ("dup", "dup :: a -> (a, a)\ndup x = (x, x)"),
    ("swap", "swap :: (a, b) -> (b, a)\nswap (x, y) = (y, x)"),
    ("double", "double :: Num a => a -> a\ndouble x = x + x"),
    ("loop", "loop :: Int -> a\nloop n = loop n"),
    ("coin", "coin :: Int\ncoin = 0\ncoin = 1"),
    ("ndinsert", "ndinsert :: a -> [a] -> [a]\nndinsert x ys = x : ys\nndinsert x (y : ys) = y : ndinsert x ys"),
    ("State tick runState", "\
newtype State a = State (Int -> (a, Int))
runState (State f) = f
tick = State (\\n -> (n, n + 1))

instance Functor State where { fmap f m = m >>= return . f }
instance Applicative State where { pure x = State (\\n -> (x, n)); (<*>) = ap }
instance Monad State where { m >>= k = State (\\n -> let { (x, o) = runState m n } in runState (k x) o) }"),
    ("size sample samples", "\
class Sized a where { size :: a -> Int; size _ = 1; sample, samples :: a; samples = sample }
instance Sized Int where { size n = abs n; sample = 7; samples = 1 ? 2 }
instance Sized Bool where { sample = True; samples = True ? False }
instance Sized Nat where { size = count; sample = S Z }
instance Sized Tree where { size = size . flatten; sample = Tip sample }
instance Sized a => Sized [a] where { size = foldr ((+) . size) 0; sample = [sample]; samples = [samples, samples] }
instance Sized a => Sized (Maybe a) where { size = maybe 0 size; sample = Just sample }
instance (Sized a, Sized b) => Sized (a, b) where { size (x, y) = size x * size y; sample = (sample, sample) }"),
];
