-- Values that nothing can give a value.

-- Prolog sees that the comparison would have an unbound operand.
guarded :: (Int, Int)
guarded = let v free in (case v of { 1 -> min 0 v; _ -> 0 }, v)

itself :: Int
itself = let x = x in x

each :: Bool
each = let { x = y; y = x } in x
