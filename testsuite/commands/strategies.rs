//! What holds under every narrowing strategy, and the examples of `docs/strategies.md`.

use crate::rule_files::PEANO;
use crate::support::{LEVELS, Outcome, Project, outcome, repository};

pub const STRATEGIES: [&str; 8] =
    ["needed", "lazy", "lazy-simplify", "lazy-unify", "innermost", "basic", "normalizing", "residuation"];

/// All but `residuation`.
const NARROWING: &[&str] = STRATEGIES.split_at(7).0;

pub fn run(rules: &str, goal: &str, strategy: &str, flags: &[&str]) -> Outcome {
    Project::new(&[("r.flp", rules)])
        .korma(&[&["run", "r.flp", "-e", goal, "--strategy", strategy], flags].concat())
}

#[test]
fn no_symbol_is_confused_with_the_runtimes() {
    let rules = ":- op(650, xfy, or).\nswap(thunk(A, B)) = partial(B, A).\nswap(1.0) = '@float 1.0'.\n\
                 swap(1) = \"one\" or 'A b'.\nswap([]) = '[]'.\nhalt = run(busy, -1).\n2 = two.\n";
    let goal =
        "swap(thunk(X, 0)) = A, swap(1.0) = B, swap(1) = C, swap([]) = D, halt = E, 2 = F, G = '.'(2.5)";
    let answer = "{X=_a, A=partial(0,_a), B='@float 1.0', C=\"one\"or'A b', D='[]', E=run(busy,-1), F=two, G='.'(2.5)}\n";
    STRATEGIES.iter().for_each(|strategy| run(rules, goal, strategy, &[]).gives(answer));
    run(rules, goal, "needed", &["-O0"]).gives(answer);
}

#[test]
fn any_constructor_may_meet_any_case() {
    let rules = "not(true) = false.\nnot(false) = true.\nlength([]) = 0.\nlength([_|L]) = s(length(L)).\nid(X) = X.\n";
    for level in LEVELS {
        for goal in [
            "not(id(0)) = X",
            "length([a|b]) = X",
            "not(length([])) = X",
            "id([a]) = 1.5",
            "id(s(0)) = s(0, 0)",
        ] {
            run(rules, goal, "needed", level).ends(3, "", "no value");
        }
    }
}

#[test]
fn each_rule_application_is_one_step() {
    for strategy in STRATEGIES {
        run(PEANO, "s(s(0)) + 0 = X", strategy, &["--steps", "3", "--max", "1"]).gives("{X=s(s(0))}\n");
        run(PEANO, "s(s(0)) + 0 = X", strategy, &["--steps", "2"]).ends(6, "", "stopped after 2 steps");
    }
}

#[test]
fn the_fair_searches_get_past_an_endless_branch() {
    let rules = "p(s(X)) :- p(X).\np(0).\nf(0) = a.\n";
    for strategy in STRATEGIES {
        for search in ["bfs", "iddfs"] {
            run(rules, "p(X), f(X) = a", strategy, &["--search", search, "--max", "1"]).gives("{X=0}\n");
        }
    }
}

#[test]
fn a_call_that_waits_is_copied_with_its_branch() {
    let rules = "p(a).\np(b).\np(_).\nf(a) = 1.\nf(b) = 2.\n";
    run(rules, "f(X) = Y, p(X)", "residuation", &["--search", "bfs"]).gives("{X=a, Y=1}\n{X=b, Y=2}\n");
    run(rules, "f(X) = Y, p(Z)", "residuation", &["--search", "bfs"]).ends(5, "", "a call of `f/1` waits");
}

#[test]
fn residuation_rewrites_once_and_only_by_matching() {
    let rules = format!(
        "{PEANO}eq(X, X) = yes.\nmax(X, Y) = Y :- le(X, Y).\nmax(X, Y) = X :- le(Y, X).\nle(0, _).\n"
    );
    run(&rules, "eq(A, B) = R", "residuation", &[]).ends(5, "", "suspended");
    run(&rules, "eq(A, B) = R, A = B", "residuation", &[]).gives("{A=_a, B=_a, R=yes}\n");
    run(&rules, "max(0, 0) = R", "residuation", &[]).gives("{R=0}\n");
    run(&rules, "X + 0 = R, X = a", "residuation", &[]).ends(3, "", "no value");
}

#[test]
fn the_occurs_check_is_left_out_only_where_it_cannot_fail() {
    let rules = "id(X) = X.\nwrap(X) = c(X).\npair(X) = p(X, X).\nvia(X, Y) :- id(X) = Y.\n";
    for strategy in ["innermost", "basic", "normalizing"] {
        for goal in [
            "wrap(X) = X",
            "pair(_) = p(Y, c(Y))",
            "via(a, _), via(c(X), X)",
            "id(X) = Y, wrap(Y) = Z, Z = X",
        ] {
            run(rules, goal, strategy, &[]).ends(3, "", "no value");
        }
    }
}

#[test]
fn an_answer_is_reducible_if_a_condition_can_be_solved() {
    let rules = "edge(a, b).\nedge(b, c).\nfar(X) = Z :- edge(X, Y), edge(Y, Z).\n";
    for strategy in ["basic", "normalizing", "lazy-unify"] {
        run(rules, "far(a) = Z", strategy, &[]).gives("{Z=c}\n");
        run(rules, "far(b) = Z", strategy, &[]).gives("{Z=far(b)}\n");
    }
}

#[test]
fn a_built_file_needs_only_swipl() {
    let project = Project::new(&[("r.flp", PEANO)]);
    for strategy in STRATEGIES {
        project.korma(&["build", "r.flp", "--strategy", strategy, "-e", "s(0) + X = Y"]).gives("");
        assert_eq!(
            project.swipl(&["r.pl"]),
            Outcome { status: 0, stdout: "{X=_a, Y=s(_a)}\n".into(), stderr: String::new() }
        );
        project.korma(&["build", "r.flp", "--strategy", strategy]).gives("");
        project.swipl(&["--on-warning=status", "-g", "halt", "r.pl"]).gives("");
    }
}

#[test]
fn the_reference_agrees_with_each_strategy() {
    let rules = format!("{PEANO}le(0, _) = true.\nle(s(_), 0) = false.\nle(s(M), s(N)) = le(M, N).\n");
    let project = Project::new(&[("r.flp", &rules)]);
    for strategy in NARROWING {
        let goal = "le(X + Y, s(s(0))) = true";
        let outcome =
            project.korma(&["verify", "r.flp", "-e", goal, "--strategy", strategy, "--steps", "500"]);
        let expected = "6 of 6 answers confirmed; 6 of 6 small ground solutions covered";
        assert!(outcome.status == 0 && outcome.stdout.contains(expected), "{strategy}: {outcome:?}");
    }
}

/// Each `$ korma` line of the page, with the lines that it prints.
#[test]
fn the_examples_in_the_manual_run_as_shown() {
    let page = std::fs::read_to_string(repository().join("docs/strategies.md")).expect("the page");
    let examples: Vec<&str> = page.split("$ korma ").skip(1).collect();
    assert!(examples.len() >= STRATEGIES.len());
    for example in examples {
        let (command, shown) =
            example.split("```").next().and_then(|it| it.split_once('\n')).expect("a command");
        let words = command.split('\'').enumerate().flat_map(|(at, part)| match at % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let outcome =
            outcome(Project::new(&[]).command(&words.collect::<Vec<_>>()).current_dir(repository()));
        assert_eq!(outcome.stdout + &outcome.stderr, shown, "{command}");
    }
}
