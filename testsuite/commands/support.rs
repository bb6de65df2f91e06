//! A scratch folder with files in it, and `korma` run there.

use assert_cmd::Command;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::TempDir;

const TIMEOUT: Duration = Duration::from_secs(120);

/// The flags of each way to compile.
pub const LEVELS: [&[&str]; 3] = [&[], &["-O0"], &["-O0", "--scheme", "uniform"]];

pub struct Project(TempDir);

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Project {
        let project = Project(TempDir::new().expect("a scratch folder"));
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// A project whose only file is `Main.curry`.
    pub fn with_main(text: &str) -> Project {
        Project::new(&[("Main.curry", text)])
    }

    /// Copies a folder of the repository to this place in the project.
    pub fn copy(&self, folder: &str, place: &str) {
        for entry in std::fs::read_dir(repository().join(folder)).expect("a folder") {
            let path = entry.expect("an entry").path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let target = format!("{place}/{name}");
            if path.is_dir() {
                self.copy(&format!("{folder}/{name}"), &target);
            } else {
                self.write(&target, std::fs::read(&path).expect("a readable file"));
            }
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        path.parent().map(std::fs::create_dir_all).transpose().expect("a folder");
        std::fs::write(path, contents).expect("a written file");
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect("a readable file")
    }

    fn in_folder(&self, mut command: Command, args: &[&str]) -> Command {
        command
            .current_dir(self.0.path())
            .args(args)
            .env_remove("CURRYPATH")
            .env_remove("KORMA_MEMORY")
            .env("KORMA_CACHE", "")
            .timeout(TIMEOUT);
        command
    }

    pub fn command(&self, args: &[&str]) -> Command {
        self.in_folder(assert_cmd::cargo::cargo_bin_cmd!("korma"), args)
    }

    pub fn korma(&self, args: &[&str]) -> Outcome {
        outcome(&mut self.command(args))
    }

    pub fn swipl(&self, args: &[&str]) -> Outcome {
        let swipl = std::env::var_os("KORMA_SWIPL").unwrap_or("swipl".into());
        outcome(&mut self.in_folder(Command::new(swipl), args))
    }

    /// Runs a line of bash with `korma` on PATH. Its standard error goes to its standard output.
    pub fn shell(&self, line: &str) -> Outcome {
        let binaries = Path::new(env!("CARGO_BIN_EXE_korma")).parent().map(Path::to_owned);
        let swipl = std::env::var_os("KORMA_SWIPL").and_then(|it| Some(Path::new(&it).parent()?.to_owned()));
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let folders = binaries.into_iter().chain(swipl).chain(std::env::split_paths(&inherited));
        // The time-out ends bash alone, so its children get a limit of their own.
        let script = format!("exec 2>&1; ulimit -t {}; {line}", TIMEOUT.as_secs());
        let mut command = self.in_folder(Command::new("bash"), &["-c", &script]);
        command.env("PATH", std::env::join_paths(folders).expect("a search path"));
        outcome(command.env("HOME", self.0.path()))
    }

    /// Runs a goal of `Main.curry`.
    pub fn eval(&self, goal: &str, flags: &[&str]) -> Outcome {
        self.korma(&[&["run", "Main.curry", "-e", goal], flags].concat())
    }

    /// Runs a goal at every level, which must all give the same.
    #[track_caller]
    pub fn eval_everywhere(&self, goal: &str, flags: &[&str]) -> Outcome {
        let [tuned, simple, uniform] = LEVELS.map(|level| self.eval(goal, &[level, flags].concat()));
        assert_eq!(tuned, simple, "the default and -O0 differ on {goal}");
        assert_eq!(tuned, uniform, "the default and the uniform scheme differ on {goal}");
        tuned
    }
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().expect("a command that starts");
    let text = |bytes| String::from_utf8(bytes).expect("UTF-8 output");
    let status = output.status.code().expect("an exit, and no signal or time-out");
    Outcome { status, stdout: text(output.stdout), stderr: text(output.stderr) }
}

impl Outcome {
    /// Asserts success with exactly this output.
    #[track_caller]
    pub fn gives(&self, stdout: &str) {
        assert_eq!((self.status, self.stdout.as_str()), (0, stdout), "{}", self.stderr);
    }

    /// Asserts the status and the output, and that standard error holds `message`.
    #[track_caller]
    pub fn ends(&self, status: i32, stdout: &str, message: &str) {
        assert_eq!((self.status, self.stdout.as_str()), (status, stdout), "{}", self.stderr);
        assert!(self.stderr.contains(message), "expected {message:?} in:\n{}", self.stderr);
    }
}
