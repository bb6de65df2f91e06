//! With `--distinct` a ground call is rewritten and not searched, and the answers stay the same.

use crate::strategies::run;
use crate::support::{LEVELS, Project};
use fastrand::Rng;
use std::collections::HashSet;

const STEP_LIMIT: i32 = 6;

/// Those that would search. The others rewrite first in any case.
const SEARCHING: [&str; 4] = ["needed", "lazy", "innermost", "basic"];

const ARITHMETIC: &str = "add(z, N) = N.\nadd(M, z) = M.\nadd(s(M), N) = s(add(M, N)).\nadd(M, s(N)) = s(add(M, N)).\n\
                          mul(z, _) = z.\nmul(s(M), N) = add(mul(M, N), N).\n";

fn number(value: usize) -> String {
    format!("{}z{}", "s(".repeat(value), ")".repeat(value))
}

#[test]
fn the_steps_are_those_of_one_derivation() {
    let (twenty, product) = (number(20), number(400));
    let rules = format!("{ARITHMETIC}twenty = {twenty}.\nafter(a) = mul(twenty, twenty).\n");
    let ways = SEARCHING.map(|strategy| (strategy, &[][..])).into_iter().chain([
        ("needed", LEVELS[1]),
        ("needed", LEVELS[2]),
        ("needed", &["--search", "bfs"]),
        ("lazy", &["--dynamic-cut"]),
        ("innermost", &["--search", "iddfs"]),
        ("basic", &["--refine"]),
    ]);
    for (strategy, flags) in ways {
        let run = |goal| run(&rules, goal, strategy, &[flags, &["--distinct", "--steps", "5000"]].concat());
        run("twenty = X, mul(X, X) = R").gives(&format!("{{X={twenty}, R={product}}}\n"));
        run("mul(twenty, twenty) = s(twenty)").ends(3, "", "no value");
        if strategy != "basic" {
            run("after(X) = R").gives(&format!("{{X=a, R={product}}}\n"));
        }
    }
}

#[test]
fn a_lazy_strategy_still_leaves_what_it_does_not_need() {
    let rules = format!(
        "{ARITHMETIC}or(true, _) = true.\nor(_, true) = true.\nsquare(X) = mul(X, X).\n\
                         even(z) = true.\neven(s(s(N))) = even(N).\n"
    );
    let goal = format!("or(true, even(square(square(square({}))))) = R", number(100));
    for strategy in ["needed", "lazy"] {
        run(&rules, &goal, strategy, &["--distinct", "--steps", "5"]).gives("{R=true}\n");
    }
}

#[test]
fn no_answer_is_lost_where_the_first_rule_is_not_enough() {
    let partial = "stuck(a) = a.\nfirst(X, _) = X.\nf(X) = first(b, stuck(X)).\nf(_) = b.\n";
    let repeated = "stuck(a) = a.\nsame(X, X) = a.\nf(X) = c(same(X, X)).\nf(_) = c(a).\n";
    let ambiguous = "f = a.\nf = b.\n";
    let extra = "p(a).\np(b).\nf = X :- p(X).\n";
    let examples: [(&str, &str, &[&str], &str); 5] = [
        (partial, "f(c) = R", &SEARCHING, "{R=b}\n"),
        (repeated, "f(stuck(b)) = R", &SEARCHING[..2], "{R=c(a)}\n"),
        (ambiguous, "f = R", &SEARCHING, "{R=a}\n{R=b}\n"),
        (extra, "f = R", &SEARCHING, "{R=a}\n{R=b}\n"),
        ("k(_) = z.\n", "k(a) = k(X)", &["basic"], "{X=_a}\n{X=a}\n"),
    ];
    for (rules, goal, strategies, answers) in examples {
        strategies.iter().for_each(|strategy| run(rules, goal, strategy, &["--distinct"]).gives(answers));
    }
}

