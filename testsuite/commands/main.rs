//! Tests of the command line, as users see it, with the real `swipl`.

mod build;
mod explain;
mod externals;
mod language;
mod modules;
mod optimiser;
#[cfg(target_os = "linux")]
mod processes;
mod rule_files;
mod run;
mod search;
mod strategies;
mod support;
mod verify;
