//! What holds under every narrowing strategy, and the examples of `docs/strategies.md`.

use crate::rule_files::PEANO;
use crate::support::{LEVELS, Outcome, Project, outcome, repository};

#[rustfmt::skip]
pub const STRATEGIES: [&str; 17] = [
    "needed", "lazy", "lazy-simplify", "lazy-unify", "innermost", "basic", "normalizing", "simple", "basic-any",
    "left-to-right", "lse", "normalizing-innermost", "outermost", "outer", "outermost-resolution",
    "compositional", "residuation",
];

/// All but `residuation`.
const NARROWING: &[&str] = STRATEGIES.split_at(16).0;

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
fn a_call_is_committed_to_one_rule_under_every_search() {
    let member = "member(E, [E|_]).\nmember(E, [_|L]) :- member(E, L).\n";
    let max =
        "le(0, _).\nle(s(M), s(N)) :- le(M, N).\nmax(X, Y) = Y :- le(X, Y).\nmax(X, Y) = X :- le(Y, X).\n";
    for search in ["dfs", "bfs", "iddfs"] {
        for jobs in ["1", "2"] {
            let flags = ["--search", search, "--jobs", jobs, "--dynamic-cut"];
            run(member, "member(a, [b, a, b, a, a])", "lazy", &flags).gives("{}\n");
            assert_eq!(run(member, "member(X, [a, b])", "lazy", &flags).stdout.lines().count(), 2);
            run(max, "max(s(s(0)), s(s(0))) = R", "residuation", &flags[..4]).gives("{R=s(s(0))}\n");
        }
    }
}

#[test]
fn the_fair_searches_get_past_an_endless_simplification() {
    let rules = "loop = loop.\nwait(X) = b :- loop = X.\nf(a) = loop.\nf(b) = wait(b).\nf(c) = b.\n";
    for strategy in ["lazy-simplify", "lazy-unify", "normalizing", "normalizing-innermost"] {
        for search in ["bfs", "iddfs"] {
            let outcome =
                run(rules, "f(X) = b", strategy, &["--search", search, "--max", "1", "--steps", "900000"]);
            assert_eq!((outcome.status, &*outcome.stdout), (0, "{X=c}\n"), "{strategy} {search}");
        }
    }
}

#[test]
fn a_bare_term_with_no_value_gets_a_hint() {
    run(PEANO, "s(0) + 0", "needed", &[]).ends(3, "", "write `s(0) + 0 = Value`");
    for goal in ["s(0) + 0 = true", "p(b)"] {
        assert_eq!(run(&format!("{PEANO}p(a).\n"), goal, "lazy", &[]).stderr, "no value\n");
    }
}

#[test]
fn outermost_resolution_unifies_a_whole_head_before_it_proves_a_literal() {
    let rules = "p(1, 2).\nf(1) = f(1).\nf(2) = 1.\n";
    run(rules, "p(f(X), X)", "outermost-resolution", &["--steps", "100"]).gives("{X=2}\n");
    run(rules, "p(f(X), X)", "lazy", &["--steps", "100"]).ends(6, "", "stopped");
}

#[test]
fn outer_narrowing_keeps_a_call_that_has_no_value() {
    let rules = "g(b) = b.\nwrap(X) = c(X).\nfrom(N) = [N|from(s(N))].\nhead([E|_]) = E.\n";
    run(rules, "wrap(g(a)) = X", "outer", &[]).gives("{X=c(g(a))}\n");
    run(rules, "wrap(g(a)) = X", "lazy", &[]).ends(3, "", "no value");
    run(rules, "head(from(0)) = X", "outer", &[]).gives("{X=0}\n");
}

