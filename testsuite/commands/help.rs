//! `--help`, shell completions and the manual page.

use crate::docs::pages;
use crate::support::Project;

const NO_VALUE: i32 = 3;

/// The indented lines under a heading of a help text.
fn section<'a>(help: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let lines = help.lines().skip_while(move |line| *line != heading).skip(1);
    lines.filter(|line| !line.is_empty()).take_while(|line| line.starts_with(' ')).map(str::trim)
}

/// Each command's name and help.
fn commands(project: &Project) -> Vec<(String, String)> {
    let help = project.korma(&["--help"]).stdout;
    let names = section(&help, "Commands:").filter_map(|line| line.split(' ').next());
    let commands: Vec<_> = names
        .filter(|name| *name != "help")
        .map(|name| (name.to_owned(), project.korma(&[name, "--help"]).stdout))
        .collect();
    assert!(commands.iter().any(|(name, _)| name == "run"), "{help}");
    commands
}

fn long_flags(help: &str) -> impl Iterator<Item = &str> {
    let lines = section(help, "Options:").filter(|line| line.starts_with('-'));
    lines.filter_map(|line| line.split(' ').take(2).find(|word| word.starts_with("--")))
}

#[test]
fn every_command_has_examples_that_work() {
    let project = Project::new(&[]);
    project.copy("examples", ".");
    let top = ("korma".to_owned(), project.korma(&["--help"]).stdout);
    for (name, help) in commands(&project).into_iter().chain([top]) {
        let examples: Vec<&str> = section(&help, "Examples:").filter(|line| !line.starts_with('#')).collect();
        assert!(!examples.is_empty(), "{name} has no example");
        for example in examples {
            let outcome = project.shell(example);
            let status = if example.contains("--why") { NO_VALUE } else { 0 };
            assert_eq!(outcome.status, status, "{example}\n{}", outcome.stdout);
        }
    }
}

#[test]
fn bash_completes_commands_flags_and_values() {
    let project = Project::new(&[]);
    let complete = |before: &str, word: &str| {
        let previous = before.rsplit(' ').next().unwrap_or_default();
        project.shell(&format!(
            r#"eval "$(korma completions bash)"; COMP_WORDS=({before} {word}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
               _korma korma {word} {previous}; echo "${{COMPREPLY[@]}}""#
        ))
    };
    complete("korma", "expl").gives("explain\n");
    complete("korma run", "--dist").gives("--distinct\n");
    complete("korma run --search", "id").gives("iddfs\n");
}

#[test]
fn the_manual_page_has_every_command_with_its_flags() {
    let project = Project::new(&[]);
    let page = project.korma(&["man"]).stdout.replace("\\-", "-");
    for (name, help) in commands(&project) {
        let heading = format!("\"KORMA {}\"", name.to_uppercase());
        let section = page.split("\n.SH ").find(|section| section.starts_with(&heading)).expect(&heading);
        long_flags(&help).for_each(|flag| assert!(section.contains(flag), "{heading} lacks {flag}"));
    }
}

#[test]
fn the_docs_name_every_command_and_flag() {
    let docs: String = pages().into_iter().map(|(_, text)| text).collect();
    for (name, help) in commands(&Project::new(&[])) {
        assert!(docs.contains(&format!("korma {name}")), "no page names `korma {name}`");
        long_flags(&help).for_each(|flag| assert!(docs.contains(flag), "no page names {flag} of {name}"));
    }
}
