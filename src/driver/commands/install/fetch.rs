//! Brings an archive or a git repository into a new folder.

use super::archive;
use crate::driver::files::reason;
use crate::driver::process::die_with_parent;
use crate::driver::terminal::{can_draw, draw_status, erase_status};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

/// How long a server may take to answer, and then to send all.
const ANSWER_TIME: Duration = Duration::from_secs(30);
const BODY_TIME: Duration = Duration::from_secs(900);

/// The path, if a place is on this machine.
pub(super) fn local(place: &str) -> Option<&Path> {
    place.strip_prefix("file://").or((!place.contains("://")).then_some(place)).map(Path::new)
}

pub(super) fn is_archive(place: &str) -> bool {
    [".tar", ".tar.gz", ".tgz", ".zip"].iter().any(|it| place.ends_with(it))
}

pub(super) fn archive(place: &str, folder: &Path) -> Result<PathBuf, String> {
    let file = local(place).map_or_else(|| download(place), std::fs::File::open);
    erase_status();
    file.and_then(|file| archive::unpack(file, folder))
        .map_err(|error| format!("{place}: {}", reason(&error)))?;
    Ok(folder.into())
}

fn download(url: &str) -> io::Result<std::fs::File> {
    let config = ureq::Agent::config_builder()
        .timeout_connect(Some(ANSWER_TIME))
        .timeout_recv_response(Some(ANSWER_TIME))
        .timeout_recv_body(Some(BODY_TIME));
    let response = config.build().new_agent().get(url).call().map_err(ureq::Error::into_io)?;
    let total =
        response.body().content_length().map(|bytes| format!(" of {}", bytes >> 10)).unwrap_or_default();
    let (mut body, mut file) =
        (response.into_body().into_reader().take(archive::MOST_BYTES), tempfile::tempfile()?);
    let (mut buffer, mut received) = (vec![0; 64 << 10], 0);
    while let size @ 1.. = body.read(&mut buffer)? {
        file.write_all(&buffer[..size])?;
        received += size;
        if can_draw() {
            draw_status(&format!("{}{total} KiB", received >> 10));
        }
    }
    file.rewind().map(|()| file)
}

pub(super) fn repository(url: &str, revision: Option<&str>, folder: &Path) -> Result<PathBuf, String> {
    let failed = |why: String| format!("{url}: {why}");
    git(Command::new("git").args(["clone", "--quiet", "--", url]).arg(folder)).map_err(failed)?;
    if let Some(revision) = revision {
        if revision.starts_with('-') {
            return Err(failed(format!("`{revision}` is no tag or reference")));
        }
        git(Command::new("git").current_dir(folder).args(["checkout", "--quiet", revision, "--"]))
            .map_err(failed)?;
    }
    std::fs::remove_dir_all(folder.join(".git")).map_err(|error| failed(reason(&error)))?;
    Ok(folder.into())
}

/// The variables of a repository that korma is run from would lead git to that one.
fn git(command: &mut Command) -> Result<(), String> {
    ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"].iter().for_each(|name| _ = command.env_remove(name));
    die_with_parent(command.env("GIT_TERMINAL_PROMPT", "0").stdin(Stdio::null()));
    let output = command.output().map_err(|error| format!("cannot run git: {}", reason(&error)))?;
    let said = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        Ok(())
    } else {
        Err(format!("git says: {}", said.lines().next().unwrap_or_default()))
    }
}
