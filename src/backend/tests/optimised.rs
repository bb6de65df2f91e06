use crate::pipeline::testing::{explained, snapshots};
use crate::pipeline::{Level, Stage};

fn clauses(source: &str) -> String {
    explained(source, Stage::Prolog, Level::Optimised)
}

snapshots! {
    clauses;
    demanded_arguments_need_no_thunk: "fac :: Int -> Int\nfac n = if n == 0 then 1 else n * fac (n - 1)\nmain = fac 10",
    a_field_may_be_a_thunk: "len :: [a] -> Int\nlen [] = 0\nlen (_ : xs) = 1 + len xs\nmain = len (words \"a b\")",
    any_caller_may_bring_free_variables: "len :: [a] -> Int\nlen [] = 0\nlen (_ : xs) = 1 + len xs\n",
    a_producer_runs_ahead: "from :: Int -> [Int]\nfrom n = n : from (n + 1)\nmain = let ns = from 0 in (ns !! 9, ns !! 8)",
    evaluated_terms_unify_as_prolog_s: "member :: Data a => a -> [a] -> Bool\nmember x (y : ys) = x =:= y ? member x ys\nmain = member (Just x) [Nothing, Just 'a'] where x free",
    an_accumulator_tries_strict_code: "step :: [Int] -> [Int]\nstep [] = []\nstep (x : xs) = 2 * x : step xs\nrun :: Int -> [Int] -> [Int]\nrun n xs = if n == 0 then xs else run (n - 1) (step xs)\nmain = run 9 [1, 2]",
    choices_are_prolog_s: "insert x ys = x : ys\ninsert x (y : ys) = y : insert x ys\nmain = insert 'a' \"bc\"",
}
