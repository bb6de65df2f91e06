//! `korma repl`: reads commands and goals from a terminal or a pipe.
//!
//! The loaded program is checked once. Each goal is built with it and run by a `swipl` of its own, so
//! nothing that a goal does can harm the loop.

mod commands;
mod completion;
mod declarations;
mod input;
mod options;
mod program;
pub mod script;

use crate::driver::files::{self, reason};
use crate::driver::flags::ModuleFlags;
use crate::driver::package::Package;
use crate::driver::package::manifest::MANIFEST;
use crate::driver::process::outlive_interrupts;
use crate::driver::stop::{CLOSED_PIPE, INTERRUPTED, Stop};
use crate::driver::swipl::Swipl;
use crate::driver::terminal::say;
use clap::Args;
use commands::Command;
use input::Input;
use options::Options;
use program::{Program, Source};
use std::ffi::OsString;
use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

#[derive(Args)]
pub struct Flags {
    /// A module or a rule file to load [default: the main module of the current package, if there is one]
    file: Option<PathBuf>,
    #[command(flatten)]
    modules: ModuleFlags,
    /// The Prolog to use [default: the swipl on PATH]
    #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
    swipl: Option<PathBuf>,
}

struct Repl {
    swipl: Swipl,
    input: Input,
    options: Options,
    program: Program,
    /// What `:reload` loads. It differs from the program's own after a load that has failed.
    wanted: Source,
    /// Whether the commands come from the process's arguments, so that standard input is the goals' own.
    is_scripted: bool,
}

pub fn execute(flags: Flags) -> Result<(), Stop> {
    let mut repl = Repl::open(flags.swipl, flags.modules, true)?;
    repl.greet(false);
    let in_package = || Package::around(Path::new(".")).ok()??.main_file().ok();
    let file = match &flags.file {
        Some(folder) if folder.join(MANIFEST).is_file() => {
            Some(Package::required(folder)?.main_file().map_err(Stop::usage)?)
        }
        file => file.clone().or_else(in_package),
    };
    match file.map(|file| repl.load(Source::named(&file, &repl.options.modules))) {
        Some(Err(stop)) if repl.input.is_terminal() || flags.file.is_none() => _ = stop.report(),
        result => result.transpose().map(drop)?,
    }
    repl.run()
}

impl Repl {
    fn open(swipl: Option<PathBuf>, modules: ModuleFlags, edits_lines: bool) -> Result<Repl, Stop> {
        let repl = Repl {
            swipl: Swipl::find(swipl)?.anchored(),
            input: Input::open(edits_lines)?,
            program: Program::load(&Source::default(), &modules)?,
            options: Options::new(modules),
            wanted: Source::default(),
            is_scripted: false,
        };
        if repl.input.is_terminal() {
            outlive_interrupts();
            repl.input.heed_termination();
        }
        Ok(repl)
    }

    fn greet(&self, is_quiet: bool) {
        if self.input.is_terminal() && !is_quiet {
            say(&format!("korma {}. Type :help for the commands.\n", env!("CARGO_PKG_VERSION")));
        }
    }

    fn run(&mut self) -> Result<(), Stop> {
        while let Some(line) = self.input.read_entry(&self.program)? {
            match self.obey(&line) {
                Ok(ControlFlow::Break(())) => break,
                Err(Stop { status: INTERRUPTED, .. }) if self.input.takes_interrupt() => {
                    say("\ninterrupted\n")
                }
                Err(stop @ Stop { status: INTERRUPTED | CLOSED_PIPE, .. }) => return Err(stop),
                result => _ = result.map_err(Stop::report),
            }
        }
        Ok(())
    }

    fn obey(&mut self, line: &str) -> Result<ControlFlow<()>, Stop> {
        match commands::parse(line).map_err(Stop::usage)? {
            (Command::Quit, _) => Ok(ControlFlow::Break(())),
            (command, argument) => self.run_command(command, argument).map(ControlFlow::Continue),
        }
    }

