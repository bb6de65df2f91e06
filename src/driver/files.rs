//! Reads sources, finds modules, and writes output.

use super::package::Package;
use super::{CLOSED_PIPE, Stop, WRONG_USAGE, encoding, say};
use crate::diagnostic::{Severity, render_placeless};
use crate::link::PrologFile;
use crate::name::Name;
use crate::pipeline::{Finder, Text};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const MAX_FILE_SIZE: u64 = 16 << 20;

/// The system's words for an error, without its number.
pub(super) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

pub(super) fn read_source(path: &Path) -> Result<Text, String> {
    let shown = path.display().to_string();
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("cannot read {shown}: {}", reason(&error)))?;
    if bytes.len() as u64 > MAX_FILE_SIZE {
        return Err(format!("cannot read {shown}: a source file has at most {} MiB", MAX_FILE_SIZE >> 20));
    }
    let decoded = encoding::decode(&bytes).map_err(|fault| fault.in_file(&shown))?;
    decoded.guess.inspect(|guess| warn(&guess.in_file(&shown)));
    let is_literate = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("lcurry"));
    Ok(Text { path: shown, text: decoded.text, is_literate })
}

fn warn(message: &str) {
    say(&render_placeless(Severity::Warning, message));
}

/// The text of a module in the first of the folders that has it.
fn find_module<'a>(module: Name, folders: impl Iterator<Item = &'a PathBuf>) -> Result<Option<Text>, String> {
    let relative: PathBuf = module.split('.').collect();
    let mut paths =
        folders.flat_map(|folder| ["curry", "lcurry"].map(|it| folder.join(&relative).with_extension(it)));
    paths.find(|path| path.is_file()).map(|path| read_source(&path)).transpose()
}

/// The folders that hold the user's modules.
pub(super) struct SearchPath {
    main_file: PathBuf,
    further: Vec<PathBuf>,
    package: Package,
}

impl SearchPath {
    pub fn new(main_file: &Path, include: &[PathBuf]) -> SearchPath {
        let variable = std::env::var_os("CURRYPATH").unwrap_or_default();
        let listed = std::env::split_paths(&variable).filter(|folder| !folder.as_os_str().is_empty());
        let further = include.iter().cloned().chain(listed).collect();
        let package = Package::around(main_file).inspect_err(|fault| warn(fault)).unwrap_or_default();
        SearchPath { main_file: main_file.into(), further, package }
    }

    /// The folder under which the main module `A.B.C` is `A/B/C.curry`, or else the file's own.
    fn root(&self, main: Name) -> PathBuf {
        let folder = self.main_file.parent().unwrap_or(Path::new(""));
        let prefix: PathBuf =
            main.rsplit_once('.').into_iter().flat_map(|(prefix, _)| prefix.split('.')).collect();
        let spellings = [Some(folder.to_owned()), folder.join(".").canonicalize().ok()];
        let fitting = spellings.into_iter().flatten().find(|spelling| spelling.ends_with(&prefix));
        fitting
            .and_then(|it| it.ancestors().nth(prefix.iter().count()).map(Path::to_owned))
            .unwrap_or(folder.into())
    }
}

impl Finder for SearchPath {
    fn find(&mut self, module: Name, main: Name) -> Result<Option<Text>, String> {
        find_module(module, [self.root(main)].iter().chain(&self.further).chain(&self.package.sources))
    }

    fn find_dependency(&mut self, module: Name) -> Result<Option<Text>, String> {
        find_module(module, self.package.dependencies.iter())
    }

    fn problems(&self) -> &[String] {
        &self.package.problems
    }

    fn prolog_file(&mut self, source_path: &str) -> Result<PrologFile, String> {
        let path = Path::new(source_path).with_extension("korma.pl");
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(PrologFile { name, text: read_source(&path)?.text })
    }
}

pub(super) fn print(text: &str) -> Result<(), Stop> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::silent(CLOSED_PIPE),
        _ => Stop::new(WRONG_USAGE, format!("cannot write to standard output: {}", reason(&error))),
    })
}

/// Replaces the file in one step, so that it is never seen, or left, half written.
pub(super) fn write_output(path: &Path, text: &str, source: &Path) -> Result<(), Stop> {
    if path == Path::new("-") {
        return print(text);
    }
    let refuse = |why: String| Stop::new(WRONG_USAGE, format!("cannot write {}: {why}", path.display()));
    let target = path.canonicalize().unwrap_or(path.into());
    if source.canonicalize().is_ok_and(|source| source == target) {
        return Err(refuse("it is the source file".into()));
    }
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let written = if is_special { std::fs::write(path, text) } else { replace(&target, text) };
    written.map_err(|error| refuse(reason(&error)))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A file that is made the ordinary way gets the permissions that the user expects.
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".korma").make_in(folder, create)?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
