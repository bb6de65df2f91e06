//! `korma repl`: reads commands and goals from a terminal or a pipe.
//!
//! The loaded program is checked once. Each goal is built with it and run by a `swipl` of its own, so
//! nothing that a goal does can harm the loop.

mod commands;
mod completion;
mod input;
mod options;
mod program;

use crate::driver::files::{self, reason};
use crate::driver::flags::Folders;
use crate::driver::stop::{CLOSED_PIPE, INTERRUPTED, Stop};
use crate::driver::swipl::{Swipl, outlive_interrupts};
use crate::driver::terminal::say;
use clap::Args;
use commands::Command;
use input::Input;
use options::Options;
use program::{Program, Source};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Instant;

#[derive(Args)]
pub struct Flags {
    /// A module or a rule file to load
    file: Option<PathBuf>,
    #[command(flatten)]
    folders: Folders,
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
}

pub fn execute(flags: Flags) -> Result<(), Stop> {
    let Swipl(swipl) = Swipl::find(flags.swipl)?;
    let mut repl = Repl {
        // The loop may change its folder.
        swipl: Swipl(std::path::absolute(&swipl).unwrap_or(swipl)),
        input: Input::open()?,
        options: Options::new(flags.folders.include),
        program: Program::load(&Source::default(), &[])?,
        wanted: Source::default(),
    };
    if repl.input.is_terminal() {
        outlive_interrupts();
        repl.input.heed_termination();
        say(&format!("korma {}. Type :help for the commands.\n", env!("CARGO_PKG_VERSION")));
    }
    match flags.file.map(|file| repl.load(Source::named(&file, &repl.options.path))) {
        Some(Err(stop)) if repl.input.is_terminal() => _ = stop.report(),
        result => result.transpose().map(drop)?,
    }
    repl.run()
}

impl Repl {
    fn run(&mut self) -> Result<(), Stop> {
        while let Some(line) = self.input.read(&self.program)? {
            let result = match commands::parse(&line) {
                Ok((Command::Quit, _)) => break,
                Ok((command, argument)) => self.run_command(command, argument),
                Err(message) => Err(Stop::usage(message)),
            };
            match result {
                Err(Stop { status: INTERRUPTED, .. }) if self.input.takes_interrupt() => {
                    say("\ninterrupted\n")
                }
                Err(stop @ Stop { status: INTERRUPTED | CLOSED_PIPE, .. }) => return Err(stop),
                result => _ = result.map_err(Stop::report),
            }
        }
        Ok(())
    }

    fn run_command(&mut self, command: Command, argument: &str) -> Result<(), Stop> {
        match command {
            Command::Add => self.add(&words(argument)?),
            Command::Browse => files::print(&self.program.browse(argument, &self.options.path)?),
            Command::Cd => {
                self.change_folder(one_path(argument).or_else(std::env::home_dir).unwrap_or_default())
            }
            Command::Edit => self.edit(argument),
            Command::Eval if self.program.is_let(argument) => self.program.define(argument),
            Command::Eval => self.evaluate(argument, &self.options.args.clone()),
            Command::Help => files::print(&commands::help()),
            Command::Load => {
                self.load(Source::named(&one_path(argument).unwrap_or_default(), &self.options.path))
            }
            Command::Main => {
                let args = if argument.is_empty() { self.options.args.clone() } else { words(argument)? };
                self.evaluate(self.program.main_goal()?, &args)
            }
            Command::Reload => self.load(self.wanted.clone()),
            Command::Set if argument.is_empty() => files::print(&self.options.to_string()),
            Command::Set => self.options.set(&words(argument)?).map_err(Stop::usage),
            Command::Shell => shell(argument, None),
            Command::Type => files::print(&format!("{argument} :: {}\n", self.program.type_of(argument)?)),
            Command::Nothing | Command::Quit => Ok(()),
        }
    }

    /// The program stays as it is if the new one has errors.
    fn load(&mut self, source: Source) -> Result<(), Stop> {
        self.wanted = source;
        self.program = Program::load(&self.wanted, &self.options.path)?;
        Ok(())
    }

    fn add(&mut self, modules: &[String]) -> Result<(), Stop> {
        self.program.add(modules, &self.options.path)?;
        self.wanted.add(modules);
        Ok(())
    }

    fn change_folder(&mut self, folder: PathBuf) -> Result<(), Stop> {
        self.wanted.anchor();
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

    fn evaluate(&mut self, goal: &str, args: &[String]) -> Result<(), Stop> {
        let built = self.program.build(goal, &self.options)?;
        let mut command = std::process::Command::new(&self.swipl.0);
        // An action would read ahead, and so take the commands that follow it in a pipe.
        if !self.input.is_terminal() && (built.is_action || !self.options.settings.asks) {
            command.stdin(Stdio::null());
        }
        let (args, start): (Vec<OsString>, _) = (args.iter().map(OsString::from).collect(), Instant::now());
        let seconds = self.options.settings.seconds;
        let result = self.input.while_busy(|| self.swipl.supervise(command, &built.text, &args, seconds));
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
    let quoted =
        shlex::split(argument).filter(|words| words.len() == 1 && !std::path::Path::new(argument).exists());
    let text = quoted.and_then(|mut words| words.pop()).unwrap_or(argument.into());
    let at_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    at_home.or((!text.is_empty()).then(|| text.into()))
}

fn shell(script: &str, argument: Option<OsString>) -> Result<(), Stop> {
    let mut command = std::process::Command::new("sh");
    if !std::io::IsTerminal::is_terminal(&std::io::stdin()) {
        command.stdin(Stdio::null());
    }
    let status = command.args(["-c", script, "sh"]).args(argument).status();
    status.map(drop).map_err(|error| Stop::usage(format!("cannot run sh: {}", reason(&error))))
}
