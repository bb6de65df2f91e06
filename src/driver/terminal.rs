//! Standard error, where all messages go.

use crate::support::diagnostic::{Severity, render_placeless};
use std::io::{IsTerminal, Write};

/// Writes to standard error, if anyone is listening.
pub fn say(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Whether standard error is a terminal whose cursor can be moved.
pub fn can_draw() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

pub fn warn(message: &str) {
    say(&render_placeless(Severity::Warning, message));
}
