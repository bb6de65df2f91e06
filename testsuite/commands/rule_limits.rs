//! Deep and wide terms in rule files work under every strategy, and those beyond a limit are refused.

use crate::strategies::{STRATEGIES, run};
use crate::support::{LEVELS, Project};

fn nested(opening: &str, depth: usize, inside: &str) -> String {
    format!("{}{inside}{}", opening.repeat(depth), ")".repeat(depth))
}

fn listed(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}

#[track_caller]
fn works_everywhere(rules: &str, goal: &str, answer: &str) {
    let ways = STRATEGIES.map(|strategy| (strategy, LEVELS[0])).into_iter().chain([("needed", LEVELS[1])]);
    for (strategy, level) in ways {
        let outcome = run(rules, goal, strategy, &[level, &["--max", "1"]].concat());
        assert!(outcome.status == 0 && !outcome.stderr.contains("ERROR"), "{strategy}: {}", outcome.stderr);
        assert!(outcome.stdout == answer, "{strategy} gives another answer");
    }
}

#[test]
fn a_term_that_is_too_deep_for_prolog_to_read_or_write() {
    let deep = nested("s(", 20_000, "z");
    works_everywhere(&format!("f(a) = {deep}.\n"), "f(a) = R", &format!("{{R={deep}}}\n"));
    run("", &format!("R = {deep}"), "needed", &[]).gives(&format!("{{R={deep}}}\n"));
    let rules = format!("f({}) = X.\n", nested("s(", 20_000, "X"));
    run(&rules, &format!("f({deep}) = R"), "innermost", &[]).gives("{R=z}\n");
}

#[test]
fn a_library_with_a_deep_term() {
    let project = Project::new(&[("r.flp", &format!("f(a) = {}.\n", nested("s(", 20_000, "z")))]);
    project.korma(&["build", "r.flp", "--library"]).gives("");
    project.swipl(&["--on-error=status", "-g", "use_module(r), f(a, s(_))", "-t", "halt"]).gives("");
}

#[test]
fn an_answer_may_be_deeper_than_any_term_of_the_file() {
    let rules = "double(z) = z.\ndouble(s(X)) = s(s(double(X))).\n";
    let goal = format!("{} = R", nested("double(", 16, "s(z)"));
    run(rules, &goal, "innermost", &[]).gives(&format!("{{R={}}}\n", nested("s(", 1 << 16, "z")));
}

#[test]
fn a_function_with_more_arguments_than_a_predicate_can_take() {
    let (variables, constants) = (listed(1100, |at| format!("X{at}")), listed(1100, |at| format!("c{at}")));
    let rules = format!(
        "f(z, {variables}) = p(X0, X500, X1099).\nf(s(N), {variables}) = f(N, {variables}).\n\
         id(X) = X.\nmain(N) = s(f(id(N), {constants})).\n"
    );
    works_everywhere(&rules, "main(s(z)) = R", "{R=s(p(c0,c500,c1099))}\n");
}

#[test]
fn nesting_and_length_are_limited() {
    let (depth, length) = (2_000_000, 5_000_000);
    let (too_deep, too_long) = ("nested more than 2000000 levels", "more than 5000000 elements or arguments");
    let files = [
        ("r.flp", format!("f = {}.", nested("s(", depth, "z")), too_deep),
        ("r.flp", format!("f = a{}.", "+a".repeat(depth)), too_deep),
        ("r.flp", format!("f = {}a.", "- ".repeat(depth)), too_deep),
        ("r.flp", format!("p :- p{}.", ",p".repeat(depth)), too_deep),
        ("r.flp", format!("f = [a{}].", ",a".repeat(length)), too_long),
        ("r.trs", format!("(RULES f -> {})", nested("s(", depth, "z")), too_deep),
        ("r.trs", format!("(RULES f -> c(a{}))", ",a".repeat(length)), too_long),
        ("r.ari", format!("(fun s 1) (rule (s x) {})", nested("(s ", depth, "x")), too_deep),
        ("r.ari", format!("(rule (f{}) x)", " x".repeat(length + 1)), too_long),
    ];
    for (name, text, words) in files {
        let outcome = Project::new(&[(name, &text)]).korma(&["check", name]);
        outcome.ends(1, "", words);
        assert!(outcome.stderr.contains(&format!("{name}:1:")) && outcome.stderr.len() < 1000);
    }
}
