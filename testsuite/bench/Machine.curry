-- Expressions compiled to a stack machine, and run: an accumulating compiler and a loop over instructions.
data Expr  = Num Int | Arg | Plus Expr Expr | Times Expr Expr | IfOdd Expr Expr Expr
data Instr = Push Int | Load | Add | Mul | SkipUnlessOdd Int | Skip Int

compile :: Expr -> [Instr]
compile (Num k)       = [Push k]
compile Arg           = [Load]
compile (Plus a b)    = compile a ++ compile b ++ [Add]
compile (Times a b)   = compile a ++ compile b ++ [Mul]
compile (IfOdd c a b) = compile c ++ [SkipUnlessOdd (length yes + 1)] ++ yes ++ [Skip (length no)] ++ no
 where yes = compile a
       no  = compile b

run :: Int -> [Instr] -> [Int] -> Int
run _   []       (top : _) = top
run arg (i : is) stack     = case (i, stack) of
  (Push k, _)              -> run arg is (k : stack)
  (Load, _)                -> run arg is (arg : stack)
  (Add, y : x : s)         -> run arg is ((x + y) `mod` 1009 : s)
  (Mul, y : x : s)         -> run arg is (x * y `mod` 1009 : s)
  (SkipUnlessOdd k, c : s) -> run arg (if odd c then is else drop k is) s
  (Skip k, _)              -> run arg (drop k is) stack

sample :: Int -> Int -> Expr
sample depth seed
  | depth == 0 = if even seed then Arg else Num (seed `mod` 10)
  | otherwise  = case seed `mod` 4 of
      0 -> IfOdd (part 1) (part 2) (part 3)
      1 -> Times (part 1) (part 2)
      _ -> Plus (part 1) (part 2)
 where part k = sample (depth - 1) ((seed * 31 + k * 17) `mod` 1013)

bench :: Int -> Int
bench n = foldr (+) 0 [run arg code [] | seed <- [1 .. n], let code = compile (sample 6 seed), arg <- [1 .. 10]]
