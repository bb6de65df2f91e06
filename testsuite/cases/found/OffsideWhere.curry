-- A `where` left of its rule belongs to the nearest rule around it that has none, or else to that rule.
data Coin = Coin Int

deep :: Int -> Int
deep n = first n
  where    first a = second 1
         where second b = third 2
    where third c = a + b + c

sibling :: Int -> Int
sibling n = inner 1 + other
  where   other = 20
          inner a = one + two
    where
      one = a
      two = n

level :: Int -> Int
level n = inner 1 + other
  where inner a = more
        where more = a + n
        other = 20

inLet :: Int -> Int
inLet n = let inner a = more
            where more = a + n
          in inner 2

class Worth a where
    worth :: a -> Int
    worth _ = least
  where least = 1

instance Worth Bool

instance Worth Coin where
    worth (Coin c) = double
  where double = 2 * c

inAlternative :: Bool -> Int
inAlternative b = case b of
  True -> twice 1
    where twice m = step m + step m
          where step k = more 1
              where more j = j + k
  False -> 0

ioInStatement :: IO Int
ioInStatement = do
  let next x = more
    where more = x + 1
  return (next 1)

-- In the rest the outer rule has no `where` of its own, and keeps the claim.
afterCase :: Bool -> Int
afterCase b = case b of
    True  -> shared
    False -> helper 1
      where helper k = k + shared
      where shared = 7

ioAfterDo :: IO Int
ioAfterDo = do
    let first = shared
    return (first + second)
  where shared = 3
        second = 4

afterLet :: Int
afterLet = let a = shared in a + shared
  where shared = 5
