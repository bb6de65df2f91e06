//! The one step that changes the package's folder. It is finished or undone, and no interrupt comes between.

use super::archive::symlink;
use crate::driver::files::{self, no_temporary, reason};
use crate::driver::package::Package;
use crate::driver::package::manifest::MANIFEST;
use crate::driver::stop::{INTERRUPTED, Stop};
use crate::driver::terminal::say;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use tempfile::TempDir;

/// Where the packages go that make way for others.
const SHELF: &str = "replaced";

/// Held while the package's folder is being changed.
static CHANGING: Mutex<()> = Mutex::new(());

/// A temporary folder, which an interrupt removes too.
pub(super) struct Scratch(TempDir);

/// What has been done, so that it can be undone.
#[derive(Default)]
struct Journal {
    created: Vec<PathBuf>,
    moved: Vec<(PathBuf, PathBuf)>,
}

impl Scratch {
    pub fn open() -> Result<Scratch, Stop> {
        let folder = tempfile::Builder::new().prefix("korma").tempdir().map_err(no_temporary)?;
        let path = folder.path().to_owned();
        let _ = ctrlc::set_handler(move || {
            let _waits = CHANGING.lock();
            let _ = std::fs::remove_dir_all(&path);
            std::process::exit(INTERRUPTED.into());
        });
        Ok(Scratch(folder))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Puts each fetched folder in the store under its name, takes the `outdated` ones out, and writes the manifest.
    /// A folder that makes way may hold the user's work, so it is kept beside the store.
    pub fn commit(
        &self,
        package: &Package,
        fetched: &[(String, PathBuf)],
        outdated: &[String],
        manifest: Option<&str>,
    ) -> Result<(), Stop> {
        let (_held, store, mut journal) = (CHANGING.lock(), package.store(), Journal::default());
        let mut shelved = Vec::new();
        let mut change = || {
            store.parent().into_iter().chain([&*store]).try_for_each(|folder| journal.create(folder))?;
            // What is renamed must be on the store's file system.
            let staging = tempfile::Builder::new().prefix(".korma").tempdir_in(&store)?;
            fetched.iter().try_for_each(|(id, folder)| copy_folder(folder, &staging.path().join(id)))?;
            let mut swap = || {
                for id in outdated
                    .iter()
                    .chain(fetched.iter().map(|it| &it.0))
                    .filter(|id| store.join(id).symlink_metadata().is_ok())
                {
                    let shelf = store.with_file_name(SHELF);
                    journal.create(&shelf)?;
                    let place = files::unused_path(&shelf.join(id));
                    journal.rename(store.join(id), place.clone())?;
                    shelved.push(format!("moved {id} to {}\n", place.display()));
                }
                fetched
                    .iter()
                    .try_for_each(|(id, _)| journal.rename(staging.path().join(id), store.join(id)))?;
                let path = package.root.join(MANIFEST);
                manifest.map_or(Ok(()), |text| files::replace(&path.canonicalize()?, text.as_bytes(), false))
            };
            swap().inspect_err(|_| {
                journal.moved.iter().rev().for_each(|(from, to)| _ = std::fs::rename(to, from))
            })
        };
        change().map_err(|error| {
            journal.created.iter().rev().for_each(|folder| _ = std::fs::remove_dir(folder));
            Stop::usage(format!("cannot install into {}: {}", store.display(), reason(&error)))
        })?;
        say(&shelved.concat());
        Ok(())
    }
}

impl Journal {
    fn create(&mut self, folder: &Path) -> io::Result<()> {
        if !folder.is_dir() {
            std::fs::create_dir(folder)?;
            self.created.push(folder.into());
        }
        Ok(())
    }

    fn rename(&mut self, from: PathBuf, to: PathBuf) -> io::Result<()> {
        std::fs::rename(&from, &to)?;
        self.moved.push((from, to));
        Ok(())
    }
}

/// Links stay links.
fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    for entry in walkdir::WalkDir::new(from) {
        let entry = entry?;
        let (source, kind) = (entry.path(), entry.file_type());
        let target = to.join(source.strip_prefix(from).map_err(io::Error::other)?);
        if kind.is_dir() {
            std::fs::create_dir_all(target)?;
        } else if kind.is_symlink() {
            symlink(&source.read_link()?, &target)?;
        } else {
            std::fs::copy(source, target)?;
        }
    }
    Ok(())
}
