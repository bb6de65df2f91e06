//! Runs the cases under `testsuite/cases` through `korma` and the real `swipl`.
//!
//! Each `.cases` file gives one test for each mode, named like `O0::logic/core/Choice`.

mod case;
mod judge;

use case::Case;
use libtest_mimic::{Arguments, Failed, Trial};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{ExitCode, Output};
use std::time::{Duration, Instant};
use std::{env, fs, io};

const TIMEOUT: Duration = Duration::from_secs(60);

#[derive(Clone, Copy)]
struct Mode {
    name: &'static str,
    flags: &'static [&'static str],
}

const MODES: [Mode; 3] = [
    Mode { name: "default", flags: &[] },
    Mode { name: "O0", flags: &["-O0"] },
    Mode { name: "O0-uniform", flags: &["-O0", "--scheme", "uniform"] },
];

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    match require_swipl().and_then(|()| trials()) {
        Ok(trials) => libtest_mimic::run(&arguments, trials).exit_code(),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn require_swipl() -> Result<(), Box<dyn Error>> {
    let swipl = env::var_os("KORMA_SWIPL").unwrap_or_else(|| "swipl".into());
    match assert_cmd::Command::new(&swipl).arg("--version").timeout(TIMEOUT).ok() {
        Ok(_) => Ok(()),
        Err(_) => Err(format!("cannot run {}; scripts/ensure-swipl installs it", swipl.display()).into()),
    }
}

fn trials() -> Result<Vec<Trial>, Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite/cases");
    let mut trials = Vec::new();
    for file in case_files(&root)? {
        let cases = case::read(&file).map_err(|error| format!("{}: {error}", file.display()))?;
        let name = file.strip_prefix(&root)?.with_extension("");
        for mode in MODES {
            let applies = |case: &&Case| case.depends_on_level() || mode.flags.is_empty();
            let cases: Vec<Case> = cases.iter().filter(applies).cloned().collect();
            if !cases.is_empty() {
                let name = format!("{}::{}", mode.name, name.display());
                trials.push(Trial::test(name, move || run_all(&cases, mode)));
            }
        }
    }
    if trials.is_empty() { Err(format!("no cases in {}", root.display()).into()) } else { Ok(trials) }
}

fn case_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(case_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "cases") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn run_all(cases: &[Case], mode: Mode) -> Result<(), Failed> {
    let faults = cases.iter().filter_map(|case| {
        let verdict = run(case, mode).map_err(|error| error.to_string());
        let fault = verdict.and_then(|output| judge::judge(case, &output)).err()?;
        Some(format!("line {}: > {}\n{fault}", case.line, case.goal.as_deref().unwrap_or_default()))
    });
    let faults: Vec<String> = faults.collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n\n").into()) }
}

fn run(case: &Case, mode: Mode) -> io::Result<Output> {
    let folder = tempfile::tempdir()?;
    // The timeout kills `korma` alone. Its `swipl` inherits the CPU limit, and so cannot search on
    // for ever with the pipes open.
    let limited = format!("ulimit -t {} && exec \"$@\"", TIMEOUT.as_secs() + 1);
    let mut command = assert_cmd::Command::new("sh");
    command.args(["-c", &limited, "sh", env!("CARGO_BIN_EXE_korma")]);
    match &case.goal {
        Some(goal) => command.arg("run").arg(&case.program).arg(format!("--eval={goal}")).args(mode.flags),
        None => command.arg("check").arg(&case.program),
    };
    command.args(&case.arguments).current_dir(&folder).env_remove("CURRYPATH");
    let start = Instant::now();
    let output = command.write_stdin(case.input.as_str()).timeout(TIMEOUT).output()?;
    if start.elapsed() >= TIMEOUT {
        return Err(io::Error::other(format!("no end after {} s", TIMEOUT.as_secs())));
    }
    Ok(output)
}
