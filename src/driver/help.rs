//! What korma says about itself: `--help`, shell completions and the manual page, all from the one
//! definition of the command line.

mod man;
mod texts;

use super::cli::Cli;
use clap::{Command, CommandFactory, FromArgMatches};
use clap_complete::Shell;

/// Reads the process's arguments. It exits where they are wrong or ask for help.
pub(super) fn parse() -> Cli {
    let mut command = with_examples(Cli::command()).mut_subcommands(with_examples);
    let matches = command.get_matches_mut();
    Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut command).exit())
}

fn with_examples(command: Command) -> Command {
    let mut text = command.get_after_help().map(|note| format!("{note}\n\n")).unwrap_or_default();
    let heading = command.get_styles().get_header();
    text += &format!("{heading}Examples:{heading:#}");
    for (purpose, line) in texts::examples(command.get_name()) {
        text += &format!("\n  # {purpose}\n  {line}\n");
    }
    command.after_help(text)
}

pub(super) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "korma", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

pub(super) fn man_page() -> String {
    man::page(Cli::command())
}
