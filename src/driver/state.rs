//! A built program in SWI-Prolog's precompiled form, alone or as an executable.

use super::files::{no_temporary, temporary};
use super::process::Supervision;
use super::stop::{RUN_TIME_ERROR, Stop};
use super::swipl::Swipl;
use std::ffi::OsString;
use std::process::{Command, Stdio};

const SAVER: &str = include_str!("../../runtime-pl/executable/save.pl");
const STARTER: &str = include_str!("../../runtime-pl/executable/start.sh");

pub struct State {
    /// Only a `swipl` with this binary interface can run it.
    pub abi: String,
    /// A zip file, which may have anything before it.
    pub archive: Vec<u8>,
}

impl Swipl {
    pub fn abi(&self) -> Result<String, Stop> {
        let output = Command::new(&self.0).arg("--abi-version").stdin(Stdio::null()).output();
        let output = output.map_err(|error| self.cannot_run(&error))?;
        Ok(String::from_utf8_lossy(&output.stdout).trim().into())
    }

    /// `program` must have a goal.
    pub fn save(&self, program: &str) -> Result<State, Stop> {
        let [source, saved, messages] = [program, "", ""].map(|text| temporary(text.as_bytes()));
        let (source, saved, messages) = (source?, saved?, messages?);
        let mut command = Command::new(&self.0);
        command
            .args(["--on-error=status", "-g", "save", "-t", "halt"])
            .stdin(Stdio::null())
            .stdout(Stdio::null());
        command.stderr(std::fs::File::create(&messages).map_err(no_temporary)?);
        let args = [&source, &saved].map(|path| path.as_os_str().to_owned());
        self.supervise(command, SAVER, &args, None).map_err(|stop| {
            let said = std::fs::read_to_string(&messages).unwrap_or_default();
            match said.lines().next() {
                Some(line) => Stop::new(RUN_TIME_ERROR, format!("swipl cannot save the program: {line}")),
                None => stop,
            }
        })?;
        Ok(State { abi: self.abi()?, archive: std::fs::read(&saved).map_err(no_temporary)? })
    }

    /// As [`Swipl::run`].
    pub fn resume(&self, state: &State, args: &[OsString], seconds: Option<f64>) -> Result<(), Stop> {
        let supervision = Supervision::begin();
        let file = temporary(&state.archive)?;
        let mut command = Command::new(&self.0);
        command.arg("-x").arg(&file).arg("--");
        if args.iter().all(|arg| arg.is_ascii()) {
            command.arg("plain").args(args);
        } else {
            let bytes = args.iter().flat_map(|arg| arg.as_encoded_bytes().iter().chain(&[0]));
            command.arg("bytes").args(bytes.map(u8::to_string));
        }
        self.run_under(supervision, command, seconds)
    }

    /// A script that starts the state, and the state after it.
    pub fn executable(&self, state: &State) -> Vec<u8> {
        let path = std::path::absolute(&self.0).unwrap_or(self.0.clone());
        let quoted = |text: &str| shlex::try_quote(text).unwrap_or_default().into_owned();
        let script = STARTER
            .replace("@ABI@", &quoted(&state.abi))
            .replace("@SWIPL@", &quoted(&path.to_string_lossy()));
        [script.as_bytes(), &state.archive].concat()
    }
}
