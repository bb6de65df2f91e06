//! Seeing a search: `--trace` for rule files, and `--tree`.

use crate::rule_files::PEANO;
use crate::strategies::STRATEGIES;
use crate::support::Project;

fn count(picture: &str, class: &str) -> usize {
    picture.matches(&format!("class=\"{class}\"")).count()
}

#[test]
fn a_trace_shows_each_step_and_answer_under_every_strategy() {
    let project = Project::new(&[("r.flp", PEANO)]);
    for strategy in STRATEGIES {
        let outcome =
            project.korma(&["verify", "r.flp", "--trace", "-e", "s(0) + Y = Z", "--strategy", strategy]);
        for part in
            ["s(0) + Y = Z\n   1  s(0)+Y ~> s(0+Y)\n", "   2  0+Y ~> Y\n", "answer: {Y=_a, Z=s(_a)}\n"]
        {
            assert!(outcome.status == 0 && outcome.stdout.contains(part), "{strategy}: {outcome:?}");
        }
        assert_eq!(outcome.stdout.matches(" ~> ").count(), 2, "{strategy}");
    }
}

#[test]
fn a_tree_tells_answers_failures_and_cut_off_branches_apart() {
    let curry = "data N = Z | S N\nadd Z y = y\nadd (S x) y = S (add x y)\n";
    let project = Project::new(&[("r.flp", PEANO), ("Main.curry", curry)]);
    let draw = |args: &[&str]| {
        let outcome = project.korma(&[args, &["--tree", "t.svg", "--steps", "300"]].concat());
        assert!([0, 6].contains(&outcome.status), "{outcome:?}");
        let picture = project.read("t.svg");
        ["answer", "failure", "suspension", "cut-off"].map(|class| count(&picture, class))
    };
    let goal = ["r.flp", "-e", "X + Y = s(0)"];
    assert_eq!(draw(&[&["run"], &goal[..]].concat()), [2, 1, 0, 0]);
    assert_eq!(draw(&[&["run", "--tree-depth", "1"], &goal[..]].concat()), [1, 0, 0, 1]);
    assert_eq!(
        draw(&[&["run", "--tree-depth", "4", "--strategy", "basic"], &goal[..]].concat()),
        [2, 2, 0, 1]
    );
    assert_eq!(
        draw(&[&["compare", "--strategies", "needed,lazy,residuation"], &goal[..]].concat()),
        [4, 2, 1, 0]
    );
    project.eval("add Z Z", &["--tree", "t.dot"]).gives("Z\n");
    assert_eq!(draw(&["run", "Main.curry", "-e", "add x y =:= S Z where x, y free"]), [2, 1, 0, 0]);
    assert_eq!(draw(&["run", "Main.curry", "-e", "add x Z where x free", "--tree-depth", "3"]), [3, 0, 0, 1]);
}

#[test]
fn names_stay_text_in_a_picture() {
    let project = Project::new(&[("r.flp", "'<b>'(X) = '\"]; &amp; \\\\N\\t'(X).\n")]);
    for name in ["t.svg", "t.dot"] {
        assert_eq!(project.korma(&["run", "r.flp", "-e", "'<b>'(a) = R", "--tree", name]).status, 0);
    }
    let (svg, dot) = (project.read("t.svg"), project.read("t.dot"));
    assert!(
        svg.contains("'&lt;b&gt;'(a) ~&gt; '\"]; &amp;amp; \\\\N\\t'(a)") && !svg.contains("<b>"),
        "{svg}"
    );
    assert!(dot.contains(r#"label="'<b>'(a) ~> '\"]; &amp;amp; \\\\N\\t'(a)""#), "{dot}");
}

#[test]
fn a_picture_that_cannot_be_drawn_is_an_error() {
    let project = Project::new(&[("r.flp", PEANO), ("Main.curry", "main = readFile \"x\"\n")]);
    project.korma(&["run", "r.flp", "-e", "0 = 0", "--tree", "t.png"]).ends(2, "", ".svg or .dot");
    project.korma(&["run", "Main.curry", "--tree", "t.svg"]).ends(2, "", "cannot follow");
}

#[test]
fn an_error_is_not_drawn_as_a_branch_that_goes_on() {
    let project = Project::with_main("f :: Int -> Int\nf x = x ? error \"boom\"\n");
    project.eval("f 1", &["--tree", "tree.dot"]);
    let picture = project.read("tree.dot");
    assert!(picture.contains("error: boom") && !picture.contains("cut off"), "{picture}");
}
