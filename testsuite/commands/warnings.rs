//! Which warnings a module earns, which commands show them, and the `-W` flags.

use crate::support::Project;

/// Each message of `korma check` as `code@line`.
#[track_caller]
fn warnings(text: &str) -> Vec<String> {
    let outcome = Project::with_main(text).korma(&["check", "Main.curry", "--message-format", "json"]);
    outcome.gives("");
    let summary = |line| {
        let message: serde_json::Value = serde_json::from_str(line).expect("JSON");
        format!("{}@{}", message["code"].as_str().expect("a warning"), message["place"]["line"])
    };
    outcome.stderr.lines().map(summary).collect()
}

const CARELESS: &str = "f 0 = 1\nf n = 2\ng (Just x) = \\y -> x (\\y -> y) y\nmain = f 1\n";

#[test]
fn each_kind_is_found() {
    assert_eq!(
        warnings(CARELESS),
        ["overlapping@2", "unused-bindings@2", "incomplete-patterns@3", "name-shadowing@3"]
    );
    assert_eq!(warnings("f x = fcase x of\n  True -> 1\n  _ -> 2\n"), ["overlapping@3"]);
    assert_eq!(
        warnings("f = 1\n  where g _ = 2\n        x free\n"),
        ["unused-bindings@2", "unused-bindings@3"]
    );
    assert_eq!(
        warnings("data T = A | B\ninstance Show T where\n  show A = \"\"\n"),
        ["incomplete-patterns@3"]
    );
}

#[test]
fn a_missing_case_is_shown_by_an_example() {
    let examples = [
        ("f [] _ = 1\nf (_:_) True = 2\n", "`f (_ : _) False`"),
        ("f 0 = 1\nf 1 = 1\n", "`f 2`"),
        ("f x = case x of\n  (Left _, _) -> 1\n  (_, Nothing) -> 2\n", "`(Right _, Just _)`"),
        ("f 'a' = 1\n", "all of `f _`"),
    ];
    for (text, example) in examples {
        Project::with_main(text).korma(&["check", "Main.curry"]).ends(0, "", example);
    }
}

#[test]
fn sound_code_earns_none() {
    let text = "
data R = A { a :: Int, b :: Int } | B deriving (Eq, Ord, Show, Read)
set r a = r { a = a }
same x x = True
final (_ ++ [x]) = x
sign x | x < 0 = -1
sign x | x >= 0 = 1
first x = case x of
  0 -> 1
  _ -> 2
por True _ = True
por False y = y
lazy ~(Just x) = x
viaPattern xs = g xs where f y = [y]; g (f x) = x
";
    assert_eq!(warnings(text), [""; 0]);
}

#[test]
fn a_variable_that_nothing_can_bind_does_suspend() {
    for body in ["x + 1 =:= 3", "if x then 1 else 2", "case x of { Just _ -> 1; _ -> 2 }", "x < 'a'"] {
        let outcome =
            Project::with_main(&format!("main = let x free in {body}\n")).korma(&["run", "Main.curry"]);
        outcome.ends(5, "", "nothing can bind `x`");
    }
    Project::with_main("").eval("x * x where x free", &[]).ends(5, "", "nothing can bind `x`");
}

#[test]
fn a_variable_that_may_be_bound_earns_none() {
    let text = "
data N = Z | S N
instance Num N where { Z + n = n; S m + n = S (m + n) }
concurrent | x + 1 =:= 3 & x =:= 2 = True where x free
narrowed = x + Z where x free
unified | x == (1 :: Int) = True where x free
ordered = x < True where x free
overloaded y = x + y where x free
unasked = let x free in case x of _ -> 1
flexible = let x free in fcase x of () -> 1
";
    assert_eq!(warnings(text), [""; 0]);
}

#[test]
fn only_check_shows_everyday_warnings() {
    let outcome = Project::with_main(CARELESS).korma(&["run", "Main.curry"]);
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("2\n", ""));
    Project::with_main("f Nothin = 1\nmain = f 2\n").korma(&["run", "Main.curry"]).ends(
        0,
        "1\n",
        "Did you mean `Nothing`?",
    );
}

#[test]
fn flags_switch_warnings_off_and_on() {
    let with = |flags| warnings(&format!("{{-# OPTIONS_FRONTEND {flags} #-}}\n{CARELESS}"));
    assert_eq!(with("-Wnone"), [""; 0]);
    assert_eq!(with("-Wnone -Wname-shadowing"), ["name-shadowing@4"]);
    assert_eq!(with("-Wno-overlapping -W no-unused-bindings -Wno-name-shadowing"), ["incomplete-patterns@4"]);
    assert_eq!(
        with("-Werror -Wno-overlapping -Wno-incomplete-patterns"),
        ["unused-bindings@3", "name-shadowing@4"]
    );
}

#[test]
fn werror_refuses_under_every_command() {
    let project = Project::with_main(&format!("{{-# OPTIONS_FRONTEND -Werror #-}}\n{CARELESS}"));
    for command in ["check", "run"] {
        project.korma(&[command, "Main.curry"]).ends(1, "", "error[overlapping]");
    }
}
