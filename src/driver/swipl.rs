//! Runs a built program under SWI-Prolog, and leaves neither a process nor a file behind.

use super::files::{no_temporary, reason, temporary};
use super::process::{Event, Supervision, die_with_parent};
use super::stop::{CLOSED_PIPE, INTERRUPTED, LIMIT_REACHED, NO_VALUE, RUN_TIME_ERROR, SUSPENDED, Stop};
use super::terminal::say;
use crate::backend::link::Settings;
use shared_child::SharedChild;
use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

/// How long after its own time limit a program is killed. Prolog cannot interrupt every operation.
const GRACE: Duration = Duration::from_secs(2);

const HOW_TO_INSTALL: &str =
    "Install SWI-Prolog 9 or later, for example with `sudo apt-get install swi-prolog-nox` or
`brew install swi-prolog`, or from https://www.swi-prolog.org/download/stable.
If it is installed elsewhere, name it with --swipl PATH or KORMA_SWIPL.";

pub struct Swipl(pub PathBuf);

/// What a search has printed, and why it has stopped.
pub struct Captured {
    pub lines: Vec<String>,
    pub messages: String,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Exhausted,
    Suspended,
    AnswerLimit,
    StepLimit,
    TimeLimit,
    MemoryLimit,
}

impl Ending {
    /// Whether the search has tried every branch.
    pub fn is_natural(self) -> bool {
        matches!(self, Ending::Exhausted | Ending::Suspended)
    }
}

impl std::fmt::Display for Ending {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Ending::Exhausted => "ended",
            Ending::Suspended => "suspended",
            Ending::AnswerLimit => "answer limit",
            Ending::StepLimit => "step limit",
            Ending::TimeLimit => "time limit",
            Ending::MemoryLimit => "memory limit",
        })
    }
}

impl Swipl {
    pub fn find(named: Option<PathBuf>) -> Result<Swipl, Stop> {
        let unusable = |what: String| Stop::usage(format!("{what}\n{HOW_TO_INSTALL}"));
        let Some(named) = named.filter(|path| !path.as_os_str().is_empty()) else {
            return which::which("swipl")
                .map(Swipl)
                .map_err(|_| unusable("there is no `swipl` on PATH".into()));
        };
        let is_swipl = |path: &PathBuf| {
            let output = Command::new(path).arg("--version").stdin(Stdio::null()).output();
            output.is_ok_and(|output| output.stdout.starts_with(b"SWI-Prolog"))
        };
        let found = which::which(&named).ok().filter(is_swipl);
        found.map(Swipl).ok_or_else(|| unusable(format!("{} is not a usable `swipl`", named.display())))
    }

    /// The same from any folder.
    pub fn anchored(self) -> Swipl {
        Swipl(std::path::absolute(&self.0).unwrap_or(self.0))
    }

    /// The program has this process's standard streams, and its exit status is the command's.
    pub fn run(&self, program: &str, args: &[OsString], seconds: Option<f64>) -> Result<(), Stop> {
        self.supervise(Command::new(&self.0), program, args, seconds)
    }

    /// Runs a program that was built with these settings, and keeps what it prints.
    pub fn capture(&self, program: &str, settings: &Settings) -> Result<Captured, Stop> {
        let [output, errors] = [(); 2].map(|()| tempfile::NamedTempFile::new().map_err(no_temporary));
        let (output, errors, mut command) = (output?, errors?, Command::new(&self.0));
        command.stdin(Stdio::null());
        command.stdout(output.reopen().map_err(no_temporary)?).stderr(errors.reopen().map_err(no_temporary)?);
        let result = self.supervise(command, program, &[], settings.seconds);
        let text = |file| std::fs::read(file).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let lines: Vec<String> = text(&output).map_err(no_temporary)?.lines().map(str::to_owned).collect();
        let messages = text(&errors).map_err(no_temporary)?;
        let ending = match result {
            Ok(()) if settings.max_answers == Some(lines.len() as u64) => Ending::AnswerLimit,
            Ok(()) | Err(Stop { status: NO_VALUE, .. }) => Ending::Exhausted,
            Err(Stop { status: SUSPENDED, .. }) => Ending::Suspended,
            Err(Stop { status: LIMIT_REACHED, .. }) if messages.contains(" steps\n") => Ending::StepLimit,
            Err(Stop { status: LIMIT_REACHED, .. }) => Ending::TimeLimit,
            Err(Stop { status: RUN_TIME_ERROR, .. }) if messages.contains("out of memory") => {
                Ending::MemoryLimit
            }
            Err(stop) => {
                say(&messages);
                return Err(stop);
            }
        };
        Ok(Captured { lines, messages, ending })
    }

    pub fn supervise(
        &self,
        mut command: Command,
        program: &str,
        args: &[OsString],
        seconds: Option<f64>,
    ) -> Result<(), Stop> {
        let supervision = Supervision::begin();
        let file = temporary(program.as_bytes())?;
        command.args(["-f", "none", "--no-packs"]).arg(&file).arg("--").args(args);
        self.run_under(supervision, command, seconds)
    }

    pub fn cannot_run(&self, error: &io::Error) -> Stop {
        Stop::usage(format!("cannot run {}: {}", self.0.display(), reason(error)))
    }

    /// Runs the command to its end, to an interrupt, or to some time after its limit.
    pub fn run_under(
        &self,
        Supervision { sender, events }: Supervision,
        mut command: Command,
        seconds: Option<f64>,
    ) -> Result<(), Stop> {
        use_utf8(&mut command);
        die_with_parent(&mut command);
        let cannot_run = |error| self.cannot_run(&error);
        let child = SharedChild::spawn(&mut command).map_err(cannot_run)?;
        let patience = seconds.map_or(Duration::MAX, |seconds| Duration::from_secs_f64(seconds) + GRACE);
        let event = std::thread::scope(|threads| {
            threads.spawn(|| sender.send(Event::Ended(child.wait())));
            let event = events.recv_timeout(patience);
            let _ = child.kill();
            event
        });
        match event {
            Ok(Event::Ended(status)) => outcome(status.map_err(cannot_run)?),
            Ok(Event::Interrupted) => Err(Stop::silent(INTERRUPTED)),
            Err(_) => {
                Err(Stop::new(LIMIT_REACHED, "the program did not stop at its time limit, and was killed"))
            }
        }
    }
}

fn outcome(status: ExitStatus) -> Result<(), Stop> {
    #[cfg(unix)]
    match std::os::unix::process::ExitStatusExt::signal(&status) {
        Some(1 | 2 | 15) => return Err(Stop::silent(INTERRUPTED)),
        Some(13) => return Err(Stop::silent(CLOSED_PIPE)),
        _ => {}
    }
    match status.code().and_then(|code| u8::try_from(code).ok()) {
        Some(0) => Ok(()),
        Some(code) => Err(Stop::silent(code)),
        None => Err(Stop::new(RUN_TIME_ERROR, format!("swipl ended with {status}"))),
    }
}

/// swipl decodes its arguments by the locale, before the program can say otherwise.
fn use_utf8(command: &mut Command) {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if command.get_args().any(|arg| !arg.is_ascii()) {
        command.env(Some("LC_ALL").filter(is_set).unwrap_or("LC_CTYPE"), "C.UTF-8");
    }
}
