use crate::pipeline::testing::{explained, snapshots};
use crate::pipeline::{Level, Stage};

/// Of the core as it is written.
fn facts(source: &str) -> String {
    explained(source, Stage::Facts, Level::Textbook(Default::default()))
}

snapshots! {
    facts;
    a_structural_recursion_is_total: "len :: [a] -> Int\nlen [] = 0\nlen (_ : xs) = 1 + len xs\nmain = len \"abc\"",
    counting_to_a_bound_ends: "up, down :: Int -> [Int]\nup n = if n > 9 then [] else n : up (n + 1)\ndown n = if n == 0 then [] else n : down (n - 1)\nmain = (up 1, down 9)",
    a_lazy_part_has_its_own_effects: "pair :: Int -> (Int, Int)\npair n = (div 1 n, 0 ? failed)\nmain = pair 0",
    one_variable_taxes_only_its_uses: "flip' :: Bool -> Bool\nflip' True = False\nflip' False = True\nplain, open :: Bool\nplain = flip' True\nopen = flip' unknown\nmain = (plain, open)",
    a_rigid_operation_waits: "next :: Int -> Int\nnext n = n + 1\nmain = next x where x free",
    a_recursive_binding_may_need_itself: "knot :: [Bool]\nknot = let xs = True : filter not xs in xs\nmain = knot !! 1",
}
