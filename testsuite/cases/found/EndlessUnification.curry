-- A variable is unified with a cyclic list, whose first element decides the matter.
withHead :: Int -> Bool
withHead x = let { xs = x : xs; v free } in v =:= xs

itself :: Bool
itself = let { bs = (v =:= bs) : bs; v free } in head bs
