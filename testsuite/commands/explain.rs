//! `korma explain`, and through it what each stage makes of small programs.

use crate::support::Project;
use insta::assert_snapshot;

fn explain(source: &str, args: &[&str]) -> String {
    let outcome = Project::with_main(source).korma(&[&["explain", "Main.curry"], args].concat());
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    outcome.stdout
}

/// The example of section 6 of "Uniform Lazy Narrowing".
const PAPER: &str = "data T = A | B\nf A A = A\n";

#[test]
fn the_simple_uniform_scheme_has_a_predicate_for_each_position() {
    assert_snapshot!(explain(PAPER, &["--stage", "simple-uniform"]), @r"
    f A x = f_2 x

    f_2 A = A
    ");
    assert_snapshot!(explain(PAPER, &["--stage", "prolog", "-O0"]), @r"
    % f, Main.curry:2
    'Main.f'(X, X2, R) :-
        hnf(X, H),
        'Main.f_1'(H, X2, R).

    'Main.f_1'('A', X, R) :-
        hnf(X, H),
        'Main.f_2'(H, R).

    % Of f, Main.curry:2
    'Main.f_2'('A', 'A').
    ");
}

#[test]
fn the_uniform_scheme_matches_all_positions_at_once() {
    assert_snapshot!(explain(PAPER, &["--stage", "uniform"]), @"f A A = A");
    assert_snapshot!(explain(PAPER, &["--stage", "prolog", "-O0", "--scheme", "uniform"]), @r"
    % f, Main.curry:2
    'Main.f'(X, X2, R) :-
        hnf(X, H),
        hnf(X2, H2),
        'Main.f_1'(H, H2, R).

    'Main.f_1'('A', 'A', 'A').
    ");
}

#[test]
fn overlapping_rules_become_a_choice() {
    let source = "insert x ys = x : ys\ninsert x (y : ys) = y : insert x ys\n";
    assert_snapshot!(explain(source, &["--stage", "core", "-O0"]), @r"
    insert x ys =
      (x : ys)
      ? (fcase ys of
         y : ys2 -> y : insert x ys2)
    ");
}

#[test]
fn nested_calls_are_flattened() {
    assert_snapshot!(explain("rev [] = []\nrev (x : xs) = rev xs ++ [x]\n", &["--stage", "flat"]), @r"
    rev [] = []
    rev (x : xs) =
      let t = rev xs in
      t ++ (x : [])
    ");
}

#[test]
fn strict_arithmetic_is_plain_prolog() {
    let source = "fact n = if n == 0 then 1 else n * fact (n - 1)\n";
    let text = Project::with_main(source).korma(&["build", "Main.curry", "-e", "fact 20", "-o", "-"]).stdout;
    assert_snapshot!(text.split("\n\n").find(|paragraph| paragraph.starts_with("% Of fact")).unwrap(), @r"
    % Of fact, Main.curry:1
    'Main.fact@Int'(N, R) :-
        (   N == 0
        ->  R = 1
        ;   H is N - 1,
            'Main.fact@Int'(H, H2),
            R is N * H2
        ).
    ");
}

#[test]
fn an_unknown_name_is_wrong_usage() {
    let project = Project::with_main("double x = (x, x)\n");
    project.korma(&["explain", "Main.curry", "doubel", "--stage", "core"]).ends(
        2,
        "",
        "did you mean `double`?",
    );
}