#[test]
fn check_names_the_rules_that_are_strictly_subunifiable() {
    let project = Project::new(&[("r.flp", "f(0, 0) = 0.\nf(s(_), 0) = 0.\nf(_, s(_)) = s(0).\n")]);
    let report = project.korma(&["check", "r.flp"]).stderr;
    let complete = report.lines().find(|line| line.contains("proved complete")).unwrap();
    assert!(
        report.contains(
            "not subunifiable:       no, at r.flp:3:1: one rule has a variable where another has `0`"
        )
    );
    assert!(
        complete.contains(" innermost,") && complete.contains(" outer,") && !complete.contains(" outermost,")
    );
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
    for strategy in NARROWING.iter().filter(|it| **it != "outermost") {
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

#[test]
fn no_search_lets_a_later_rule_overtake_a_condition_under_residuation() {
    let rules = "leq(0, _).\nleq(s(X), s(Y)) :- leq(X, Y).\nmax(X, Y) = Y :- leq(X, Y).\nmax(X, _) = X.\n\
                 twice(0) = 0.\ntwice(s(X)) = s(s(twice(X))).\npower(0) = s(0).\npower(s(X)) = twice(power(X)).\n\
                 order(X) = same :- leq(X, X).\norder(_) = other.\n";
    for flags in [&[][..], &["--search", "bfs"], &["--search", "iddfs"], &["--jobs", "2"]] {
        run(rules, "max(s(0), s(s(0))) = Z", "residuation", flags).gives("{Z=s(s(0))}\n");
        run(rules, "max(s(0), s(s(Y))) = Z", "residuation", flags).gives("{Y=_a, Z=s(s(_a))}\n");
        let long = "order(power(twice(twice(twice(s(s(0))))))) = Z";
        run(rules, long, "residuation", flags).gives("{Z=same}\n");
    }
}

#[test]
fn a_fair_search_gets_past_a_loop_that_comes_before_any_choice() {
    let parallel_or = "or(true, _) = true.\nor(_, true) = true.\nloop = loop.\n";
    let conditions = "f(X) = a :- loop(X).\nf(_) = b.\nloop(X) :- loop(X).\n\
                      g(X) = g(X) :- holds(X).\ng(_) = b.\nholds(_).\nh(X) :- g(X) = b.\nh(_).\n";
    for (rules, goal, strategy, answer) in [
        (parallel_or, "or(loop, true) = Z", "lazy", "{Z=true}\n"),
        ("f(a) = f(b).\ng(a) = ok.\ng(b) = g(b).\n", "f(X) = f(b), g(X) = ok", "normalizing", "{X=a}\n"),
        (conditions, "f(0) = Z", "residuation", "{Z=b}\n"),
        (conditions, "h(0)", "residuation", "{}\n"),
    ] {
        assert_eq!(run(rules, goal, strategy, &["--search", "bfs", "--max", "1"]).stdout, answer, "{goal}");
    }
}

#[test]
fn the_bindings_of_an_equation_are_no_list_that_a_rule_could_rewrite() {
    for strategy in ["simple", "basic-any", "left-to-right"] {
        let outcome = run("[X, X|L] = [X|L].\n", "p(A, B, C) = p([a], b, b)", strategy, &["--distinct"]);
        assert_eq!(outcome.stdout, "{A=[a], B=b, C=b}\n", "{strategy}");
    }
}

#[test]
fn check_claims_no_completeness_that_a_strategy_lacks() {
    let sum = "0 + Y = Y.\ns(X) + Y = s(X + Y).\n";
    for (more, strategy) in [
        ("eq(X, X).\n", "outermost"),
        ("even(0).\nfirst(X, _) = X.\nf(X) = first(X, even(X)).\n", "innermost"),
        (":- simplify(X + Y = Y + X).\n", "normalizing"),
        (":- simplify(X + Y = Y + X).\n", "lazy-unify"),
    ] {
        let claims = |rules: &str| {
            let report = Project::new(&[("r.flp", rules)]).korma(&["check", "r.flp"]).stderr;
            report
                .split_once("proved complete:")
                .unwrap()
                .1
                .split([' ', ',', '\n'])
                .any(|word| word == strategy)
        };
        assert!(claims(sum) && !claims(&format!("{sum}{more}")), "{more}");
    }
}
