//! Tests of the command line, as users see it, with the real `swipl`.

mod beginners;
mod build;
#[cfg(unix)]
mod cost;
mod docs;
mod editor;
#[cfg(unix)]
mod executables;
mod explain;
mod externals;
mod file_forms;
mod front_end;
mod fuzz;
mod ground_calls;
#[cfg(unix)]
mod help;
#[cfg(target_os = "linux")]
mod input_output;
#[cfg(target_os = "linux")]
mod install;
mod language;
mod layout;
mod lazy_sets;
mod library;
mod limits;
mod messages;
mod modules;
mod optimiser;
mod packages;
#[cfg(unix)]
mod pakcs;
#[cfg(target_os = "linux")]
mod pictures;
mod principles;
mod processes;
mod properties;
mod repl;
mod round_trip;
mod rule_files;
mod rule_limits;
mod run;
mod search;
mod strategies;
mod support;
mod swipl;
#[cfg(target_os = "linux")]
mod terminal;
mod threads;
mod verify;
mod warnings;
mod why;
