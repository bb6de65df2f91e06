-- A rule tells the two zeros apart, as unification with a clause does. A case compares as == does.
rule, only, choice :: Float -> Int
rule 0.0 = 0
rule (-0.0) = 1
only x = case x of 0.0 -> 0
choice x = case x of { 1.0 -> 1; 0.0 -> 0 }

pair :: (Float, Bool) -> Int
pair p = case p of { (0.0, True) -> 0; (-0.0, False) -> 1; _ -> 2 }
