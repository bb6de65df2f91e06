//! `korma build`.

use crate::driver::flags::{ProgramFlags, SearchFlags};
use crate::driver::stop::{REFUSED, Stop};
use crate::driver::terminal::say;
use crate::driver::translate::{self, DefaultGoal};
use crate::driver::{curry_files, files, rule_files};
use crate::rule_file::strategies::Strategy;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Flags {
    #[command(flatten)]
    program: ProgramFlags,
    /// The file to write, or - for standard output [default: FILE's stem with .pl]
    #[arg(short, long, value_name = "OUT.pl")]
    output: Option<PathBuf>,
    /// Write a module for use_module/1, with a predicate for each exported function
    #[arg(long, conflicts_with_all = ["eval", "SearchFlags"])]
    library: bool,
    #[command(flatten)]
    search: SearchFlags,
}

pub fn execute(flags: &Flags) -> Result<(), Stop> {
    let program = &flags.program;
    let stem = Path::new(program.file.file_stem().unwrap_or_default());
    let output = flags.output.clone().unwrap_or_else(|| stem.with_added_extension("pl"));
    let text = if flags.library {
        library(program, &output)?
    } else {
        translate::to_prolog(program, DefaultGoal::MainIfAny, &flags.search.settings())?
    };
    files::write_output(&output, &text, &program.file)
}

/// The text of the Prolog module that is to be written to `output`.
fn library(program: &ProgramFlags, output: &Path) -> Result<String, Stop> {
    if program.strategy.method(Strategy::Needed)?.strategy != Strategy::Needed {
        return Err(Stop::usage("--library needs --strategy needed"));
    }
    let name = module_name(if output == "-" { &program.file } else { output });
    let built = if rule_files::is_rule_file(&program.file) {
        let mut file = rule_files::load(&program.file)?;
        rule_files::admit(&mut file, Strategy::Needed)?;
        file.library(&name, program.level())
    } else {
        let mut front_end = curry_files::load(&program.file, &program.folders)?;
        curry_files::report(&front_end)?;
        let interface = front_end.library_interface();
        front_end.program().ok_or(Stop::silent(REFUSED))?.library(&name, interface, program.level())
    };
    let (text, warnings) = built.map_err(Stop::refuse)?;
    say(&warnings);
    Ok(text)
}

/// The file's stem with a capital letter, which no module of SWI-Prolog's has: `lists` is taken.
fn module_name(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let mut letters = stem.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
