//! `korma repl`, with its commands from a pipe.

use crate::support::{Outcome, Project, outcome};

const SHAPES: &str = "module Shapes (area) where
import System.Environment
data Shape = Square Int | Line
area :: Shape -> Int
area (Square n) = n * n
main = getArgs >>= print
";

fn session(project: &Project, args: &[&str], lines: &[&str]) -> Outcome {
    outcome(project.command(&[&["repl"], args].concat()).write_stdin(lines.join("\n")))
}

fn bare(lines: &[&str]) -> Outcome {
    session(&Project::new(&[]), &[], lines)
}

fn with_shapes(lines: &[&str]) -> Outcome {
    session(&Project::new(&[("Shapes.curry", SHAPES)]), &["Shapes.curry"], lines)
}

#[test]
fn goals_are_answered_until_quit() {
    bare(&["1 + 2", "", "-- a comment", ":eval not x where x free", ":q", "4"])
        .gives("3\n{x=True} False\n{x=False} True\n");
}

#[test]
fn the_loop_outlasts_every_kind_of_error() {
    let outcome = bare(&[
        "1 +",
        "nothing",
        "head []",
        "error \"boom\"",
        ":laod x",
        ":e",
        ":load",
        ":set +nope",
        ":l Absent.curry",
        "7",
    ]);
    for message in [
        "`nothing`",
        "no value",
        "boom",
        "`:load`",
        "`:eval` or `:edit`",
        "expected :load FILE",
        "+nope",
        "Absent.curry",
    ] {
        outcome.ends(0, "7\n", message);
    }
}

#[test]
fn a_let_is_shared_within_a_goal_and_may_be_hidden_by_a_later_one() {
    let lets = [
        "let x = 0 ? 1",
        "x + x",
        "let twice f = f . f -- in a comment",
        "let y = x",
        "let x = 5",
        "twice (+ x) y",
    ];
    bare(&[&lets[..], &["x =:= 2 where x free", "let z = 1 in z"]].concat())
        .gives("0\n2\n10\n11\n{x=2} True\n1\n");
}

#[test]
fn a_faulty_let_is_not_kept_and_a_load_drops_all() {
    bare(&["let a = not 'c'", "1"]).ends(0, "1\n", "<goal>:1:");
    with_shapes(&["let a = 1", ":r", "a"]).ends(0, "", "`a`");
}

#[test]
fn types_are_the_most_general() {
    with_shapes(&[":t area", ":type \\x -> x + 1", "let pair x = (x, x)", ":t pair", ":t (==)"]).gives(
        "area :: Shape -> Int\n\\x -> x + 1 :: Num a => a -> a\npair :: a -> (a, a)\n(==) :: Eq a => a -> a -> Bool\n",
    );
}

#[test]
fn browse_lists_all_of_the_loaded_module_and_the_exports_of_another() {
    with_shapes(&[":browse"]).gives("data Shape = Square Int | Line\narea :: Shape -> Int\nmain :: IO ()\n");
    let project = Project::new(&[("Shapes.curry", SHAPES)]);
    session(&project, &[], &[":b Shapes"]).gives("area :: Shape -> Int\n");
}

#[test]
fn added_modules_do_not_hide_the_loaded_ones_names() {
    let project =
        Project::new(&[("Main.curry", "sort = 7\n"), ("User.curry", "import Main\nnext = sort + 1\n")]);
    let lines = [
        ":add Data.List User",
        "sort",
        "Data.List.sort [2, 1]",
        "next",
        "import Data.Char",
        ":r",
        "nub (map toUpper \"aa\")",
    ];
    session(&project, &["Main"], &lines).gives("7\n[1,2]\n8\n\"A\"\n");
    session(&project, &["Main"], &[":add Absent", "sort"]).ends(0, "7\n", "no module `Absent`");
}

#[test]
fn a_changed_file_counts_from_its_reload_on_unless_it_has_errors() {
    let project = Project::new(&[("Main.curry", "n = 1\n")]);
    let lines =
        [":!echo 'n = 2' > Main.curry", "n", ":reload", "n", ":!echo 'n = )' > Main.curry", ":r", "n"];
    session(&project, &["Main.curry"], &lines).ends(0, "1\n2\n2\n", "Main.curry:1:5");
}

