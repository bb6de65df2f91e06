-- A number in a functional pattern finds a type even where nothing is a default.
default ()

endsInZero (_ ++ [0]) = True

never :: Bool
never = endsInZero []

some :: Bool
some = endsInZero [1, 0]