/// Rules that overlap and mostly agree, with partial functions, conditions and repeated variables.
#[rustfmt::skip]
const RULES: [&[&str]; 6] = [
    &["f(z, Y) = Y.", "f(X, z) = X.", "f(s(X), Y) = s(f(X, Y)).", "f(X, s(Y)) = s(f(X, Y))."],
    &["g(z, _) = z.", "g(_, z) = z.", "g(s(X), s(Y)) = s(g(X, Y)).", "g(a, _) = z :- h(s(z)) = z."],
    &["h(s(X)) = X.", "h(s(z)) = z.", "h(s(s(X))) = s(h(s(X)))."],
    &["k(X, _) = X.", "k(X, z) = X.", "k(X, Y) = X :- h(Y) = z.", "k(X, X) = X."],
    &["m(X) = k(a, h(X)).", "m(_) = a.", "m(z) = k(a, z)."],
    &["n(z) = z.", "n(s(X)) = f(n(X), s(z)).", "n(a) = Y :- h(Y) = z.", "n(s(z)) = z."],
];

/// A rule that may spoil the proof of confluence or termination is seldom taken.
fn system(random: &mut Rng) -> String {
    let mut lines = Vec::new();
    for rules in RULES {
        let is_spoiler = |rule: &str| rule.contains(":-") || ["k(X, X) = X.", "n(s(z)) = z."].contains(&rule);
        let mut is_taken = |at: usize| at == 0 || random.u8(..10) < if is_spoiler(rules[at]) { 1 } else { 8 };
        lines.extend((0..rules.len()).filter(|&at| is_taken(at)).map(|at| rules[at]));
    }
    random.shuffle(&mut lines);
    lines.join("\n")
}

fn term(depth: usize, leaves: &[&str], random: &mut Rng) -> String {
    let symbols = [("f", 2), ("f", 2), ("g", 2), ("h", 1), ("k", 2), ("m", 1), ("n", 1), ("s", 1)];
    let (name, arity) = symbols[random.usize(..symbols.len())];
    if depth == 0 {
        return leaves[random.usize(..leaves.len())].into();
    }
    let args: Vec<String> =
        (0..arity).map(|_| term(depth - random.usize(1..=depth), leaves, random)).collect();
    format!("{name}({})", args.join(", "))
}

fn goal(random: &mut Rng) -> String {
    let ground = term(2, &["z", "s(z)", "s(z)", "s(s(z))", "a"], random);
    match random.u8(..4) {
        0 => format!("{ground} = R, {} = S", term(1, &["R", "s(z)"], random)),
        1 => format!("k({ground}, X) = h(Y)"),
        _ => format!("{ground} = R"),
    }
}

/// `KORMA_GROUND_ROUNDS` asks for a longer run.
#[test]
fn random_systems_have_the_answers_of_the_whole_search() {
    let rounds = std::env::var("KORMA_GROUND_ROUNDS").map_or(40, |it| it.parse().expect("a number"));
    let mut compared = 0;
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(seed);
        let (rules, goal, strategy) =
            (system(random), goal(random), SEARCHING[seed as usize % SEARCHING.len()]);
        let project = Project::new(&[("r.flp", &rules)]);
        let korma = |command, flags: &[&str]| {
            project.korma(
                &[&[command, "r.flp", "-e", &goal, "--strategy", strategy, "--steps", "20000"], flags]
                    .concat(),
            )
        };
        if !korma("build", &["--distinct", "-o", "-"]).stdout.contains("@ground") {
            continue;
        }
        let (whole, distinct) = (korma("run", &[]), korma("run", &["--distinct"]));
        if whole.status != STEP_LIMIT {
            let mut seen = HashSet::new();
            let expected: String =
                whole.stdout.split_inclusive('\n').filter(|&line| seen.insert(line)).collect();
            assert_eq!(
                (distinct.status, distinct.stdout),
                (whole.status, expected),
                "seed {seed}: {goal}\n{rules}"
            );
            compared += 1;
        }
    }
    assert!(compared >= rounds / 4, "only {compared} systems were compared");
}
