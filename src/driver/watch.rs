//! `--watch`: does a command again whenever a source changes.

use super::files::take_folders_read;
use super::package::Package;
use super::package::manifest::MANIFEST;
use super::stop::{CLOSED_PIPE, INTERRUPTED, Stop};
use super::terminal::{can_draw, say};
use notify::{Event, EventKind, RecursiveMode, Watcher};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

const EXTENSIONS: [&str; 6] = ["curry", "lcurry", "flp", "trs", "ari", "pl"];

/// An editor saves a file in several steps.
const QUIET: Duration = Duration::from_millis(100);

/// Watches the folder of each path or the package that it is in, and wherever else a source was read.
/// Only an interrupt ends it.
pub fn repeat(
    paths: &[PathBuf],
    include: &[PathBuf],
    mut command: impl FnMut() -> Result<(), Stop>,
) -> Result<(), Stop> {
    let unwatchable = |error| Stop::usage(format!("cannot watch for changes: {error}"));
    let (sender, changes) = mpsc::channel();
    let forward = move |event: notify::Result<Event>| {
        if event.is_ok_and(|event| is_change(&event)) {
            let _ = sender.send(());
        }
    };
    let mut watcher = notify::recommended_watcher(forward).map_err(unwatchable)?;
    let mut roots = Vec::new();
    let here = paths.is_empty().then(|| PathBuf::from("."));
    for path in paths.iter().chain(include).chain(&here) {
        let parent = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let folder = if path.is_dir() { path } else { parent };
        let root = Package::around(folder).ok().flatten().map(|package| package.root.join("."));
        let root = root.as_deref().unwrap_or(folder);
        watcher.watch(root, RecursiveMode::Recursive).map_err(unwatchable)?;
        roots.extend(root.canonicalize());
    }
    loop {
        let verdict = match command() {
            Err(stop @ Stop { status: INTERRUPTED | CLOSED_PIPE, .. }) => return Err(stop),
            result => result.map_err(Stop::report).map_or("failed", |()| "passed"),
        };
        for folder in take_folders_read().iter().flat_map(|it| it.join(".").canonicalize()) {
            if !roots.iter().any(|root| folder.starts_with(root)) {
                watcher.watch(&folder, RecursiveMode::NonRecursive).map_err(unwatchable)?;
            }
        }
        say(&format!("{verdict}; waiting for a change\n"));
        if changes.recv().is_err() {
            return Ok(());
        }
        while changes.recv_timeout(QUIET).is_ok() {}
        say(if can_draw() { "\x1b[2J\x1b[H" } else { "\n" });
    }
}

fn is_change(event: &Event) -> bool {
    let is_source = |path: &PathBuf| {
        path.ends_with(MANIFEST) || path.extension().is_some_and(|own| EXTENSIONS.iter().any(|it| own == *it))
    };
    !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_source)
}
