//! What messages say beyond the fault itself, and the forms they take.

use crate::support::{Project, outcome};

/// Checks that each program is refused with a message that holds the words.
#[track_caller]
fn refused(examples: &[(&str, &str)]) {
    for (text, words) in examples {
        Project::with_main(text).korma(&["check", "Main.curry"]).ends(1, "", words);
    }
}

#[test]
fn unknown_names_come_with_advice() {
    refused(&[
        ("f = lenght []", "Did you mean `length`?"),
        ("import qualified Data.List as L\nf = L.sortby", "Did you mean `L.sortBy`"),
        ("f = sortBy", "`sortBy` comes with `import Data.List`."),
        ("import Data.Char (toUpper)\nf = toLower", "`toLower` comes with `import Data.Char`."),
        ("data T = T (IORef Int)", "`IORef` comes with `import Data.IORef`."),
        ("f x = x =:= y", "add `where y free`"),
        ("import List", "Did you mean `Data.List`?"),
        ("import Data.Map", "the Curry package `containers`"),
    ]);
    Project::with_main("").eval("fromJust (Just 1)", &[]).ends(1, "", "`import Data.Maybe`");
}

#[test]
fn haskell_habits_are_answered() {
    refused(&[
        ("f = undefined", "Write `failed`"),
        ("data T = T Double", "write `Float`"),
        ("f :: Integer -> Integer\nf x = x + 1", "write `Int`"),
        ("f x | Just y <- x = y", "Curry has no pattern guards"),
        ("f x = x != 1", "`/=`"),
    ]);
}

#[test]
fn slips_of_the_pen_are_named() {
    refused(&[
        ("f = [1 2, 3]", "Is a comma or an operator missing after it?"),
        ("f = [\"a\"\n  \"b\"]", "Is a comma, an operator"),
        ("data R = R { a :: Int\n  b :: Int }", "Is a comma missing before this field?"),
        ("import Data.List (nub sum)", "Is a comma missing before this?"),
        ("f = \"abc\ng = 1", "this string is never closed"),
        ("f x = if x = 1 then 1 else 2", "To compare, write `==`."),
        ("f :: Int\nf = length", "needs 1 more argument"),
        ("f = putStrLn getLine", "bind it in a `do` block"),
        ("f xs = length xs / length xs", "Divide integers with `div`"),
    ]);
}

#[test]
fn a_clash_is_shown_in_the_names_that_the_user_wrote() {
    let types = "type Name = String\ntype Age = Int\ntype Table k v = [(k, v)]\ndata P = P Name Age\n";
    let examples = [
        ("f :: Name -> Age\nf n = n", "expected `Age`, found `Name`"),
        ("f :: Name -> Age\nf n = n", "Without synonyms: expected `Int`, found `String`."),
        ("f :: Age -> Int -> Bool\nf _ n = n", "expected `Bool`, found `Int`"),
        ("f (P n a) = P a n", "expected `Name`, found `Age`"),
        ("f :: Table Name item -> [item]\nf t = t", "expected `[item]`, found `Table Name item`"),
        ("g :: Table key value -> ()\ng _ = ()\nf = g True", "expected `Table key value`, found `Bool`"),
    ];
    examples.iter().for_each(|(text, words)| refused(&[(&format!("{types}{text}"), words)]));
}

#[test]
fn json_has_one_object_for_each_message() {
    let project = Project::with_main("f :: Bool\nf = \"é\" `seq` lenght\n");
    let json =
        |args: &[&str]| -> serde_json::Value { serde_json::from_str(&project.korma(args).stderr).unwrap() };
    let expected = serde_json::json!({
        "severity": "error", "code": null, "message": "`lenght` is not in scope",
        "place": {
            "file": "Main.curry", "line": 2, "column": 15, "end_line": 2, "end_column": 21,
            "label": "expected a variable, function or constructor here",
        },
        "related": [], "notes": ["Did you mean `length`?"],
    });
    assert_eq!(json(&["check", "Main.curry", "--message-format", "json"]), expected);
    assert_eq!(json(&["--message-format", "json", "build", "Main.curry"]), expected);
    let absent = json(&["run", "Absent.curry", "--message-format", "json"]);
    assert!(absent["place"].is_null() && absent["message"].to_string().contains("cannot read Absent.curry"));
}

#[test]
fn colour_is_not_written_to_a_pipe_unless_asked_for() {
    let project = Project::with_main("f = g\n");
    let is_coloured = |flags: &[&str]| {
        let mut command = project.command(&[&["check", "Main.curry"], flags].concat());
        outcome(command.env_remove("NO_COLOR").env("TERM", "xterm")).stderr.contains('\x1b')
    };
    assert!(!is_coloured(&[]) && is_coloured(&["--color", "always"]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
    use std::io::Read;
    let project = Project::with_main("f = g\n");
    let is_coloured = |no_color: &str| {
        let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        unlockpt(&screen).unwrap();
        let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
        let terminal = std::fs::File::options().write(true).open(name).unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_korma"));
        command.arg("check").arg(project.path("Main.curry")).env("TERM", "xterm").env("NO_COLOR", no_color);
        assert_eq!(command.stderr(terminal).status().unwrap().code(), Some(1));
        let mut first = [0];
        std::fs::File::from(screen).read_exact(&mut first).unwrap();
        first == *b"\x1b"
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[test]
fn an_unknown_type_gets_one_error_with_all_its_uses() {
    let project = Project::with_main("f = print [1.0, 1.5 ..]\ng = print (read \"x\")\n");
    let outcome = project.korma(&["check", "Main.curry"]);
    outcome.ends(1, "", "this needs `Fractional a`");
    assert_eq!(outcome.stderr.matches("error: ").count(), 2, "{}", outcome.stderr);
}
