-- A name may stand again on a left side in any form of pattern.
data Span = Span { from :: [Int], to :: [Int] }

aliasLast :: [Int] -> [Int] -> Int
aliasLast xs xs@(x:_) = x + length xs

aliasFirst :: [Int] -> [Int] -> Int
aliasFirst xs@(x:_) xs = x + length xs

thrice :: Data a => Maybe a -> Maybe a -> Maybe a -> a
thrice m@(Just x) m@(Just _) m@_ = x

plainThenAlias :: [Int] -> Int
plainThenAlias (half ++ half@(x:_)) = x + length half

aliasThenPlain :: [Int] -> Int
aliasThenPlain (half@(x:_) ++ half) = x + length half

across :: [Int] -> [Int] -> [Int]
across end@[_, _] (front ++ end@(_:_)) = front

around :: [Int] -> [Int] -> Int
around whole@(_ ++ [x]) whole@(y:_) = x + y

reordered :: Span -> Int
reordered (Span { to = ends@(x:_), from = ends@(_:_) }) = x

lazily :: Int -> (Int, Int) -> Int
lazily x ~(x, y) = y

inferred xs@(_:_) xs@_ = xs
