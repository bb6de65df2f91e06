//! Reads sources and writes output.

use super::encoding;
use super::stop::{CLOSED_PIPE, Stop};
use super::terminal::warn;
use crate::pipeline::Text;
use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const MAX_FILE_SIZE: u64 = 16 << 20;

/// Those of the sources that have been read, for `--watch`.
static FOLDERS_READ: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub fn take_folders_read() -> BTreeSet<PathBuf> {
    std::mem::take(&mut FOLDERS_READ.lock().unwrap_or_else(PoisonError::into_inner))
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

pub fn read_source(path: &Path) -> Result<Text, String> {
    let shown = path.display().to_string();
    let mut bytes = Vec::new();
    FOLDERS_READ.lock().unwrap_or_else(PoisonError::into_inner).extend(path.parent().map(Path::to_owned));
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

pub fn print(text: &str) -> Result<(), Stop> {
    print_bytes(text.as_bytes())
}

fn print_bytes(bytes: &[u8]) -> Result<(), Stop> {
    let mut output = io::stdout().lock();
    output.write_all(bytes).and_then(|()| output.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::silent(CLOSED_PIPE),
        _ => Stop::usage(format!("cannot write to standard output: {}", reason(&error))),
    })
}

/// Replaces the file in one step, so that it is never seen, or left, half written.
pub fn write_output(path: &Path, contents: &[u8], is_executable: bool, source: &Path) -> Result<(), Stop> {
    if path == Path::new("-") {
        return print_bytes(contents);
    }
    let refuse = |why: String| Stop::usage(format!("cannot write {}: {why}", path.display()));
    let target = path.canonicalize().unwrap_or(path.into());
    if source.canonicalize().is_ok_and(|source| source == target) {
        return Err(refuse("it is the source file".into()));
    }
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let written =
        if is_special { std::fs::write(path, contents) } else { replace(&target, contents, is_executable) };
    written.map_err(|error| refuse(reason(&error)))
}

/// The Curry files in a folder and below it, in order, but for those in hidden folders.
pub fn modules_under(folder: &Path) -> Vec<PathBuf> {
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries =
        walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown).flatten();
    let is_module =
        |path: &PathBuf| path.extension().is_some_and(|it| it == "curry" || it == "lcurry") && path.is_file();
    entries
        .map(|entry| entry.into_path())
        .filter(is_module)
        .map(|it| it.strip_prefix(".").map_or(it.clone(), Path::to_owned))
        .collect()
}

/// A file that the user has named, or the modules in a folder.
pub fn files_at(path: &Path) -> Result<Vec<PathBuf>, Stop> {
    let files = if path.is_dir() { modules_under(path) } else { vec![path.into()] };
    if files.is_empty() {
        Err(Stop::usage(format!("{} holds no Curry module", path.display())))
    } else {
        Ok(files)
    }
}

pub fn replace(path: &Path, contents: &[u8], is_executable: bool) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A file that is made the ordinary way gets the permissions that the user expects.
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".korma").make_in(folder, create)?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    #[cfg(unix)]
    if is_executable {
        use std::os::unix::fs::PermissionsExt;
        let mode = file.as_file().metadata()?.permissions().mode();
        // Whoever may read it may run it.
        file.as_file().set_permissions(std::fs::Permissions::from_mode(mode | (mode & 0o444) >> 2))?;
    }
    file.write_all(contents)?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

pub fn no_temporary(error: io::Error) -> Stop {
    let folder = std::env::temp_dir();
    Stop::usage(format!("cannot write a temporary file in {}: {}", folder.display(), reason(&error)))
}

pub fn temporary(contents: &[u8]) -> Result<tempfile::TempPath, Stop> {
    let mut file = tempfile::Builder::new().prefix("korma").suffix(".pl").tempfile().map_err(no_temporary)?;
    file.write_all(contents).map_err(no_temporary)?;
    Ok(file.into_temp_path())
}

/// The path, or else the first of `PATH.1`, `PATH.2` and so on that names nothing.
pub fn unused_path(path: &Path) -> PathBuf {
    let numbered = (1_u64..).map(|number| path.with_added_extension(number.to_string()));
    [path.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|it| it.symlink_metadata().is_err())
        .unwrap_or_default()
}
