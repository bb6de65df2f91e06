//! Standard error, where all messages go.

use crate::support::diagnostic::{Severity, render_placeless};
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, PoisonError};

const ERASE: &str = "\r\x1b[K";

static HAS_STATUS: Mutex<bool> = Mutex::new(false);

/// Writes to standard error, if anyone is listening.
pub fn say(text: &str) {
    let mut has_status = HAS_STATUS.lock().unwrap_or_else(PoisonError::into_inner);
    let erase = if std::mem::take(&mut *has_status) { ERASE } else { "" };
    let _ = std::io::stderr().write_all([erase, text].concat().as_bytes());
}

/// Shows a line that the next text replaces.
pub fn draw_status(line: &str) {
    let mut has_status = HAS_STATUS.lock().unwrap_or_else(PoisonError::into_inner);
    *has_status = true;
    let _ = std::io::stderr().write_all([ERASE, line].concat().as_bytes());
}

pub fn erase_status() {
    say("");
}

/// Whether standard error is a terminal whose cursor can be moved.
pub fn can_draw() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

pub fn warn(message: &str) {
    say(&render_placeless(Severity::Warning, message));
}
