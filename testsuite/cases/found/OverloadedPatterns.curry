-- Numbers in functional patterns, at several types.
data Nat = Z | S Nat

instance Num Nat where
  Z   + n = n
  S m + n = S (m + n)
  fromInt n = if n == 0 then Z else S (fromInt (n - 1))

afterMinusOne :: (Data a, Num a) => [a] -> a
afterMinusOne (_ ++ (-1) : x : _) = x

beforeHalf :: (Data a, Fractional a) => [a] -> a
beforeHalf (_ ++ [x, 0.5] ++ _) = x

inferred (_ ++ [(0, x)]) = x

lessTwo :: Nat -> Nat
lessTwo (2 + n) = n

-- A number outside the functional pattern still fixes the type.
mixed 1 (_ ++ [2]) = True

local :: (Bool, Bool)
local = (ends [1 :: Int], ends [1.0 :: Float])
  where ends (_ ++ [1]) = True

aliased :: (Data a, Num a) => [a] -> [a]
aliased (_ ++ end@[1, _]) = end

lazily :: [Maybe Float] -> Float
lazily (_ ++ [~(Just 1), Just x]) = x
