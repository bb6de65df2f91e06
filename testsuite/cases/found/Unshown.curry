-- What a function has captured is not printed, so its variables take no names.
beside :: Int -> (Int -> Int, Bool)
beside n = let m = length [1 .. n] in ((+ m), unknown)
