//! `build --library`.

use super::cli::Program;
use super::{REFUSED, Stop, WRONG_USAGE, load, rule_files, say};
use crate::strategies::Strategy;
use std::path::Path;

/// The text of the Prolog module that is to be written to `output`.
pub(super) fn build(program: &Program, output: &Path) -> Result<String, Stop> {
    if program.strategy.method(Strategy::Needed)?.strategy != Strategy::Needed {
        return Err(Stop::new(WRONG_USAGE, "--library needs --strategy needed"));
    }
    let name = module_name(if output == "-" { &program.file } else { output });
    let built = if rule_files::is_rule_file(&program.file) {
        let mut file = rule_files::load(&program.file)?;
        rule_files::admit(&mut file, Strategy::Needed)?;
        file.library(&name, program.level())
    } else {
        let mut front = load(&program.file, &program.folders)?;
        say(&front.messages());
        let offer = front.offer();
        let mut checked = front.finish().ok_or(Stop::silent(REFUSED))?;
        checked.library(&name, offer, program.level())
    };
    let (text, warnings) = built.inspect_err(|error| say(error)).map_err(|_| Stop::silent(REFUSED))?;
    say(&warnings);
    Ok(text)
}

/// The file's stem with a capital letter, which no module of SWI-Prolog's has: `lists` is taken.
fn module_name(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let mut letters = stem.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
