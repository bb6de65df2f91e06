//! Runs the commands that the README and the pages under `docs/` show.
//!
//! Each page has one scratch folder with a copy of `examples/`, and is read from top to bottom:
//!
//! - In a `console` block, a line that starts with `$ ` is a command for bash, continued after a final
//!   backslash. The lines up to the next command are its standard output and standard error together.
//! - `…` stands for any text within a line, and alone on a line for any number of lines.
//! - `echo $?` gives the status of the command before it. A command without output must succeed.
//! - Any other block whose first line is a comment with only a file's name is written to that file.

use crate::support::{Project, repository};
use std::path::PathBuf;

const ANY: &str = "…";

enum Step<'a> {
    File { name: &'a str, text: String },
    Command { line: usize, text: String, output: Vec<&'a str> },
}

fn steps(page: &str) -> Vec<Step<'_>> {
    let (mut steps, mut lines) = (Vec::new(), (1..).zip(page.lines()));
    while let Some(language) = lines.find_map(|(_, line)| line.strip_prefix("```")) {
        let block: Vec<(usize, &str)> = lines.by_ref().take_while(|&(_, line)| line != "```").collect();
        if language == "console" {
            steps.extend(block.chunk_by(|_, (_, next)| !next.starts_with("$ ")).map(command));
        } else if let Some(name) = block.first().and_then(|(_, line)| file_name(line)) {
            steps
                .push(Step::File { name, text: block.iter().map(|(_, line)| format!("{line}\n")).collect() });
        }
    }
    steps
}

fn command<'a>(chunk: &[(usize, &'a str)]) -> Step<'a> {
    let (line, lines) = (chunk[0].0, chunk.iter().map(|&(_, text)| text).collect::<Vec<_>>());
    let length = lines.iter().position(|text| !text.ends_with('\\')).map_or(lines.len(), |last| last + 1);
    let text = lines[..length].join("\n");
    let text = text.strip_prefix("$ ").unwrap_or_else(|| panic!("line {line} is output without a command"));
    Step::Command { line, text: text.into(), output: lines[length..].to_vec() }
}

fn file_name(line: &str) -> Option<&str> {
    let name = line.strip_prefix("-- ").or(line.strip_prefix("% "))?;
    (!name.contains(' ') && [".curry", ".flp", ".pl"].iter().any(|it| name.ends_with(it))).then_some(name)
}

fn line_fits(pattern: &str, line: &str) -> bool {
    let Some((before, after)) = pattern.split_once(ANY) else { return pattern == line };
    line.strip_prefix(before).is_some_and(|rest| {
        (0..=rest.len()).filter_map(|start| rest.get(start..)).any(|tail| line_fits(after, tail))
    })
}

fn lines_fit(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        ([pattern, rest @ ..], _) if pattern.trim() == ANY => {
            (0..=lines.len()).any(|start| lines_fit(rest, &lines[start..]))
        }
        ([pattern, patterns @ ..], [line, lines @ ..]) => {
            line_fits(pattern.trim_end(), line.trim_end()) && lines_fit(patterns, lines)
        }
        _ => patterns.is_empty() && lines.is_empty(),
    }
}

/// A report for each command that does not do what the page shows.
fn faults(name: &str, page: &str) -> Vec<String> {
    let project = Project::new(&[]);
    project.copy("examples", "examples");
    let (mut faults, mut status) = (Vec::new(), 0);
    for step in steps(page) {
        match step {
            Step::File { name, text } => project.write(name, text),
            Step::Command { line, text, output } => {
                let outcome = project.shell(&format!("(exit {status}); {text}"));
                let (shown, printed) = (output.join("\n"), outcome.stdout);
                let [patterns, lines] =
                    [&shown, &printed].map(|it| it.trim_end().lines().collect::<Vec<_>>());
                status = outcome.status;
                if !lines_fit(&patterns, &lines) || (status != 0 && lines.is_empty()) {
                    faults.push(format!(
                        "{name}:{line}: $ {text}\n-- shown:\n{shown}\n-- printed, with status {status}:\n{printed}"
                    ));
                }
            }
        }
    }
    faults
}

/// The name and the text of every page.
pub fn pages() -> Vec<(String, String)> {
    let listing = |folder: PathBuf| std::fs::read_dir(folder).expect("a folder");
    let entries = listing(repository().into()).chain(listing(repository().join("docs")));
    let paths = entries.map(|entry| entry.expect("an entry").path());
    let page = |path: PathBuf| {
        let name = path.strip_prefix(repository()).expect("a page of the repository").display().to_string();
        (name, std::fs::read_to_string(path).expect("a readable page"))
    };
    paths.filter(|path| path.extension().is_some_and(|it| it == "md")).map(page).collect()
}

#[test]
fn the_commands_do_what_the_pages_show() {
    let pages = pages();
    assert!(pages.iter().any(|(_, text)| !steps(text).is_empty()), "no page shows a command");
    let faults: Vec<String> = pages.iter().flat_map(|(name, text)| faults(name, text)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_command_is_shown_where_it_would_not_be_run() {
    for (name, text) in pages() {
        let shown = text.lines().filter(|line| line.trim_start().starts_with("$ ")).count();
        let run = steps(&text).iter().filter(|step| matches!(step, Step::Command { .. })).count();
        assert_eq!(shown, run, "{name} has a `$ ` line outside a console block");
    }
}

#[test]
fn a_page_that_is_wrong_is_caught() {
    let count = |block: &str| {
        faults("page", &format!("```curry\n-- A.curry\na = 1\n```\n```console\n{block}\n```\n")).len()
    };
    for right in
        ["$ cat \\\n  A.curry\n-- A.…\na = 1", "$ seq 4\n1\n…\n4", "$ echo a >&2; exit 3\na\n$ echo $?\n3"]
    {
        assert_eq!(count(right), 0, "{right}");
    }
    for wrong in ["$ seq 2\n1", "$ seq 1\n1\n2", "$ seq 4\n…\n3", "$ echo abc\na…b", "$ false"] {
        assert_eq!(count(wrong), 1, "{wrong}");
    }
}
