//! One `swipl` process that runs many built programs, in a scratch folder. The protocol is described in
//! `runtime-pl/verify/harness.pl`.

use crate::driver::files::reason;
use crate::driver::process::die_with_parent;
use crate::driver::swipl::Swipl;
use crate::verify::reference::{Ending, Outcome};
use crate::verify::{Execution, Job, Prolog, PrologFailure};
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use tempfile::TempDir;

const HARNESS: &str = include_str!("../../../../runtime-pl/verify/harness.pl");

/// Inferences do not count the work in engines or on huge numbers, so time bounds a job too.
const LEAST_PATIENCE: Duration = Duration::from_secs(20);
const INFERENCES_A_SECOND: u64 = 1_000_000;

/// Prolog keeps a little of each program that it has loaded.
const JOBS_A_PROCESS: usize = 1000;

pub(super) struct Session {
    swipl: Swipl,
    process: Option<Process>,
}

struct Process {
    child: Child,
    replies: Receiver<String>,
    jobs: usize,
    _folder: TempDir,
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Session {
    pub fn new(swipl: Swipl) -> Session {
        Session { swipl, process: None }
    }

    fn start(&self) -> io::Result<Process> {
        let folder = tempfile::Builder::new().prefix("korma").tempdir()?;
        std::fs::write(folder.path().join("harness.pl"), HARNESS)?;
        let mut command = Command::new(std::path::absolute(&self.swipl.0)?);
        command.args(["-f", "none", "--no-packs", "-g", "serve", "-t", "halt", "harness.pl"]);
        command.current_dir(&folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        die_with_parent(&mut command);
        let mut child = command.spawn()?;
        let (sender, replies) = mpsc::channel();
        let lines = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?).lines();
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Ok(Process { child, replies, jobs: 0, _folder: folder })
    }
}

impl Prolog for Session {
    fn run(&mut self, job: &Job) -> Result<Execution, PrologFailure> {
        let cannot_run = |error| {
            PrologFailure::Unusable(format!("cannot run {}: {}", self.swipl.0.display(), reason(&error)))
        };
        let mut process = match self.process.take().filter(|process| process.jobs < JOBS_A_PROCESS) {
            Some(process) => process,
            None => self.start().map_err(cannot_run)?,
        };
        // The names are the runtime's own, which need no quotes.
        let forbidden: Vec<&str> = job.forbidden.iter().map(|name| name.as_str()).collect();
        let (limit, length) = (job.inferences, job.text.chars().count() + 1);
        let request = format!("job({limit}, [{}], {length}).\n{}\n", forbidden.join(", "), job.text);
        if let Some(input) = &mut process.child.stdin {
            // This fails if the process has died, which the missing reply shows too.
            let _ = input.write_all(request.as_bytes());
        }
        match process.replies.recv_timeout(LEAST_PATIENCE + Duration::from_secs(limit / INFERENCES_A_SECOND))
        {
            Ok(line) => {
                process.jobs += 1;
                self.process = Some(process);
                execution(&line).ok_or_else(|| PrologFailure::Unusable(format!("swipl has replied `{line}`")))
            }
            Err(RecvTimeoutError::Timeout) => {
                let outcome = Outcome { output: String::new(), ending: Ending::Needs("more time".into()) };
                Ok(Execution { outcome, inferences: limit })
            }
            Err(RecvTimeoutError::Disconnected) => {
                Err(PrologFailure::Died(process.child.wait().map_err(cannot_run)?.to_string()))
            }
        }
    }
}

fn execution(line: &str) -> Option<Execution> {
    let decoded = |codes: &str| -> String {
        let codes = codes.split(['[', ',', ']']).filter_map(|code| code.parse().ok());
        codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let [inferences, name, kind, text, output] = line.split(' ').collect::<Vec<_>>()[..] else { return None };
    let ending = match name {
        "finished" => Ending::Finished,
        "no_value" => Ending::NoValue,
        "suspended" => Ending::Suspended,
        "enough_answers" => Ending::EnoughAnswers,
        "out_of_steps" => Ending::OutOfSteps,
        "needs" => Ending::Needs(decoded(text).into()),
        "error" => Ending::Error(kind.parse().ok()?, decoded(text)),
        _ => return None,
    };
    Some(Execution {
        outcome: Outcome { output: decoded(output), ending },
        inferences: inferences.parse().ok()?,
    })
}
