//! `korma run`.

use crate::backend::link::Settings;
use crate::driver::flags::{ProgramFlags, SearchFlags, check_why};
use crate::driver::rule_files::is_rule_file;
use crate::driver::stop::Stop;
use crate::driver::swipl::Swipl;
use crate::driver::translate::{self, DefaultGoal};
use clap::Args;
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Args)]
pub struct Flags {
    #[command(flatten)]
    program: ProgramFlags,
    #[command(flatten)]
    search: SearchFlags,
    /// If the goal has no value, show the calls that have failed; implies -O0
    #[arg(long)]
    why: bool,
    /// The Prolog to use [default: the swipl on PATH]
    #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
    swipl: Option<PathBuf>,
    /// Arguments for the program
    #[arg(last = true)]
    args: Vec<OsString>,
}

pub fn execute(Flags { program, search, why, swipl, args }: Flags) -> Result<(), Stop> {
    let settings = Settings { reports_failures: why, ..search.settings() };
    check_why(&settings, is_rule_file(&program.file))?;
    let text = translate::to_prolog(&program, DefaultGoal::Main, &settings)?;
    Swipl::find(swipl)?.run(&text, &args, settings.seconds)
}
