{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=defaultrules #-}
f :: Float -> String
f 0 = "zero"
f'default _ = "other"
