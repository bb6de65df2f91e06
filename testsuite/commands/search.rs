//! The searches and their limits, and encapsulation beside them.

use crate::support::Project;

const SEARCHES: &str = "\
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Control.Search.Unsafe
data Nat = Z | S Nat
spin :: Int -> Int
spin n = if n < 0 then n else spin (n + 1)
from :: Int -> Int
from n = n ? from (n + 1)
bits :: [Bool]
bits = ((False ? True) : bits) ? []
plus Z n = n
plus (S m) n = S (plus m n)
";

#[test]
fn fair_searches_give_short_derivations_first_and_each_answer_once() {
    let project = Project::with_main(SEARCHES);
    for search in ["bfs", "iddfs"] {
        project.eval_everywhere("bits", &["--search", search, "--max", "3"]).gives("[]\n[False]\n[True]\n");
        project
            .eval_everywhere("1 ? length [1 .. 3000] ? 1", &["--search", search, "--distinct"])
            .gives("1\n3000\n");
        assert_eq!(
            project
                .eval_everywhere("1 ? length [1 .. 3000] ? 1", &["--search", search])
                .stdout
                .lines()
                .count(),
            3
        );
        project.eval_everywhere("failed ? head []", &["--search", search]).ends(3, "", "no value");
    }
}

#[test]
fn fair_searches_get_past_loops_in_sets_and_in_woken_conjuncts() {
    let project = Project::with_main(SEARCHES);
    for search in ["bfs", "iddfs"] {
        let first = |goal| project.eval_everywhere(goal, &["--search", search, "--max", "1"]);
        first("isEmpty (set1 spin 0) ? True").gives("True\n");
        first("spin 0 ? length (sortValues (set1 anyOf [1 .. 2000]))").gives("2000\n");
        first("let x free in (spin x < 0 & x =:= (0 ? -1)) &> x").gives("(-1)\n");
        first("let x, y free in (y =:= (0 ? 1) + x & x =:= 5 & y > 5) &> y").gives("6\n");
        first("let x free in (0 ? 1) + x ? length [1 .. 2000]").gives("2000\n");
    }
}

#[test]
fn steps_are_counted_alike_at_every_level() {
    let project = Project::with_main(SEARCHES);
    // One step is the goal's own.
    project.eval_everywhere("plus (S (S Z)) Z", &["--steps", "4"]).gives("S (S Z)\n");
    project.eval_everywhere("plus (S (S Z)) Z", &["--steps", "3"]).ends(6, "", "stopped after 3 steps");
    project.eval_everywhere("from 0", &["--steps", "7"]).ends(6, "0\n1\n", "stopped after 7 steps");
    project.eval_everywhere("isEmpty (set1 spin 0)", &["--steps", "100"]).ends(6, "", "stopped");
}

#[test]
fn distinct_drops_variants_only() {
    let project = Project::with_main(SEARCHES);
    let goal = "(_, _) ? (_, _) ? (let x free in (x, x)) ? (Z, _) :: (Nat, Nat)";
    project.eval_everywhere(goal, &["--distinct"]).gives("(_a,_b)\n(_a,_a)\n(Z,_a)\n");
}

#[test]
fn an_encapsulated_search_waits_for_a_variable_from_outside() {
    let project = Project::with_main(SEARCHES);
    let answer = |goal| project.eval_everywhere(goal, &[]);
    answer("y =:= allValues (not x) & x =:= True where x, y free").gives("{x=True, y=[False]} True\n");
    answer("allValues (not x) where x free").ends(5, "", "`allValues` at <goal>:1");
    answer("allValues (Just x ? Nothing) where x free").gives("{x=x} [Just x,Nothing]\n");
    answer("allValues (let x free in not x)").gives("[False,True]\n");
    answer("rewriteAll (not x ? True) where x free").gives("{x=x} [True]\n");
    answer("let xs = 1 : xs; x free in (x =:= Z, allValues (take 2 xs))").gives("(True,[[1,1]])\n");
}

#[test]
fn a_choice_that_a_function_argument_has_captured_stays_outside_the_set() {
    let project = Project::with_main(SEARCHES);
    project.eval_everywhere("sortValues (set2 ($) (+ (1 ? 2)) 10)", &[]).gives("[11]\n[12]\n");
}

#[test]
fn a_search_tree_is_lazy() {
    let project = Project::with_main(SEARCHES);
    project.eval_everywhere("take 3 (allValuesDFS (someSearchTree (from 5)))", &[]).gives("[5,6,7]\n");
}
