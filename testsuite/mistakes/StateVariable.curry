data State = On | Off

step :: (state -> state) -> state -> [state]
step f s = [s] ++ f s
-- A list with this one element is written
