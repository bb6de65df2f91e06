//! `korma run --why`.

use crate::support::Project;

const PROGRAM: &str = "import Control.Search.Unsafe
data T = A | B Int T
fac :: Int -> Int
fac 0 = 1
fac n | n > 0 = n * fac (n - 1)
firstBig xs = head (filter (> 10) xs)
pick t = case t of
  A -> 1
total k xs = go xs
 where go (y : ys) = k + y + go ys
lastOf (_ ++ [x]) = x
initials xs = map head xs
second _ (Just x) = x
";

#[track_caller]
fn explains(goal: &str, lines: &[&str]) {
    let outcome = Project::with_main(PROGRAM).eval(goal, &["--why"]);
    let explanation = outcome.stderr.split_once("no value\n").map_or("", |it| it.1);
    let places = explanation.lines().map(|line| match line.trim_start().split_once(": ") {
        Some((place, rest)) if place.starts_with("Prelude.curry:") => format!("Prelude: {rest}"),
        _ => line.trim_start().to_owned(),
    });
    assert_eq!(
        (outcome.status, places.collect::<Vec<_>>()),
        (3, lines.iter().map(|it| it.to_string()).collect())
    );
}

#[test]
fn a_rule_that_does_not_match_counts_only_if_no_other_applies() {
    explains(
        "fac 3 + fac (-1)",
        &["Main.curry:4: `fac (-1)` matches no rule", "Main.curry:5: `fac (-1)` has no guard that holds"],
    );
}

#[test]
fn a_library_function_comes_with_the_users_call() {
    explains(
        "firstBig [1, 2]",
        &["Prelude: `head []` matches no rule", "Main.curry:6: called from `firstBig [1,2]`"],
    );
}

#[test]
fn the_caller_is_the_one_that_made_a_lazy_call_and_not_the_one_that_needs_it() {
    explains(
        "pick (only (initials [[]])) where only [x] = x",
        &["Prelude: `head []` matches no rule", "Main.curry:12: called from `initials [[]]`"],
    );
}

#[test]
fn arguments_are_shown_as_written_and_as_far_as_they_are_evaluated() {
    explains("second (length [1 ..]) Nothing", &["Main.curry:13: `second _ Nothing` matches no rule"]);
    explains("pick (B 1 A)", &["Main.curry:7: `pick (B 1 A)` has no alternative for `B 1 A`"]);
    explains(
        "total 1 [2]",
        &[
            "Main.curry:10: `total.go []` matches no rule",
            "Main.curry:10: called from `total.go [2]`",
            "Main.curry:9: called from `total 1 [2]`",
        ],
    );
}

#[test]
fn equations_and_functional_patterns_are_explained() {
    explains("lastOf \"\"", &["Main.curry:11: `lastOf []` matches no rule"]);
    explains("x ++ [1] =:= [2] where x free", &["<goal>:1: the goal cannot solve `=:=`"]);
}

#[test]
fn failures_of_one_kind_are_counted() {
    explains(
        "pick (B 1 A ? B 2 A)",
        &["Main.curry:7: `pick (B 1 A)` has no alternative for `B 1 A` (the first of 2 such failures)"],
    );
}

#[test]
fn a_failure_in_an_encapsulated_search_is_none() {
    explains("if isFail (head []) then failed else 1", &["<goal>:1: the goal reaches `failed`"]);
}

#[test]
fn answers_and_suspensions_are_as_without_the_flag() {
    let project = Project::with_main(PROGRAM);
    for goal in [
        "fac (3 ? -1 ? 4)",
        "xs ++ ys =:= [1] where xs, ys free",
        "x + 1 where x free",
        "print (lastOf \"ab\")",
    ] {
        let [with, without] = [&["--why"][..], &[]].map(|flags| project.eval(goal, flags));
        assert_eq!((with.status, with.stdout), (without.status, without.stdout), "{goal}");
    }
}

#[test]
fn a_program_has_none_of_this_unless_it_is_asked_for() {
    let built = Project::with_main(PROGRAM).korma(&["build", "Main.curry", "-O0", "-e", "fac 3", "-o", "-"]);
    assert!(built.stdout.contains("'Main.fac'") && !built.stdout.contains("prim_why"), "{}", built.stdout);
}

#[test]
fn it_is_refused_where_it_cannot_work() {
    let project = Project::new(&[("Main.curry", PROGRAM), ("rules.flp", "f(a) = b.\n")]);
    project.korma(&["run", "rules.flp", "-e", "f(b) = X", "--why"]).ends(2, "", "--why is for Curry");
}

#[test]
fn a_solver_that_fails_shows_the_users_call() {
    let project = Project::with_main("import CLPFD\nsame :: Int -> Bool\nsame x = x =# 2\n");
    project.eval("same 1", &["--why"]).ends(3, "", "`same 1`");
}
