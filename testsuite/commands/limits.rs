//! Large programs work, and those beyond a limit are refused in clear words.

use crate::support::Project;

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[track_caller]
fn refused(text: &str, words: &str) {
    let outcome = Project::with_main(text).korma(&["check", "Main.curry"]);
    outcome.ends(1, "", words);
    assert!(outcome.stderr.contains("Main.curry:") && outcome.stderr.len() < 50_000);
}

#[test]
fn a_list_of_100_000_elements() {
    let text = format!("main = length ([{}0] :: [Int])\n", repeated(99_999, |index| format!("{index},")));
    Project::with_main(&text).korma(&["run", "Main.curry"]).gives("100000\n");
}

#[test]
fn a_function_of_10_000_rules() {
    let text =
        format!("f :: Int -> Int\n{}", repeated(10_000, |index| format!("f {index} = {}\n", 2 * index)));
    Project::with_main(&text).eval_everywhere("f 9999", &[]).gives("19998\n");
}

#[test]
fn a_case_of_5_000_alternatives() {
    let alternatives = repeated(5_000, |index| format!("  {index} -> x + {index}\n"));
    let text = format!("f :: Int -> Int\nf x = case x of\n{alternatives}  _ -> 0\n");
    Project::with_main(&text).eval("(f 4999, f 5000)", &["-O0"]).gives("(9998,0)\n");
}

#[test]
fn types_that_double_are_refused() {
    let doubling = |start: &str, step: fn(usize, usize) -> String| {
        refused(
            &(start.to_owned() + &repeated(60, |index| step(index + 1, index))),
            "a type here is too large",
        );
    };
    doubling("x0 = True\n", |new, old| format!("x{new} = (x{old}, x{old})\n"));
    doubling("f0 x = (x, x)\n", |new, old| format!("f{new} x = f{old} (f{old} x)\n"));
    doubling("f x0 = x60 == x60 where\n", |new, old| format!("  x{new} = (x{old}, x{old})\n"));
    doubling("type T0 = Int\n", |new, old| format!("type T{new} = (T{old}, T{old})\n"));
}

#[test]
fn a_search_for_instances_that_branches_for_ever_is_stopped() {
    let class = "{-# LANGUAGE FlexibleContexts, FlexibleInstances #-}\nclass C a where c :: a\n";
    refused(&format!("{class}instance (C [a], C (Maybe a)) => C a\nf = c :: Int\n"), "does not end");
}

#[test]
fn length_nesting_and_file_size_are_limited() {
    for (start, piece, end) in [("f = [", "1,", "1]"), ("f = ", "1+", "1"), ("f = do ", "f;", "f")] {
        refused(&format!("{start}{}{end}", piece.repeat(200_000)), "more than 200000 items");
    }
    refused(&format!("f = g{}", " 1".repeat(501)), "more than 500 arguments");
    refused(&format!("data T = T{}", " Int".repeat(501)), "more than 500 arguments");
    refused(&format!("f = {}", "(".repeat(100_000)), "nested more than 2000 levels");
    Project::with_main(&" ".repeat((16 << 20) + 1)).korma(&["check", "Main.curry"]).ends(
        2,
        "",
        "at most 16 MiB",
    );
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    refused(
        &repeated(5_000, |index| format!("f{index} = unknown{index}\n")),
        "4900 further messages not shown",
    );
}

#[test]
fn more_variables_than_a_predicate_can_take_are_refused() {
    let (statements, uses) =
        (repeated(1100, |it| format!("  x{it} <- getChar\n")), repeated(1100, |it| format!("x{it} : ")));
    let project = Project::with_main(&format!("main = do\n{statements}  putStr ({uses}[])\n"));
    project.korma(&["build", "Main.curry", "-O0"]).ends(1, "", "more than 1000 local variables");
}