#[test]
fn edit_runs_the_editor_and_reloads() {
    let project = Project::new(&[("Main.curry", "n = 1\n"), ("next", "n = 2\n")]);
    outcome(project.command(&["repl", "Main"]).env("VISUAL", "cp next").write_stdin(":edit\nn\n"))
        .gives("2\n");
}

#[test]
fn modules_are_found_by_the_folder_and_the_path() {
    let project = Project::new(&[
        ("a b/One.curry", "one = 1\n"),
        ("lib/Deep/Two.curry", "module Deep.Two where\ntwo = 2\n"),
    ]);
    let lines =
        [":cd a b", ":load One", ":cd ..", ":reload", "one", ":set path lib", ":load Deep.Two", "two"];
    session(&project, &[], &lines).gives("1\n2\n");
}

#[test]
fn main_gets_arguments() {
    with_shapes(&[":main a 'b c'", ":set args x", ":main", "main"])
        .gives("[\"a\",\"b c\"]\n[\"x\"]\n[\"x\"]\n");
}

#[test]
fn options_change_the_search() {
    let lines =
        [":set +first", "1 ? 2", ":set -first +distinct max 2", "3 ? 3 ? 4 ? 5", "let up n = up (n + 1) ? n"];
    let more = [":set search bfs", "up 6", ":set search dfs", ":set steps 100", "up 0"];
    bare(&[&lines[..], &more].concat()).ends(0, "1\n3\n4\n6\n7\n", "stopped after 100 steps");
    bare(&[":set +time", "1"]).ends(0, "1\n", "time: ");
    bare(&[":set +first max many", "1 ? 2"]).ends(0, "1\n2\n", "whole number");
    with_shapes(&[":set +why", "area Line"]).ends(0, "", "Shapes.curry:5: `area Line` matches no rule");
    assert!(bare(&[":set +time timeout 2", ":set"]).stdout.lines().any(|it| it.starts_with("timeout 2 ")));
}

#[test]
fn replies_come_from_the_pipe_too() {
    let outcome = bare(&[":set +interactive", "1 ? 2 ? 3", "y", "n", "4 ? 5 ? 6", "what", "a", "7", "8"]);
    outcome.gives("1\n2\n4\n5\n6\n7\n8\n");
    assert_eq!(outcome.stderr.matches("More values?").count(), 4);
}

#[test]
fn an_action_does_not_swallow_later_commands() {
    bare(&["getLine", "1", ":!cat", "2"]).ends(0, "1\n2\n", "end of input");
}

#[test]
fn a_rule_file_is_loaded_and_run_under_any_strategy() {
    let project = Project::new(&[("add.flp", "add(0, Y) = Y.\nadd(s(X), Y) = s(add(X, Y)).\n")]);
    let lines =
        ["add(s(0), 0) = N.", ":set +first strategy innermost", "add(X, 0) = s(0)", ":browse", ":type add"];
    session(&project, &["add.flp"], &lines).ends(0, "{N=s(0)}\n{X=s(0)}\nadd/2\n", ":type is for Curry");
}

#[test]
fn the_listed_strategy_is_the_one_that_would_run() {
    let project = Project::new(&[("id.trs", "(VAR x) (STRATEGY INNERMOST) (RULES id(x) -> x)")]);
    let listed = session(&project, &["id.trs"], &[":set", ":set strategy lazy", ":set"]).stdout;
    let named = listed.lines().filter_map(|line| line.strip_prefix("strategy ")?.split(' ').next());
    assert_eq!(named.collect::<Vec<_>>(), ["innermost", "lazy"]);
}

#[test]
fn a_script_stops_if_its_file_does_not_load() {
    session(&Project::with_main("n = )\n"), &["Main.curry"], &["1"]).ends(1, "", "Main.curry:1:5");
}

