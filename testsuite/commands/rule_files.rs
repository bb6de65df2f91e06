//! The commands on rule files.

use crate::support::{Outcome, Project, outcome, repository};

pub const PEANO: &str = "0 + N = N.\ns(M) + N = s(M + N).\n";

fn korma(rules: &str, command: &str, args: &[&str]) -> Outcome {
    Project::new(&[("r.flp", rules)]).korma(&[&[command, "r.flp"], args].concat())
}

/// What `analyze` prints from the abstract answers on.
fn analysis(rules: &str, goal: &str) -> String {
    let outcome = korma(rules, "analyze", &["-e", goal]);
    outcome.stdout.split_once("Abstract answers:\n").expect(&outcome.stderr).1.replace("\n\n", "\n")
}

fn case(name: &str) -> String {
    std::fs::read_to_string(repository().join("testsuite/cases/rules").join(name)).expect("a rule file")
}

#[test]
fn check_classifies_and_names_the_rule() {
    let rules = "f(a, X) = X.\nf(X, X) = a.\n";
    korma(rules, "check", &[]).ends(0, "", "constructor-based:      yes");
    korma(rules, "check", &[]).ends(0, "", "left-linear:            no, at r.flp:2:1: the left side repeats");
    korma(rules, "check", &["--strategy", "lazy-simplify"]).ends(
        1,
        "",
        "`lazy-simplify` needs left-linear rules",
    );
    korma("f(a) = \n", "check", &[]).ends(1, "", "r.flp:1:7");
}

#[test]
fn goals_and_flags_are_checked() {
    korma(PEANO, "run", &["-e", "0 + = X"]).ends(1, "", "<goal>:1:");
    korma(PEANO, "run", &["-e", "plus(0, X)"]).ends(3, "", "no rule defines `plus/2`");
    korma(PEANO, "run", &[]).ends(1, "", "has no `main`");
    korma("main = a.", "run", &[]).gives("{Value=a}\n");
    korma(PEANO, "run", &["-e", "0 = 0", "--refine"]).ends(2, "", "--refine needs");
    korma(PEANO, "run", &["-e", "0 = 0", "--dynamic-cut"]).ends(2, "", "--dynamic-cut needs");
    korma("f = f.", "run", &["-e", "a = a.", "--strategy", "basic"]).ends(
        0,
        "{}\n",
        "expects terminating rules",
    );
    let curry = Project::with_main("main = 1");
    curry.eval("main", &["--strategy", "lazy"]).ends(2, "", "is for rule files");
    curry.korma(&["compare", "Main.curry", "-e", "main"]).ends(2, "", "needs a .flp, .trs or .ari file");
}

#[test]
fn explain_shows_flattened_rules_and_plain_clauses() {
    let explain = |stage, strategy| korma(PEANO, "explain", &["+", "--stage", stage, "--strategy", strategy]);
    let flat = "'+'(0, N, N).\n'+'(s(M), N, s(T)) :-\n    '+'(M, N, T).\n";
    explain("flat", "innermost").gives(flat);
    explain("flat", "basic").gives(&format!("{flat}'+'(X, X2, X + X2).\n"));
    let ground = ["+/2", "--stage", "prolog", "--strategy", "innermost", "-e", "s(0) + 0 = X"];
    korma(PEANO, "explain", &ground).gives(&format!("% (+)/2, r.flp:1\n{}", flat.replace("'+'", "'r.+'")));
    assert!(explain("prolog", "innermost").stdout.contains("unify_with_occurs_check(N, N2)"));
    assert!(explain("tree", "lazy").stdout.contains("branch on position 1"));
    korma(PEANO, "explain", &["plus", "--stage", "flat"]).ends(2, "", "no rule defines `plus`");
}

#[test]
fn analyze_finds_the_published_answers() {
    let (refine, knapsack) = (case("refine.flp"), case("knapsack.flp"));
    let unsatisfiable = "  none\nThe goal is unsatisfiable.\n";
    assert_eq!(
        analysis(&refine, "h(f(Z)) = 0"),
        "  {Z=0}\nGround variables: Z\nIndependent variables: none\n"
    );
    assert_eq!(analysis(&refine, "h(f(c(Z))) = 0"), unsatisfiable);
    assert_eq!(analysis(&knapsack, "addweight([E|X]) = 0"), unsatisfiable);
    assert!(analysis(&knapsack, "addweight(X) = 0").starts_with("  {X=[]}\nGround variables: X\n"));
    assert!(analysis(&knapsack, "addweight(X) = s(s(0))").starts_with("  {X=[a|_]}\n  {X=[b|_]}\nGround"));
    let composed = analysis(&case("length.flp"), "noe(L) = succ(0), noe(LL) = X, L = [a|LL]");
    assert_eq!(composed.matches('{').count(), 3);
    let report = korma(&refine, "analyze", &["-e", "h(f(Z)) = 0"]).stdout;
    assert!(report.contains("calls f(X), which unifies with f(0), f(c(X)) (on a cycle)"), "{report}");
    assert!(report.contains("f(c(X)) = c(⊥) :- g(X) = X."), "{report}");
}

