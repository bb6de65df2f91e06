//! Ties a child process to this one: an interrupt ends it, and so does the end of its parent.

use super::stop::INTERRUPTED;
use std::io;
use std::process::{Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};

pub enum Event {
    Ended(io::Result<ExitStatus>),
    Interrupted,
}

/// While there is one, an interrupt ends the run and not the process, so temporary files are removed.
pub struct Supervision {
    pub sender: mpsc::Sender<Event>,
    pub events: mpsc::Receiver<Event>,
}

impl Supervision {
    pub fn begin() -> Supervision {
        let (sender, events) = mpsc::channel();
        forward_interrupts(sender.clone());
        Supervision { sender, events }
    }
}

static LATEST_RUN: Mutex<Option<mpsc::Sender<Event>>> = Mutex::new(None);

fn latest_run() -> MutexGuard<'static, Option<mpsc::Sender<Event>>> {
    LATEST_RUN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends it as an interrupt would, and returns whether it was still going on.
pub fn stop_latest_run() -> bool {
    latest_run().as_ref().is_some_and(|sender| sender.send(Event::Interrupted).is_ok())
}

/// A process has one handler, which serves the latest run. Between runs an interrupt ends the process.
fn forward_interrupts(sender: mpsc::Sender<Event>) {
    *latest_run() = Some(sender);
    // This fails if there is a handler already, or if the signals are being ignored, by swipl too.
    let _ = ctrlc::set_handler(|| {
        if !stop_latest_run() {
            std::process::exit(INTERRUPTED.into());
        }
    });
}

/// Has an interrupt between runs do nothing. It must come before the first run.
pub fn outlive_interrupts() {
    let _ = ctrlc::set_handler(|| _ = stop_latest_run());
}

/// Has Linux kill the child if this process is killed without a chance to do so.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
pub fn die_with_parent(command: &mut Command) {
    use rustix::process::{Signal, set_parent_process_death_signal};
    use std::os::unix::process::CommandExt;
    // SAFETY: the closure makes one system call, which is safe between `fork` and `exec`.
    unsafe { command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?)) };
}

#[cfg(not(target_os = "linux"))]
pub fn die_with_parent(_: &mut Command) {}
