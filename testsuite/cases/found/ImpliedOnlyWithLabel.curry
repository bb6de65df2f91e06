-- `Square` has no exported label, so it stays hidden.
import ImpliedLib

side :: Shape -> Int
side (Square n) = n