#[test]
fn a_call_that_is_cut_off_may_make_variables_share() {
    let rules = "p(0, X, X).\np(s(N), X, Y) :- p(N, X, Y).\nq(c(_), c(_)).\n";
    assert!(analysis(rules, "p(s(0), A, B), q(B, C)").ends_with("Independent variables: (A, C), (B, C)\n"));
}

#[test]
fn analyze_ends_where_the_abstract_search_is_huge() {
    let levels: String = (0..40).map(|n| format!("f{}(X) = c(f{n}(X), f{n}(_)).\n", n + 1)).collect();
    let report = analysis(&format!("f0(a) = a.\nf0(b) = b.\n{levels}"), "f40(X) = Y, f40(Z) = c(_, _)");
    assert!(report.contains("Some calls were taken for ⊥"), "{report}");
}

#[test]
fn compare_gives_a_table_and_json() {
    let (rules, flags) =
        ("zero(s(X)) = zero(X).\nzero(0) = 0.\nsame(X, X).\n", ["-e", "zero(X) = 0, X = 0", "--steps", "50"]);
    let table = korma(rules, "compare", &flags).stdout;
    let row = |name| {
        table
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>())
            .find(|row| row[0] == name)
            .expect(&table)
    };
    assert_eq!((&row("lazy")[1..3], &row("lazy")[4..]), (&["0", "50"][..], &["step", "limit"][..]));
    assert_eq!(
        (&row("residuation")[1..3], &row("residuation")[4..]),
        (&["1", "1"][..], &["ended", "{X=0}"][..])
    );
    assert!(
        row("lazy-simplify")
            .join(" ")
            .contains("does not apply: r.flp:3:1: `lazy-simplify` needs left-linear")
    );

    let json = korma(rules, "compare", &[&flags[..], &["--json", "--refine"]].concat()).stdout;
    let json: serde_json::Value = serde_json::from_str(&json).expect("JSON");
    let rows = json["strategies"].as_array().expect("an array");
    assert_eq!((rows.len(), &rows[0]["ended"], &rows[2]["applies"]), (11, &false.into(), &false.into()));
    let refined = &rows[5];
    assert_eq!((&refined["strategy"], &refined["refine"]), (&"innermost".into(), &true.into()));
    assert_eq!(
        (&refined["answers"][0], &refined["steps"], &refined["ended"]),
        (&"{X=0}".into(), &1.into(), &true.into())
    );
}

#[test]
fn verify_reports_what_it_has_checked() {
    korma(PEANO, "verify", &["-e", "X + Y = s(0)"]).gives(
        "ok: X + Y = s(0)\n  2 of 2 answers confirmed; 2 of 2 small ground solutions covered\n\
         1 goal under needed, 0 with a fault\n",
    );
    let report = korma(PEANO, "verify", &["--strategy", "residuation"]).stdout;
    assert!(
        report.contains("ok: X1 + X2 = R\n  0 of 0 answers confirmed; coverage is not checked"),
        "{report}"
    );
}

#[test]
fn verify_finds_the_solution_that_a_false_law_loses() {
    let rules = format!("{PEANO}:- simplify(_ + 0 = 0).\n");
    let outcome = korma(&rules, "verify", &["-e", "X + 0 = s(0)", "--strategy", "lazy-simplify"]);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stdout.contains("missing solution: {X=s(0)}"), "{}", outcome.stdout);
}

#[test]
fn a_file_that_asks_for_innermost_rewriting_gets_it() {
    let rules = "(STRATEGY INNERMOST) (VAR x) (RULES first(x) -> a stuck(a) -> a)";
    let project =
        Project::new(&[("r.trs", rules), ("n.trs", "(STRATEGY INNERMOST) (RULES f(g) -> a g -> b)")]);
    let korma = |command, flags: &[&str]| {
        project.korma(&[&[command, "r.trs", "-e", "first(stuck(b)) = R"], flags].concat())
    };
    assert_eq!(korma("run", &[]), Outcome { status: 3, stdout: String::new(), stderr: "no value\n".into() });
    korma("run", &["--strategy", "needed"]).ends(
        0,
        "{R=a}\n",
        "meant for innermost rewriting, but run under",
    );
    assert!(korma("verify", &[]).stdout.ends_with("1 goal under innermost, 0 with a fault\n"));
    assert!(korma("compare", &[]).stderr.contains("meant for innermost rewriting"));
    project.korma(&["check", "r.trs"]).ends(0, "", "default strategy:       innermost, at r.trs:1:1");
    project.korma(&["run", "n.trs", "-e", "g = R"]).ends(1, "", "the file asks for `innermost`");
    let session = ["first(stuck(b)) = R", ":set strategy lazy", "first(stuck(b)) = S", ""].join("\n");
    let printed = outcome(project.command(&["repl", "r.trs"]).write_stdin(session)).stdout;
    assert!(!printed.contains("{R=a}") && printed.contains("{S=a}"), "{printed}");
}
