//! `korma build`.

use crate::driver::flags::{ProgramFlags, SearchFlags};
use crate::driver::progress::Progress;
use crate::driver::stop::{REFUSED, Stop};
use crate::driver::swipl::Swipl;
use crate::driver::terminal::say;
use crate::driver::terminal::warn;
use crate::driver::translate::{DefaultGoal, Input};
use crate::driver::{curry_files, files, rule_files};
use crate::rule_file::strategies::Strategy;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Flags {
    #[command(flatten)]
    program: ProgramFlags,
    /// The file to write, or - for standard output [default: FILE's stem, or the name of a package's executable, with .pl]
    #[arg(short, long, value_name = "OUT.pl")]
    output: Option<PathBuf>,
    /// Write a module for use_module/1, with a predicate for each exported function
    #[arg(long, conflicts_with_all = ["eval", "SearchFlags"])]
    library: bool,
    /// Write a program that is started as ./OUT ARGS and loads at once [default OUT: FILE's stem]
    #[arg(long, conflicts_with = "library")]
    executable: bool,
    #[command(flatten)]
    search: SearchFlags,
    /// With --executable, the Prolog to use [default: the swipl on PATH]
    #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
    swipl: Option<PathBuf>,
}

pub fn execute(mut flags: Flags) -> Result<(), Stop> {
    let package = flags.program.enter_package()?.map(|it| it.manifest).filter(|_| !flags.library);
    let named = package.and_then(|it| it.executables.first().map(|it| it.name.clone()).or(it.name));
    let program = &flags.program;
    let stem = Path::new(
        named
            .as_deref()
            .and_then(|it| Path::new(it).file_name())
            .or(program.file.file_stem())
            .unwrap_or_default(),
    );
    let default = if flags.executable { stem.into() } else { stem.with_added_extension("pl") };
    let output = flags.output.clone().unwrap_or(default);
    let progress = Progress::begin();
    let prolog = |default| Input::read(program, default, flags.search.settings())?.into_prolog(&progress);
    let contents = if flags.library {
        library(program, &output)?.into_bytes()
    } else if flags.executable {
        let swipl = Swipl::find(flags.swipl.clone())?;
        let text = prolog(DefaultGoal::Main)?;
        progress.step("precompiling");
        swipl.executable(&swipl.save(&text)?)
    } else {
        prolog(DefaultGoal::MainIfAny)?.into_bytes()
    };
    drop(progress);
    if flags.output.is_none() && !flags.executable {
        keep_if_foreign(&output)?;
    }
    files::write_output(&output, &contents, flags.executable, &program.file)
}

/// `Family.pl` beside `Family.curry` may be the user's own work.
fn keep_if_foreign(output: &Path) -> Result<(), Stop> {
    let Some(old) = output.is_file().then(|| std::fs::read(output).ok()).flatten() else { return Ok(()) };
    if !old.is_empty() && !String::from_utf8_lossy(&old).contains("compiled by korma") {
        let copy = files::unused_path(&output.with_added_extension("old"));
        files::write_output(&copy, &old, false, output)?;
        warn(&format!("korma did not write {}; its text is kept in {}", output.display(), copy.display()));
    }
    Ok(())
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
        let mut front_end = curry_files::load(&program.file, &program.modules)?;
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
