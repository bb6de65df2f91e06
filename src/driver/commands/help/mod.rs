//! What korma says about itself: `--help`, shell completions and the manual page, all from the one
//! definition of the command line.

mod man;
mod texts;

use clap::{Command, Parser};
use clap_complete::Shell;

/// Reads the process's arguments. It exits where they are wrong or ask for help.
pub fn parse<Cli: Parser>() -> Cli {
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

pub fn completions(shell: Shell, mut command: Command) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "korma", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

pub fn man_page(command: Command) -> String {
    man::page(command)
}
