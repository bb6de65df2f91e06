use crate::backend::link::Settings;
use crate::ir::core::print_function;
use crate::pipeline::testing::{checked, snapshots};
use crate::pipeline::{Artifact, Level};
use crate::support::name::Global;

/// All that `f` reaches, after the last pass.
fn optimised(source: &str) -> String {
    let mut front_end = checked(source);
    let (mut program, roots) = (front_end.program_with(&[]), [Global::new("M".into(), "f")]);
    let (request, mut text) =
        (program.request(&roots, Level::Optimised, &Settings::default()), String::new());
    let observe = |artifact: Artifact| {
        if let Artifact::Core(core) = artifact {
            text.extend(core.functions.iter().map(|(&name, function)| print_function(name, function) + "\n"));
        }
        Ok::<(), String>(())
    };
    program.compile(&request, observe).unwrap();
    text
}

snapshots! {
    optimised;
    small_functions_are_inlined: "f :: Int -> Int\nf x = twice (+ 2 * 3) x\ntwice g = g . g",
    a_choice_stays_shared: "f :: Int\nf = double (0 ? 1)\ndouble x = x + x",
    a_case_meets_its_constructor: "f a b = if not (a && b) then 'y' else 'n'",
    functions_are_specialised: "f :: Int -> [Int] -> [Int]\nf n xs = map (* n) xs",
    dictionaries_are_specialised: "f :: [Char] -> Bool\nf xs = elem 'a' xs",
    lists_are_fused: "f :: Int -> Int\nf n = foldr (+) 0 (map (* 2) [1 .. n])",
    arity_is_raised: "f :: [Bool] -> Bool\nf bs = both (both null) bs\nboth p = \\xs -> p xs || p (drop 1 xs)",
    a_growing_argument_is_not_fixed: "f :: [Int] -> Int\nf ns = walk ns (+ 1)\nwalk :: [Int] -> (Int -> Int) -> Int\nwalk [] k = k 0\nwalk (n : ns) k = walk ns (\\v -> k (v * n))",
    a_function_that_is_only_stored_is_not_fixed: "f :: [Bool] -> [Bool -> Bool]\nf bs = pad not bs\npad _ [] = []\npad g (_ : bs) = g : pad g bs",
    equal_functions_are_merged: "f :: [Bool] -> ([Bool], [Bool])\nf bs = (map (\\b -> not b) bs, map (\\c -> not c) bs)",
    a_table_is_not_built_at_each_call: format!("f :: [Int] -> [Bool]\nf ns = map known ns\nknown :: Int -> Bool\nknown = flip elem {:?}", (1..=20).collect::<Vec<_>>()),
    a_pattern_s_function_is_inverted: "data N = Z | S N\nadd Z n = n\nadd (S m) n = S (add m n)\nf :: N -> N\nf (add _ (S x)) = x",
    a_function_is_unified_as_it_builds: "f :: [Bool] -> Bool\nf xs | ys ++ [y] =:= xs = y where y, ys free",
    a_conjunction_that_cannot_wait_is_a_sequence: "f :: (Bool, Bool)\nf | x =:= True & y =:= not x = (x, y) where x, y free",
    a_conjunction_that_may_wait_stays: "f :: Int\nf | y =:= x + 1 & x =:= 2 = y where x, y free",
    an_appended_result_gets_a_tail: "data T = L | N T Bool T\nf L = []\nf (N l x r) = f l ++ [x] ++ f r",
    derived_equality_is_direct: "data T = A | B | C T | D Bool deriving Eq\nf :: Bool\nf = g 9 == g 8\ng :: Int -> T\ng n = if n == 0 then A else C (g (n - 1))",
    a_functional_pattern_becomes_a_scan: "f :: [Bool] -> Bool\nf (_ ++ [x]) = x",
}
