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
viaPattern xs = g xs where g (id [x]) = x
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
    assert_eq!(with("-Werror -Wnone"), [""; 0]);
}

#[test]
fn werror_refuses_under_every_command() {
    let project = Project::with_main(&format!("{{-# OPTIONS_FRONTEND -Werror #-}}\n{CARELESS}"));
    for command in ["check", "run"] {
        project.korma(&[command, "Main.curry"]).ends(1, "", "error[overlapping]");
    }
}

#[test]
fn werror_refuses_for_each_warning_that_pakcs_shares() {
    let modules = [
        ("unused-bindings", "f x = 1"),
        ("name-shadowing", "f x = x (\\x -> x)"),
        ("incomplete-patterns", "f True = 1"),
        ("irregular-case-mode", "data t = T"),
        ("portability", "f (f x) = x"),
    ];
    for (name, text) in modules {
        let check = |flags: &str| {
            Project::with_main(&format!("{{-# OPTIONS_CYMAKE {flags} #-}}\n{text}\n"))
                .korma(&["check", "Main.curry"])
        };
        check("-Werror").ends(1, "", &format!("error[{name}]"));
        let outcome = check(&format!("-Werror -Wno-{name}"));
        outcome.gives("");
        assert_eq!(outcome.stderr, "");
    }
}

#[test]
fn werror_leaves_advice_and_other_modules_alone() {
    let strict = "{-# OPTIONS_FRONTEND -Werror #-}\n";
    let advised = format!("{strict}f = let x free in if x then 1 else 2\ng :: Int\ng external\n");
    assert_eq!(warnings(&advised), ["suspension@2", "missing-externals@4"]);
    let check = |main: &str, library: &str| {
        let (main, library) = (format!("{main}import Lib\n"), format!("{library}f x = 1\n"));
        Project::new(&[("Main.curry", &main), ("Lib.curry", &library)]).korma(&["check", "Main.curry"])
    };
    check(strict, "").ends(0, "", "warning[unused-bindings]");
    check("", strict).ends(1, "", "error[unused-bindings]");
}

/// Expects that the module runs, with one warning: about portability, at this place, and with this cure.
#[track_caller]
fn is_unportable(text: &str, place: &str, cure: &str) {
    let project = Project::with_main(&format!("{text}\nmain = 1\n"));
    project.write(
        "Shapes.curry",
        "module Shapes (Shape (corners)) where\nclass Shape a where\n  corners, secret :: a -> Int\n",
    );
    let outcome = project.eval("main", &[]);
    for part in ["warning[portability]", &format!("Main.curry:{place}\n"), cure] {
        outcome.ends(0, "1\n", part);
    }
    assert_eq!(outcome.stderr.matches("warning").count(), 1, "{}", outcome.stderr);
}

#[test]
fn an_export_that_pakcs_refuses_is_unportable() {
    is_unportable("module Main (Name ()) where\ntype Name = String", "1:14", "as `Name`, without brackets");
    is_unportable("module Main (String (..)) where", "1:14", "as `String`, without brackets");
    is_unportable("module Main (T, seat) where\ndata T = C { seat :: Int }", "1:17", "`T(seat)`");
}

#[test]
fn a_functional_pattern_that_pakcs_refuses_is_unportable() {
    is_unportable(
        "f xs = g xs\n  where wrap y = [y]\n        g (wrap x) = x",
        "3:12",
        "`wrap` at the top level",
    );
    is_unportable("f h = g\n  where g (h x) = x + 1", "2:12", "`h` at the top level");
    is_unportable("f (f x) = x", "1:4", "`=:<=`");
    is_unportable("f :: Int -> Int\nf (g x) = x\ng x = h x\nh x = f x", "2:4", "`g` leads back to `f`");
    is_unportable("f :: Int -> Int\nf = k\n  where k (g x) = x\ng x = f x", "3:12", "`g` leads back to `f`");
    is_unportable("f (_ ++ [~(x, _)]) = x", "1:10", "in a `where`");
    is_unportable("data T = C { n :: Int }\nf (id (id (Just C { n = x }))) = x", "2:17", "all its arguments");
}

const FLEXIBLE: &str = "{-# LANGUAGE FlexibleInstances, FlexibleContexts, FunctionalDependencies #-}\n";

#[test]
fn an_instance_that_pakcs_refuses_is_unportable() {
    let flexible = |text| format!("{FLEXIBLE}{text}");
    is_unportable(&flexible("class C a\ninstance Show a => C a"), "3:10", "no smaller");
    is_unportable(
        &flexible("class C a\ntype Big a = [[a]]\ninstance Eq (Big a) => C [a]"),
        "4:10",
        "no smaller",
    );
    is_unportable(&flexible("class C a b\ninstance C a a => C [a] [b]"), "3:10", "`a` more often");
    is_unportable(&flexible("class C a b | a -> b\ninstance C Int [b]"), "3:10", "Mention `b`");
    is_unportable(
        "import Shapes\ninstance Shape () where\n  corners _ = 0\n  secret _ = 1",
        "4:3",
        "`Shape(..)`",
    );
    is_unportable(
        "import Shapes (Shape)\ninstance Shape () where\n  corners _ = 0",
        "3:3",
        "import qualified Shapes",
    );
}

#[test]
fn what_pakcs_accepts_is_portable() {
    let text = "
module Main (Name, T (), R (field), Plain (..), module Data.List) where
import Prelude hiding (show)
import qualified Prelude as P
import Data.List
type Name = String
data T = T
data R = R { field :: Int }
data Plain = Plain
instance Show T where show _ = \"T\"
instance Eq T where _ == _ = True
class C a b | a -> b
instance Eq a => C [a] (Maybe a, Int)
class D a
instance (D a, Eq [b]) => D (a, b)
aliased (_ ++ m@(Just _) : _) (id n@(Just _)) = (m, n)
beside ~(x, _) (R { field = y }) (_ ++ [z]) = x + y + z
within (R { field = id x }) = x
recursive (xs ++ [_]) = recursive xs
viaGlobal xs = g xs where g (twice x) = x
twice x = [x, x]
";
    assert_eq!(warnings(&format!("{FLEXIBLE}{text}")), [""; 0]);
}
