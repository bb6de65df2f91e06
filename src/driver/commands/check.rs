//! `korma check`.

use crate::driver::files::files_at;
use crate::driver::flags::ModuleFlags;
use crate::driver::package::Package;
use crate::driver::stop::{REFUSED, Stop};
use crate::driver::terminal::{say, warn};
use crate::driver::{curry_files, rule_files, watch};
use crate::rule_file::strategies::Strategy;
use crate::support::name::{OrderedSet, Set};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Flags {
    /// Files, or folders of Curry modules [default: the current package's sources and tests]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    modules: ModuleFlags,
    /// For rule files, report what this strategy would too
    #[arg(long, value_enum, value_name = "S")]
    strategy: Option<Strategy>,
    /// Check again whenever a source changes
    #[arg(long)]
    watch: bool,
}

pub fn execute(flags: &Flags) -> Result<(), Stop> {
    if flags.watch {
        watch::repeat(&flags.files, &flags.modules.include, || check_all(flags))
    } else {
        check_all(flags)
    }
}

fn check_all(flags: &Flags) -> Result<(), Stop> {
    let mut worst = 0;
    let files = if flags.files.is_empty() {
        package_files()?
    } else {
        flags.files.iter().map(|it| files_at(it)).collect::<Result<Vec<_>, _>>()?.concat()
    };
    // A module is checked once more for each that imports it.
    let mut said = Set::default();
    for file in &files {
        let result = if rule_files::is_rule_file(file) {
            check_rules(file, flags.strategy)
        } else {
            check_curry(file, &flags.modules, &mut said)
        };
        if let Err(stop) = result {
            worst = worst.max(stop.report());
        }
    }
    if worst == 0 { Ok(()) } else { Err(Stop::silent(worst)) }
}

fn package_files() -> Result<Vec<PathBuf>, Stop> {
    let package = Package::required(Path::new("."))?;
    let tests = package
        .manifest
        .suites
        .iter()
        .flat_map(|suite| suite.modules.iter().filter_map(|it| package.test_file(suite, it)));
    let files: OrderedSet<PathBuf> = package.source_files().into_iter().chain(tests).collect();
    if files.is_empty() {
        warn("the package's source folders hold no Curry module");
    }
    Ok(files.into_iter().collect())
}

fn check_curry(file: &Path, modules: &ModuleFlags, said: &mut Set<String>) -> Result<(), Stop> {
    let front_end = curry_files::load(file, modules)?;
    say(&front_end.new_messages(said));
    if front_end.has_errors() { Err(Stop::silent(REFUSED)) } else { Ok(()) }
}

/// The classification is a message, so it goes to standard error.
fn check_rules(path: &Path, strategy: Option<Strategy>) -> Result<(), Stop> {
    let mut file = rule_files::load(path)?;
    say(&format!("{}:\n{}", path.display(), file.classification()));
    strategy.map_or(Ok(()), |strategy| rule_files::admit(&mut file, strategy))
}