#[test]
fn declarations_build_on_each_other_and_old_ones_keep_their_meaning() {
    let lines = [
        "data C = R | G",
        "instance Show C where show _ = \"colour\"",
        "f :: Int -> Int",
        "f x = x + 1",
        "let k = 10",
        "g x = f x * k",
        "f x = 0",
        "k = 3",
        ":add Data.List",
        "(f 1, g 1, k, show R, sum [1, 2])",
        ":t g",
    ];
    bare(&lines).gives("(0,20,3,\"colour\",3)\ng :: Int -> Int\n");
    assert!(!bare(&["f x = x + y", "f 1"]).stderr.contains("import"));
    bare(&["f x = x + y", "data T = T Nope", "f = 1", "f"]).ends(0, "1\n", "`y` is not in scope");
}

#[test]
fn several_lines_are_one_entry_and_it_is_the_last_goal() {
    let lines = [
        ":{",
        "  len [] = 0",
        "",
        "  len (_ : xs) =",
        "    1 + len xs",
        ":}",
        "len \"ab\"",
        "it + 1",
        "print 0",
        "it * it",
    ];
    bare(&lines).gives("2\n3\n0\n9\n");
    bare(&["import qualified Data.List as L", "import Data.Char (toUpper)", "L.sort (map toUpper \"ba\")"])
        .gives("\"AB\"\n");
}

#[test]
fn a_name_has_its_information_documentation_and_source() {
    let project = Project::with_main(
        "data C = R | G deriving Eq\n-- Twice as much.\ndouble :: Int -> Int\ndouble n =\n  2 * n\nx = 1\n",
    );
    let said = |line| session(&project, &["Main.curry"], &[line]).stdout;
    assert_eq!(said(":source double"), "double :: Int -> Int\ndouble n =\n  2 * n\n");
    assert_eq!(said(":doc double"), "double :: Int -> Int\n-- Twice as much.\n");
    assert_eq!(
        said(":info C"),
        "data C = R | G\ninstance Data C\ninstance Eq C\n-- defined at Main.curry:1\n"
    );
    assert!(
        said(":i (++)").starts_with("(++) :: [a] -> [a] -> [a]\ninfixr 5 ++\n-- defined at Prelude.curry:")
    );
}

#[test]
fn no_message_shows_what_the_loop_adds() {
    for line in ["let x = (1 +", "let x =", "let y = not 'a'", "1 +", "f x = ", ":t not 'a'"] {
        let messages = bare(&["let a = 1", "a", line]).stderr;
        assert!(
            messages.contains("error")
                && [" in ()", "`in`", "it'", "@"].iter().all(|it| !messages.contains(it)),
            "{messages}"
        );
    }
}

#[test]
fn a_let_keeps_its_value_when_a_name_in_it_is_defined_again() {
    bare(&["1", "let y = it", "2", "y"]).gives("1\n2\n1\n");
    bare(&["x' = 1", "let y = x'", "x' = 2", "y"]).gives("1\n");
    bare(&["a <+> b = a", "let y = 1 <+> 5", "a <+> b = b", "y"]).gives("1\n");
    bare(&[":{", "let", "  a = 1", ":}", "b = a + 1", "b"]).gives("2\n");
    bare(&["1", "let x free", "x =:= 2 &> x", "it"]).ends(0, "1\n2\n", "`it` cannot repeat");
}

#[test]
fn a_signature_waits_for_the_rules_of_its_own_name() {
    bare(&["f::Int->Int", "f x = x +", "f x = x", ":t f"]).ends(0, "f :: Int -> Int\n", "error");
    bare(&["(+++) :: Int -> Int -> Int", "g x = x", "g 1"]).gives("1\n");
    bare(&["(+++) :: Int -> Int -> Int", "a +++ b = a", ":t (+++)"]).gives("(+++) :: Int -> Int -> Int\n");
    bare(&["fac 0 = 1", "fac n | n > 0 = n * fac (n - 1)"]).ends(0, "", "put them between :{ and :}");
    bare(&["import Data.List(sort)", "sort [2, 1]"]).gives("[1,2]\n");
}
