module ImpliedLib (Shape (radius), Pass (holder), Cell (content), square, cell) where

data Shape = Circle { radius :: Int } | Ring { radius :: Int, hole :: Int } | Square Int

data Pass = Token { holder :: String }

newtype Cell = MkCell { content :: Int }

square :: Shape
square = Square 2

cell :: Cell
cell = MkCell 9
