-- A block without an action needs no monad.
doubled :: Int -> Int
doubled x = do
  let y = x + 1
  y * 2
