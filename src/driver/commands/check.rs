//! `korma check`.

use crate::driver::flags::Folders;
use crate::driver::stop::{REFUSED, Stop};
use crate::driver::terminal::say;
use crate::driver::{curry_files, rule_files};
use crate::rule_file::strategies::Strategy;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Flags {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    folders: Folders,
    /// For rule files, report what this strategy would too
    #[arg(long, value_enum, value_name = "S")]
    strategy: Option<Strategy>,
}

pub fn execute(flags: &Flags) -> Result<(), Stop> {
    let mut worst = 0;
    for file in &flags.files {
        let result = if rule_files::is_rule_file(file) {
            check_rules(file, flags.strategy)
        } else {
            check_curry(file, &flags.folders)
        };
        if let Err(stop) = result {
            worst = worst.max(stop.report());
        }
    }
    if worst == 0 { Ok(()) } else { Err(Stop::silent(worst)) }
}

fn check_curry(file: &Path, folders: &Folders) -> Result<(), Stop> {
    let front_end = curry_files::load(file, folders)?;
    say(&front_end.all_messages());
    if front_end.has_errors() { Err(Stop::silent(REFUSED)) } else { Ok(()) }
}

/// The classification is a message, so it goes to standard error.
fn check_rules(path: &Path, strategy: Option<Strategy>) -> Result<(), Stop> {
    let mut file = rule_files::load(path)?;
    say(&format!("{}:\n{}", path.display(), file.classification()));
    strategy.map_or(Ok(()), |strategy| rule_files::admit(&mut file, strategy))
}
