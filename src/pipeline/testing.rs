//! What the stages' snapshot tests share. Each snapshot shows a small source above its result.

use super::{FrontEnd, Level, RuleFile, Stage, Text};
use crate::rule_file::Format;

/// `check; name: source, ...` makes a test for each source, and `CASES` with their names.
macro_rules! snapshots {
    ($check:expr; $($name:ident: $source:expr,)*) => {
        #[allow(dead_code)]
        const CASES: &[&str] = &[$(stringify!($name)),*];
        $(#[test]
        fn $name() {
            let source: String = $source.into();
            // Some limits take more stack to reach than a test has.
            let text = source.clone();
            let worker = std::thread::Builder::new().stack_size(8 << 30).spawn(move || $check(&text));
            let shown = $crate::pipeline::testing::above(&source, &worker.unwrap().join().unwrap());
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stringify!($name), shown);
            });
        })*
    };
}
pub(crate) use snapshots;

pub fn above(source: &str, result: &str) -> String {
    assert!(!result.trim().is_empty(), "nothing is shown for:\n{source}");
    let cut = |text: &str| -> String {
        let line = |line: &str| match line.char_indices().nth(200) {
            Some((end, _)) => format!("{}...\n", line[..end].trim_end()),
            None => format!("{}\n", line.trim_end()),
        };
        text.trim_end().lines().take(150).map(line).collect()
    };
    format!("{}\n-----\n\n{}", cut(source), cut(result))
}

/// The module `M`, which must have no errors.
pub fn checked(source: &str) -> FrontEnd {
    let front_end = FrontEnd::of_text("M", source);
    assert!(!front_end.has_errors(), "{}", front_end.messages());
    front_end
}

pub fn messages(source: &str) -> String {
    FrontEnd::of_text("M", source).all_messages()
}

/// What `explain` shows. If the module has a `main`, that is the goal.
pub fn explained(source: &str, stage: Stage, level: Level) -> String {
    let mut front_end = checked(source);
    if front_end.has_main() {
        front_end.add_goal("main");
    }
    front_end.program().expect("a sound goal").explain(&[], stage, level).expect("a stage")
}

/// The first character tells the format: `(` for `.trs`, `;` for `.ari`, and any other for `.flp`.
pub fn rule_file(source: &str) -> (Option<RuleFile>, String) {
    let extension = match source.chars().next() {
        Some('(') => "trs",
        Some(';') => "ari",
        _ => "flp",
    };
    let text = Text { path: format!("m.{extension}"), text: source.into(), is_literate: false };
    RuleFile::read(text, "m", Format::of_extension(extension).expect("a format"))
}

/// Requires a case for each variant of an enum in some Rust code: `not_a_pattern` for `NotAPattern`.
pub fn assert_covers(cases: &[&str], code: &str, name: &str) {
    let start = code.find(&format!("enum {name} {{")).expect("the enum");
    let lines = code[start..].lines().skip(1).take_while(|line| *line != "}");
    let words =
        lines.filter_map(|line| line.strip_prefix("    ")?.split(|c: char| !c.is_alphanumeric()).next());
    let variants: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let has_case =
        |variant: &str| cases.iter().any(|case| case.replace('_', "").eq_ignore_ascii_case(variant));
    let missing: Vec<&&str> = variants.iter().filter(|variant| !has_case(variant)).collect();
    assert!(!variants.is_empty() && missing.is_empty(), "no snapshot shows {missing:?}");
}
