//! The commands. Files, processes and the terminal belong to this part alone.

mod cli;
mod compare;
mod encoding;
mod files;
mod help;
mod library;
mod package;
mod repl;
mod rule_files;
mod style;
mod swipl;
mod test;
mod verify;
mod verify_rules;

use crate::diagnostic::{Severity, render_placeless};
use crate::link::{Search, Settings};
use crate::pipeline::{Checked, Front};
use cli::{Command, Folders, Program};
use rule_files::is_rule_file;
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

const REFUSED: u8 = 1;
const WRONG_USAGE: u8 = 2;
const NO_VALUE: u8 = 3;
const RUN_TIME_ERROR: u8 = 4;
const SUSPENDED: u8 = 5;
const LIMIT_REACHED: u8 = 6;
const INTERNAL_ERROR: u8 = 70;
const INTERRUPTED: u8 = 130;
const CLOSED_PIPE: u8 = 141;

/// The passes recurse over a program's trees. The system commits only what they use of this.
const STACK_SIZES: [usize; 4] = [8 << 30, 2 << 30, 256 << 20, 16 << 20];

/// Why a command has stopped, with its message unless that has been given.
struct Stop {
    status: u8,
    message: Option<String>,
}

impl Stop {
    fn new(status: u8, message: impl Into<String>) -> Stop {
        Stop { status, message: Some(message.into()) }
    }

    fn silent(status: u8) -> Stop {
        Stop { status, message: None }
    }

    fn report(self) -> u8 {
        self.message.inspect(|message| say(&render_placeless(Severity::Error, message)));
        self.status
    }
}

/// Writes to standard error, if anyone is listening.
fn say(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Whether standard error is a terminal whose cursor can be moved.
fn can_draw() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        say(&format!("error: a fault in korma itself, please report it: {panic}\n"))
    }));
    let work = || {
        let cli = help::parse();
        cli.messages.style().choose();
        execute(cli.command)
    };
    let spawn = |&size| std::thread::Builder::new().stack_size(size).spawn(work).ok();
    let result = STACK_SIZES.iter().find_map(spawn).and_then(|worker| worker.join().ok());
    result.map_or(INTERNAL_ERROR, |result| result.map_or_else(Stop::report, |()| 0)).into()
}

/// What is evaluated where the command line names no goal.
#[derive(Clone, Copy)]
enum Fallback {
    Nothing,
    MainIfAny,
    Main,
}

fn execute(command: Command) -> Result<(), Stop> {
    match command {
        Command::Build { program, output, search, library } => {
            let stem = program.file.file_stem().unwrap_or_default();
            let output = output.unwrap_or_else(|| Path::new(stem).with_added_extension("pl"));
            let text = if library {
                library::build(&program, &output)?
            } else {
                build(&program, Fallback::MainIfAny, &search.settings())?
            };
            files::write_output(&output, &text, &program.file)
        }
        Command::Run { program, search, why, swipl, args } => {
            let settings = Settings { explains: why, ..search.settings() };
            check_explanation(&settings, is_rule_file(&program.file))?;
            let text = build(&program, Fallback::Main, &settings)?;
            swipl::Swipl::find(swipl)?.run(&text, &args, settings.seconds)
        }
        Command::Check { files, folders, strategy } => {
            let status = |file: &Path| {
                let result = if is_rule_file(file) {
                    rule_files::check(file, strategy)
                } else {
                    check(file, &folders)
                };
                result.map_or_else(Stop::report, |()| 0)
            };
            files
                .iter()
                .map(|file| status(file))
                .max()
                .filter(|&worst| worst > 0)
                .map_or(Ok(()), |worst| Err(Stop::silent(worst)))
        }
        Command::Verify(flags) => verify::execute(&flags),
        Command::Test(flags) => test::execute(&flags),
        Command::Repl(flags) => repl::execute(flags),
        Command::Compare(flags) => compare::execute(&flags),
        Command::Completions { shell } => files::print(&help::completions(shell)),
        Command::Man => files::print(&help::man_page()),
        Command::Analyze(question) => rule_files::analyze(&question),
        Command::Explain { program, names, stage } if is_rule_file(&program.file) => {
            rule_files::explain(&program, &names, stage.into())
        }
        Command::Explain { program, names, stage } => {
            let text = compile(&program, Fallback::Nothing)?.explain(&names, stage.into(), program.level());
            files::print(&text.map_err(|message| Stop::new(WRONG_USAGE, message))?)
        }
    }
}

fn load(file: &Path, folders: &Folders) -> Result<Front, Stop> {
    let text = files::read_source(file).map_err(|message| Stop::new(WRONG_USAGE, message))?;
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    Ok(Front::load(text, &stem, &mut files::SearchPath::new(file, &folders.include)))
}

fn check(file: &Path, folders: &Folders) -> Result<(), Stop> {
    let front = load(file, folders)?;
    say(&front.all_messages());
    if front.has_errors() { Err(Stop::silent(REFUSED)) } else { Ok(()) }
}

fn compile(program: &Program, fallback: Fallback) -> Result<Checked, Stop> {
    program.strategy.refuse_for_curry()?;
    let mut front = load(&program.file, &program.folders)?;
    match (program.eval.as_deref(), fallback) {
        (Some(goal), _) => front.add_goal(goal),
        (None, Fallback::Main | Fallback::MainIfAny) if front.has_main() => front.add_goal("main"),
        (None, Fallback::Main) if !front.has_errors() => return Err(no_main(&program.file)),
        (None, _) => {}
    }
    say(&front.messages());
    front.finish().ok_or(Stop::silent(REFUSED))
}

fn no_main(file: &Path) -> Stop {
    Stop::new(REFUSED, format!("{} has no `main`; name a goal with -e GOAL", file.display()))
}

fn build(program: &Program, fallback: Fallback, settings: &Settings) -> Result<String, Stop> {
    if is_rule_file(&program.file) {
        return rule_files::build(program, fallback, settings);
    }
    compile(program, fallback)?.build(program.level(), settings).map_err(refuse)
}

fn refuse(messages: String) -> Stop {
    say(&messages);
    Stop::silent(REFUSED)
}

/// A search that ends with no value has tried every branch, whatever its order.
fn check_explanation(settings: &Settings, is_rule_file: bool) -> Result<(), Stop> {
    match settings {
        Settings { explains: false, .. } => Ok(()),
        _ if is_rule_file => Err(Stop::new(WRONG_USAGE, "--why is for Curry, not for rule files")),
        Settings { search: Search::DepthFirst, .. } => Ok(()),
        _ => Err(Stop::new(WRONG_USAGE, "--why needs --search dfs, which meets the same failures")),
    }
}
