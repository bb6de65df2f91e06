-- Balls that bounce in a box: nested records, field selection and update.
import Data.List (sum)

data Vector = Vector { x :: Int, y :: Int }

data Ball = Ball { position :: Vector, velocity :: Vector, mass :: Int, bounces :: Int }

data World = World { width :: Int, height :: Int, balls :: [Ball], clock :: Int, impulse :: Int }

move :: Ball -> Ball
move ball@(Ball { position = p, velocity = v }) = ball { position = Vector { x = x p + x v, y = y p + y v } }

bounce :: World -> Ball -> Ball
bounce world ball
  | outside (x p) (x v) (width world)  = turn v { x = negate (x v) }
  | outside (y p) (y v) (height world) = turn v { y = negate (y v) }
  | otherwise                          = ball
 where
  p = position ball
  v = velocity ball
  turn new = ball { velocity = new, bounces = bounces ball + 1 }
  outside place speed limit = place < 0 && speed < 0 || place > limit && speed > 0

step :: World -> World
step world = world { balls = moved, clock = clock world + 1, impulse = impulse world + sum (map mass low) }
 where
  moved = map (bounce world . move) (balls world)
  low   = filter ((< 0) . y . position) moved

newBall :: Int -> Ball
newBall i = Ball { position = Vector { x = 13 * i, y = 7 * i }
                 , velocity = Vector { x = i `mod` 7 + 1, y = i `mod` 5 - 6 }
                 , mass = i, bounces = 0 }

bench :: Int -> Int
bench n = impulse final + sum [bounces b + x (position b) | b <- balls final]
 where
  start = World { width = 640, height = 480, balls = map newBall [1 .. 40], clock = 0, impulse = 0 }
  final = until ((== n) . clock) step start
