//! The line on a terminal that says how far a long build has come.

use super::terminal::{can_draw, draw_status, erase_status};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// A shorter build shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// The line is erased when this is dropped.
pub struct Progress(Option<(Sender<&'static str>, JoinHandle<()>)>);

impl Progress {
    pub fn begin() -> Progress {
        let (sender, steps) = mpsc::channel();
        let draw = move || {
            let (start, mut step) = (Instant::now(), "checking");
            loop {
                match steps.recv_timeout(FRAME) {
                    Ok(next) => step = next,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return erase_status(),
                }
                if start.elapsed() >= DELAY {
                    draw_status(&format!("[{:.1} s] {step}", start.elapsed().as_secs_f64()));
                }
            }
        };
        let thread = can_draw().then(|| std::thread::Builder::new().spawn(draw).ok()).flatten();
        Progress(thread.map(|thread| (sender, thread)))
    }

    pub fn step(&self, name: &'static str) {
        if let Some((sender, _)) = &self.0 {
            let _ = sender.send(name);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
