//! One manual page for the whole program, with a section for each command.

use super::texts;
use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use std::io::{self, Write};

type Section = fn(&Man, &mut dyn Write) -> io::Result<()>;

pub(super) fn page(command: Command) -> String {
    let mut command = command.disable_help_subcommand(true).long_about(texts::DESCRIPTION);
    command.build();
    let man = Man::new(command.clone()).title("KORMA");
    let opening: [Section; 5] = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ];
    let mut page: String = opening.iter().map(|&section| render(&man, section)).collect();
    page.extend(command.get_subcommands().map(command_section));
    page + &table("EXIT STATUS", texts::STATUSES) + &table("ENVIRONMENT", texts::ENVIRONMENT)
}

fn render(man: &Man, section: Section) -> String {
    let mut text = Vec::new();
    section(man, &mut text).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&text).into_owned()
}

/// The sections that a page of the command's own would have, as paragraphs.
fn command_section(command: &Command) -> String {
    let man = Man::new(command.clone());
    let parts: [Section; 3] =
        [Man::render_synopsis_section, Man::render_description_section, Man::render_options_section];
    let mut text = format!(".SH \"KORMA {}\"\n", command.get_name().to_uppercase());
    for line in parts.iter().map(|&part| render(&man, part)).collect::<String>().lines() {
        text += if line.starts_with(".SH") { ".PP" } else { line };
        text += "\n";
    }
    let mut rest = Roff::new();
    if let Some(note) = command.get_after_help() {
        rest.control("PP", []).text([roman(note.to_string())]);
    }
    rest.control("SS", ["Examples"]);
    for &(purpose, line) in texts::examples(command.get_name()) {
        rest.control("TP", []).text([roman(purpose)]).control("nf", []).text([bold(line)]).control("fi", []);
    }
    text + &rest.render()
}

fn table(heading: &str, rows: &[(&str, &str)]) -> String {
    let mut roff = Roff::new();
    roff.control("SH", [heading]);
    for &(term, meaning) in rows {
        roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
    roff.render()
}
