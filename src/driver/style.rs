//! The flags that say how messages look, which every command takes.

use crate::support::diagnostic::Style;
use clap::{Args, ColorChoice, ValueEnum};
use std::io::IsTerminal;

#[derive(Args)]
#[command(next_help_heading = "Messages")]
pub struct StyleFlags {
    /// The form of messages; json is one object on each line
    #[arg(long, global = true, value_enum, value_name = "FORM", default_value = "human")]
    message_format: Format,
    /// When to colour messages; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Human,
    Json,
}

impl StyleFlags {
    pub fn style(&self) -> Style {
        match (self.message_format, self.color) {
            (Format::Json, _) => Style::Json,
            (Format::Human, ColorChoice::Always) => Style::Coloured,
            (Format::Human, ColorChoice::Auto) if terminal_wants_colour() => Style::Coloured,
            (Format::Human, _) => Style::Plain,
        }
    }
}

fn terminal_wants_colour() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    std::io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}
