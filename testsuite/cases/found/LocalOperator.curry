-- The names of an operator and of its local one spell that of a third.
(<|.|>), (<|) :: Int -> Int -> Int
a <|.|> b = a * b
a <| b = a |> b
  where (|>) :: Int -> Int -> Int
        x |> y = x + y
