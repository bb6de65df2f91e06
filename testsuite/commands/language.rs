//! Corners of the language that the conformance cases leave out.

use crate::support::Project;

#[track_caller]
fn check(source: &str, goal: &str, answers: &str) {
    Project::with_main(source).eval_everywhere(goal, &[]).gives(answers);
}

#[test]
fn rules_are_tried_in_the_order_of_the_text() {
    check("f _ = 1\nf True = 2\nf _ = 3\nf True = 4\n", "f True", "1\n2\n3\n4\n");
}

#[test]
fn a_newtype_pattern_evaluates_nothing() {
    check("newtype N = N Int\nf (N _) = 1\n", "(f failed, map N [2])", "(1,[N 2])\n");
}

#[test]
fn a_case_passes_over_an_alternative_that_is_known_to_clash() {
    let source = "f p = case p of { (_, Just 1) -> 1; (True, Just _) -> 2; _ -> 3 }\n";
    check(source, "f (failed, Nothing)", "3\n");
}

#[test]
fn float_patterns_compare_as_numbers() {
    check(
        "f :: Float -> Int\nf x = case x of { 0 -> 1; 1 -> 2; 2 -> 3; 3 -> 4; _ -> 5 }\n",
        "map f [-0.0, 3, 0.5]",
        "[1,4,5]\n",
    );
    check("", "(2 ** 0, 0 ** 0, sqrt (-1), log 0)", "(1.0,1.0,NaN,(-Infinity))\n");
}

#[test]
fn surrogates_are_characters() {
    let source = "high c = case c of { '\\xD800' -> True; _ -> False }\n";
    check(
        source,
        "(map high \"a\\xD800\", chr 55297 > '\\xD800', \"\\xDFFF\")",
        "([False,True],True,\"\\57343\")\n",
    );
}

#[test]
fn constructors_may_be_named_like_the_terms_of_the_runtime() {
    let source = "{-# OPTIONS_FRONTEND --case-mode=free #-}\ndata T = thunk Int Int | partial Int T | true | dynamic\n";
    check(
        source,
        "x =:= [thunk 1 2, partial 1 true, dynamic] where x free",
        "{x=[thunk 1 2,partial 1 true,dynamic]} True\n",
    );
}

#[test]
fn an_error_is_not_raised_before_an_earlier_failure() {
    let project = Project::with_main("f :: Int -> Int -> Int\nf a b = a `div` 0 + b\ng (Just a) b = a + b\n");
    project.eval_everywhere("f 1 failed", &[]).ends(4, "", "division by zero");
    project.eval_everywhere("g Nothing (error \"early\")", &[]).ends(3, "", "no value");
}

#[test]
fn a_number_that_is_never_needed_is_never_squared() {
    check(
        "f :: Int -> Int -> Int\nf n x = if n == 0 then 0 else f (n - 1) (if n < 0 then x else x * x)\ng :: Int -> Int -> [Int]\ng n x = if n == 0 then [0, x] else g (n - 1) (x * x)\n",
        "(f 100 3, head (g 100 3))",
        "(0,0)\n",
    );
}

#[test]
fn terms_are_shown_read_and_compared_without_their_types() {
    let source = "import System.IO.Unsafe\ndata T = Z | T Int T | Char :& Bool\n";
    let term = "Just (T (-1) Z, 'Z' :& True, \"a\\n\")";
    check(
        source,
        &format!("putStrLn (showAnyTerm ({term}))"),
        "(Just ((T (-1) Z),((:&) 'Z' True),\"a\\n\"))\n",
    );
    let read = format!("readAnyUnqualifiedTerm [\"Main\", \"Prelude\"] (showAnyTerm ({term})) === {term}");
    check(source, &read, "True\n");
    check(source, "showAnyTerm [x, Z] where x free", "{x=x} \"[_0,Z]\"\n");
    check(source, "showAnyExpression (not True)", "\"(not True)\"\n");
}

#[test]
fn an_overloaded_equality_in_a_guard_costs_nothing_without_free_variables() {
    let project = Project::with_main(
        "same :: Eq a => a -> a -> Bool\nsame x y | x == y = True\n\
         final :: (Data a, Eq a) => [a] -> a\nfinal xs | _ ++ [x] == xs = x where x free\n",
    );
    let unifies = |goal, level: &[&str]| {
        let outcome = project.korma(&[&["build", "Main.curry", "-o", "-", "-e", goal], level].concat());
        assert!(outcome.stdout.contains(":-"), "{}", outcome.stderr);
        outcome.stdout.contains("strict_unify")
    };
    for level in [&[][..], &["-O0"]] {
        assert!(!unifies("same [[1 .. 9]] [[1 .. 9]]", level));
        assert!(unifies("final [[1 .. 9]]", level));
    }
}

#[test]
fn long_patterns_deep_terms_and_wide_branches_can_be_loaded() {
    let text = "ab".repeat(2000);
    check(
        &format!("f s = case s of {{ {text:?} -> 1; _ -> 2 }}\n"),
        &format!("map f [{text:?}, \"ab\"]"),
        "[1,2]\n",
    );
    let chain = "infixl 5 :>\ndata L = N | L :> Int\nlen N = 0\nlen (a :> _) = 1 + len a\n";
    check(&format!("{chain}long = N{}\n", " :> 1".repeat(30_000)), "len long", "30000\n");
    let lets: String = (0..1100).map(|at| format!("v{at} = length (show (k + {at})); ")).collect();
    let sum = (0..1100).map(|at| format!("v{at}")).collect::<Vec<_>>().join(", ");
    let wide = format!(
        "data C = A | B | C | D | E\nf :: Int -> C -> [Int]\nf k c = let {{ {lets}vs = [{sum}] }} in \
         [length vs, case c of {{ A -> length [{sum}]; B -> 1; C -> 2; D -> 3; E -> 4 }}]\n"
    );
    check(&wide, "map (f 1) [A, E]", "[[1100,1100],[1100,4]]\n");
}
