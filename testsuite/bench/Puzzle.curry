-- Who owns the zebra? Clues as constraints on a street of free variables, solved once for each of n visitors.
import Data.List (sum)

data Colour = Red | Green | Ivory | Yellow | Blue
data Nation = English | Spanish | Ukrainian | Norwegian | Japanese
data Pet    = Dog | Snails | Fox | Horse | Zebra
data Drink  = Coffee | Tea | Milk | Juice | Water
data Sport  = Chess | Golf | Rugby | Tennis | Judo
data House  = House Colour Nation Pet Drink Sport

among :: Data a => a -> [a] -> Bool
among x (y:ys) = x =:= y ? among x ys

leftOf :: Data a => a -> a -> [a] -> Bool
leftOf x y (a:b:rest) = (x =:= a && y =:= b) ? leftOf x y (b : rest)

nextTo :: Data a => a -> a -> [a] -> Bool
nextTo x y street = leftOf x y street ? leftOf y x street

clues :: [House] -> Bool
clues street =
     street =:= [House _ Norwegian _ _ _, _, House _ _ _ Milk _, _, _]
  && among (House Red English _ _ _) street
  && among (House _ Spanish Dog _ _) street
  && among (House Green _ _ Coffee _) street
  && among (House _ Ukrainian _ Tea _) street
  && leftOf (House Ivory _ _ _ _) (House Green _ _ _ _) street
  && among (House _ _ Snails _ Chess) street
  && among (House Yellow _ _ _ Golf) street
  && nextTo (House _ _ _ _ Rugby) (House _ _ Fox _ _) street
  && nextTo (House _ _ _ _ Golf) (House _ _ Horse _ _) street
  && among (House _ _ _ Juice Tennis) street
  && among (House _ Japanese _ _ Judo) street
  && nextTo (House _ Norwegian _ _ _) (House Blue _ _ _ _) street

-- The number of the house that has the pet.
home :: Pet -> Int
home pet | clues street && among (House _ _ Zebra _ _) street
           && among (number, House _ _ pet _ _) (zip [1 ..] street) = number
 where street, number free

bench :: Int -> Int
bench n = sum [visitor * home (pets !! (visitor `mod` 5)) | visitor <- [1 .. n]]
 where pets = [Dog, Snails, Fox, Horse, Zebra]
