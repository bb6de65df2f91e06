//! What the forms use besides the Prelude. A program gets each piece of which it has one of the words.

#[rustfmt::skip]
pub(super) const IMPORTS: &[(&str, &str)] = &[
    ("set1 set2", "import Control.Search.SetFunctions"),
    ("allValues oneValue someValue isFail rewriteAll", "import Control.Search.Unsafe"),
    ("getAllValues getOneValue", "import Control.Search.AllValues"),
    ("someSearchTree getSearchTree", "import Control.Search.SearchTree hiding (someValue)"),
    ("IORef newIORef", "import Data.IORef"),
];

#[rustfmt::skip]
pub(super) const PARAGRAPHS: &[(&str, &str)] = &[
    ("Entry Item Link key item next", "\
data Entry a = Item { key :: Int, item :: a } | Link { key :: Int, item :: a, next :: Entry a }
  deriving (Eq, Ord, Show)"),
    ("entries", "entries :: Entry a -> [(Int, a)]\nentries (Item k x) = [(k, x)]\nentries (Link k x e) = (k, x) : entries e"),
    ("linked", "linked :: (Int -> a) -> Int -> Entry a\n\
                linked f n = if n <= 0 then Item n (f n) else Link n (f n) (linked f (n - 1))"),
    ("mapTree", "mapTree :: (Int -> Int) -> Tree -> Tree\nmapTree _ Leaf = Leaf\nmapTree f (Tip x) = Tip (f x)\n\
                 mapTree f (Node l x r) = Node (mapTree f l) (f x) (mapTree f r)"),
    ("Nat Z S", "data Nat = Z | S Nat deriving (Eq, Ord, Show)"),
    ("Tree Leaf Tip Node", "data Tree = Leaf | Tip Int | Node Tree Int Tree deriving (Eq, Ord, Show)"),
    ("Shade shade Green", "data Shade = Red | Green | Blue | Grey deriving (Eq, Enum)\nshade :: Int -> Shade\nshade n = toEnum (mod n 4)"),
    ("within", "within :: [Tree] -> Tree -> Tree\nwithin [] t = t\n\
                within (s : ss) t = Node (within ss t) 1 s ? Node s 2 (within ss t)"),
    ("wrapped", "wrapped :: Tree -> Tree\nwrapped t = t ? Node t 0 Leaf ? Node Leaf unknown t"),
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
instance (Sized a, Sized b) => Sized (a, b) where { size (x, y) = size x * size y; sample = (sample, sample) }
instance Sized Float where { sample = 0.5; samples = 0.0 ? negate 0.0 }
instance Sized Char where { size = ord; sample = 'a' }
instance Sized a => Sized (Entry a) where { size e = key e + size (item e); sample = Item 1 sample }"),
    ("prune", "\
class Prune a where { prune :: Int -> a -> a; prune _ x = x; stump :: a }
instance Prune Int where { stump = 0 }
instance Prune Float where { stump = 0.0 }
instance Prune Char where { stump = 'z' }
instance Prune Bool where { stump = False }
instance Prune Nat where { stump = Z; prune _ Z = Z; prune n (S m) = S (below n m) }
instance Prune Tree where { stump = Leaf; prune n t = fcase t of { Node l x r -> Node (below n l) x (below n r); Tip _ -> t; Leaf -> t } }
instance Prune a => Prune [a] where { stump = []; prune _ [] = []; prune n (x : xs) = prune n x : below n xs }
instance Prune a => Prune (Maybe a) where { stump = Nothing; prune n = fmap (prune n) }
instance (Prune a, Prune b) => Prune (a, b) where { stump = (stump, stump); prune n (x, y) = (prune n x, prune n y) }
instance Prune a => Prune (Entry a) where { stump = Item 0 stump; prune n (Item k x) = Item k (prune n x); prune n (Link k x e) = Link k (prune n x) (below n e) }
below :: Prune a => Int -> a -> a
below n x = if n <= 0 then stump else prune (n - 1) x"),
];