    fn run_command(&mut self, command: Command, argument: &str) -> Result<(), Stop> {
        match command {
            Command::Add => self.add(&words(argument)?),
            Command::Browse => files::print(&self.program.browse(argument, &self.options.modules)?),
            Command::Cd => {
                self.change_folder(one_path(argument).or_else(std::env::home_dir).unwrap_or_default())
            }
            Command::Edit => self.edit(argument),
            Command::Eval if self.program.define(argument, &self.options.modules)? => Ok(()),
            Command::Eval => self.evaluate(argument, &self.options.args.clone()),
            Command::Info | Command::Doc | Command::Source => {
                files::print(&self.program.describe(command, argument)?)
            }
            Command::Help => files::print(&commands::help()),
            Command::Load => {
                self.load(Source::named(&one_path(argument).unwrap_or_default(), &self.options.modules))
            }
            Command::Main => {
                let args = if argument.is_empty() { self.options.args.clone() } else { words(argument)? };
                self.evaluate(self.program.main_goal()?, &args)
            }
            Command::Reload => self.load(self.wanted.clone()),
            Command::Save => self.save(argument),
            Command::Set if argument.is_empty() => {
                files::print(&self.options.listing(self.program.default_strategy()))
            }
            Command::Set => self.options.set(&words(argument)?).map_err(Stop::usage),
            Command::Shell => shell(argument, None),
            Command::Type => files::print(&format!("{argument} :: {}\n", self.program.type_of(argument)?)),
            Command::Nothing | Command::Quit => Ok(()),
        }
    }

    /// The program stays as it is if the new one has errors.
    fn load(&mut self, source: Source) -> Result<(), Stop> {
        self.wanted = source;
        self.program = Program::load(&self.wanted, &self.options.modules)?;
        Ok(())
    }

    fn add(&mut self, modules: &[String]) -> Result<(), Stop> {
        self.program.add(modules, &self.options.modules)?;
        self.wanted.add(modules);
        Ok(())
    }

    fn change_folder(&mut self, folder: PathBuf) -> Result<(), Stop> {
        self.wanted.anchor();
        for folder in &mut self.options.modules.include {
            *folder = std::path::absolute(&folder).unwrap_or(folder.clone());
        }
        self.program.source.anchor();
        std::env::set_current_dir(&folder).map_err(|error| {
            Stop::usage(format!("cannot change to {}: {}", folder.display(), reason(&error)))
        })
    }

    fn edit(&mut self, argument: &str) -> Result<(), Stop> {
        let file = one_path(argument)
            .or(self.wanted.file.clone())
            .ok_or_else(|| Stop::usage("no file is loaded"))?;
        let editor = ["VISUAL", "EDITOR"]
            .into_iter()
            .find_map(|name| std::env::var(name).ok().filter(|it| !it.is_empty()));
        shell(&format!("{} \"$1\"", editor.as_deref().unwrap_or("vi")), Some(file.into()))?;
        self.load(self.wanted.clone())
    }

    /// Writes an executable that is named after the loaded module.
    fn save(&mut self, goal: &str) -> Result<(), Stop> {
        let (name, source) = self.program.name_and_file().ok_or_else(|| Stop::usage("no file is loaded"))?;
        let goal = if goal.is_empty() { self.program.main_goal()? } else { goal };
        let state = self.swipl.save(&self.program.build(goal, &self.options, false)?.text)?;
        files::write_output(Path::new(&name), &self.swipl.executable(&state), true, &source)
    }

    fn evaluate(&mut self, goal: &str, args: &[String]) -> Result<(), Stop> {
        let built = self.program.build(goal, &self.options, true)?;
        let mut command = std::process::Command::new(&self.swipl.0);
        // An action would read ahead, and so take the commands that follow it in a pipe.
        if !self.is_scripted
            && !std::io::stdin().is_terminal()
            && (built.is_action || !self.options.settings.asks)
        {
            command.stdin(Stdio::null());
        }
        let (args, start): (Vec<OsString>, _) = (args.iter().map(OsString::from).collect(), Instant::now());
        let seconds = self.options.settings.seconds;
        let result = self.input.while_busy(|| self.swipl.supervise(command, &built.text, &args, seconds));
        if result.is_ok() && !built.is_action {
            self.program.remember(goal, &self.options.modules);
        }
        if self.options.shows_time {
            say(&format!("time: {:.2} s\n", start.elapsed().as_secs_f64()));
        }
        result
    }
}

fn words(text: &str) -> Result<Vec<String>, Stop> {
    shlex::split(text).ok_or_else(|| Stop::usage("a quotation mark is not closed"))
}

/// The whole argument, which may be quoted as in a shell, and may start with `~/`.
fn one_path(argument: &str) -> Option<PathBuf> {
    let quoted = shlex::split(argument).filter(|words| words.len() == 1 && !Path::new(argument).exists());
    let text = quoted.and_then(|mut words| words.pop()).unwrap_or(argument.into());
    let at_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    at_home.or((!text.is_empty()).then(|| text.into()))
}

fn shell(script: &str, argument: Option<OsString>) -> Result<(), Stop> {
    let mut command = std::process::Command::new("sh");
    if !std::io::stdin().is_terminal() {
        command.stdin(Stdio::null());
    }
    let status = command.args(["-c", script, "sh"]).args(argument).status();
    status.map(drop).map_err(|error| Stop::usage(format!("cannot run sh: {}", reason(&error))))
}
