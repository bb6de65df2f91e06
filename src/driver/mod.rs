//! The command line: arguments and files go in, and output, messages and an exit status come out.
//!
//! [`cli`] names the [`commands`], each of which has a file or folder. The other files are what commands
//! share, and know none of them. Files, processes and the terminal belong to this part alone. It never
//! knows the order of the stages.

mod cache;
mod cli;
mod commands;
mod curry_files;
mod encoding;
mod files;
mod flags;
mod observe;
mod package;
mod persona;
mod process;
mod progress;
mod rule_files;
mod search_path;
mod state;
mod stop;
mod style;
mod swipl;
mod terminal;
mod translate;
mod watch;

use std::process::ExitCode;
use stop::{INTERNAL_ERROR, Stop};

/// The passes recurse over a program's trees. The system commits only what they use of this.
const STACK_SIZES: [usize; 4] = [8 << 30, 2 << 30, 256 << 20, 16 << 20];

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        terminal::say(&format!("error: a fault in korma itself, please report it: {panic}\n"))
    }));
    let spawn = |&size| std::thread::Builder::new().stack_size(size).spawn(cli::execute).ok();
    match STACK_SIZES.iter().find_map(spawn).map(|worker| worker.join()) {
        Some(Ok(result)) => result.map_or_else(Stop::report, |()| 0).into(),
        Some(Err(_)) | None => INTERNAL_ERROR.into(),
    }
}
