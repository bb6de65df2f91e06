{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=contracts --optF=-e #-}

positive :: Int -> Int
positive x = x

positive'pre :: Int -> Bool
positive'pre x = x > 0 ? x >= 1
