-- Regular expressions matched by derivatives: smart constructors and derived equality.
data Re = None | Empty | Sym Char | Alt Re Re | Seq Re Re | Star Re
  deriving Eq

alt :: Re -> Re -> Re
alt r s | r == None = s
        | s == None = r
        | r == s    = r
        | otherwise = Alt r s

andThen :: Re -> Re -> Re
andThen r s = case r of
  None  -> None
  Empty -> s
  _     -> Seq r s

nullable :: Re -> Bool
nullable None      = False
nullable Empty     = True
nullable (Sym _)   = False
nullable (Alt r s) = nullable r || nullable s
nullable (Seq r s) = nullable r && nullable s
nullable (Star _)  = True

derivative :: Re -> Char -> Re
derivative None      _ = None
derivative Empty     _ = None
derivative (Sym a)   c = if a == c then Empty else None
derivative (Alt r s) c = alt (derivative r c) (derivative s c)
derivative (Seq r s) c | nullable r = alt first (derivative s c)
                       | otherwise  = first
 where first = andThen (derivative r c) s
derivative (Star r)  c = andThen (derivative r c) (Star r)

matches :: Re -> String -> Bool
matches r = nullable . foldl derivative r

word :: String -> Re
word = foldr (Seq . Sym) Empty

-- The digits of a number in base three, as letters.
spell :: Int -> String
spell k = "abc" !! (k `mod` 3) : if k < 3 then "" else spell (k `div` 3)

bench :: Int -> Int
bench n = length (filter (matches re) [spell (k * 7919) | k <- [1 .. n]])
 where
  letter = foldr1 Alt (map Sym "abc")
  re     = Seq (Star letter) (Seq (Alt (word "abba") (word "cab")) (Star (Alt (word "ab") letter)))
