//! A beginner's day: mistakes in the text, trouble at run time, the profile, and watching.

use crate::support::{Project, repository};
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// Each file of `testsuite/mistakes` ends with a comment that holds a part of the cure.
#[test]
fn each_mistake_gets_one_message_with_its_cure() {
    let files: Vec<_> =
        std::fs::read_dir(repository().join("testsuite/mistakes")).unwrap().flatten().collect();
    assert!(files.len() > 50);
    let mut faulty = String::new();
    for file in files {
        let text = std::fs::read_to_string(file.path()).unwrap();
        let cure = text.lines().last().and_then(|line| line.strip_prefix("-- ")).unwrap();
        let report = Project::with_main(&text).korma(&["check", "Main.curry"]).stderr;
        let errors = report.lines().filter(|line| line.starts_with("error")).count();
        if errors > 1 || !report.contains(cure) {
            faulty += &format!("{:?}: {report}", file.file_name());
        }
    }
    assert!(faulty.is_empty(), "{faulty}");
}

#[test]
fn an_old_or_missing_module_is_told_what_to_write_or_install() {
    for (module, cure) in
        [("Sort", "`import Data.List`"), ("Float", "Remove this import"), ("FiniteMap", "install finite-map")]
    {
        Project::with_main(&format!("import {module}\n")).korma(&["check", "Main.curry"]).ends(1, "", cure);
    }
}

const TROUBLE: &str = "mean :: [Int] -> Int
mean xs = div (foldr (+) 0 xs) (length xs)
report :: Int -> [Int] -> Int
report 0 _ = error \"no \\\"one\\\"\"
report 1 xs = 1 + mean xs
report 2 xs = head xs
report 3 _ = length (take n [1, 2]) where n free
outer k = 2 * report k []
fac :: Int -> Int
fac 0 = 1
fac n = n * fac (n - 1)
";

#[test]
fn why_shows_the_users_calls_under_every_search() {
    let project = Project::with_main(TROUBLE);
    let troubles = [
        (0, 4, "Main.curry:4: in `report 0 []`"),
        (1, 4, "Main.curry:2: in `mean []`\n    Main.curry:5: called from `report 1 []`"),
        (2, 3, "`head []` matches no rule\n    Main.curry:6: called from `report 2 []`"),
        (3, 5, "Main.curry:7: called from `report 3 []`"),
    ];
    for (number, status, calls) in troubles {
        let goal = format!("outer {number}");
        project.eval(&goal, &[]).ends(status, "", "Run with --why");
        for search in ["dfs", "bfs", "iddfs"] {
            let chain = format!("{calls}\n    Main.curry:8: called from `outer {number}`\n");
            project.eval(&goal, &["--why", "--search", search, "--jobs", "2"]).ends(status, "", &chain);
        }
    }
}

#[test]
fn run_time_messages_can_be_json() {
    let project = Project::with_main(TROUBLE);
    let outcome = project.eval("outer 0", &["--why", "--message-format", "json"]);
    let message: Value = serde_json::from_str(outcome.stderr.lines().last().unwrap()).unwrap();
    assert_eq!((&message["message"], &message["severity"]), (&"no \"one\"".into(), &"error".into()));
    assert_eq!((&message["place"]["file"], &message["place"]["line"]), (&"Main.curry".into(), &4.into()));
    assert_eq!(message["related"][0]["label"], "called from `outer 0`");
}

#[test]
fn a_lack_of_memory_points_at_overlapping_rules() {
    let outcome = Project::with_main(TROUBLE).shell("KORMA_MEMORY=16m korma run Main.curry -e 'fac 3'");
    assert!(
        outcome.status == 4 && outcome.stdout.contains("=1g\n  Main.curry:11: two rules of `fac` overlap\n")
    );
}

#[test]
fn the_profile_counts_calls_and_choices_by_the_users_names() {
    let text = "coin = 0 ? 1\ncount :: Int -> Int\ncount n = go n where go k = if k == 0 then coin else go (k - 1)\n";
    let outcome = Project::with_main(text).eval("(count 50, not _)", &["--profile"]);
    let counts = |name: &str| {
        let mut rows = outcome.stderr.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        rows.find(|row| row[3] == name).map(|row| format!("{} {}", row[0], row[1]))
    };
    assert_eq!(outcome.stdout.lines().count(), 4);
    assert_eq!(
        ["count", "count.go", "(?)", "not"].map(|it| counts(it).unwrap()),
        ["1 0", "51 0", "1 1", "2 2"]
    );
}

#[test]
fn explain_finds_operators_and_library_and_local_functions() {
    let project =
        Project::with_main("f n = go n where go [] = 0\n                 go (_ : xs) = 1 + go xs\n");
    for (name, part) in
        [("++", "'Prelude.++'("), ("map", "'Prelude.map'("), ("go", "'Main.f.go"), ("f.go", "'Main.f.go")]
    {
        let outcome = project.korma(&["explain", "Main.curry", name, "-O0"]);
        assert!(outcome.status == 0 && outcome.stdout.contains(part), "{name}: {outcome:?}");
    }
}

#[test]
fn a_watch_checks_again_when_an_import_changes() {
    for command in ["check", "test"] {
        let main = "module App.Main where\nimport Lib\nx = y\n";
        let project = Project::new(&[("App/Main.curry", main), ("Lib.curry", "y = True\n")]);
        let mut korma = Command::new(env!("CARGO_BIN_EXE_korma"));
        korma.args([command, "--watch", "App/Main.curry"]).current_dir(project.path(""));
        let mut child = korma.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines().map_while(Result::ok);
        let mut verdicts = lines.filter(|line| line.ends_with("waiting for a change"));
        let first = verdicts.next();
        project.write("Lib.curry", "z = True\n");
        let second = verdicts.next();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(first.unwrap().starts_with("passed") && second.unwrap().starts_with("failed"));
    }
}
