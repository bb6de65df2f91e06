//! How a command ends other than well: the exit statuses.

use super::terminal::say;
use crate::support::diagnostic::{Severity, render_placeless};

pub const REFUSED: u8 = 1;
const WRONG_USAGE: u8 = 2;
pub const NO_VALUE: u8 = 3;
pub const RUN_TIME_ERROR: u8 = 4;
pub const SUSPENDED: u8 = 5;
pub const LIMIT_REACHED: u8 = 6;
pub const INTERNAL_ERROR: u8 = 70;
pub const INTERRUPTED: u8 = 130;
pub const CLOSED_PIPE: u8 = 141;

/// Why a command has stopped, with its message unless that has been given.
pub struct Stop {
    pub status: u8,
    pub message: Option<String>,
}

impl Stop {
    pub fn new(status: u8, message: impl Into<String>) -> Stop {
        Stop { status, message: Some(message.into()) }
    }

    pub fn silent(status: u8) -> Stop {
        Stop { status, message: None }
    }

    pub fn usage(message: impl Into<String>) -> Stop {
        Stop::new(WRONG_USAGE, message)
    }

    /// Gives the messages that refuse a source.
    pub fn refuse(messages: String) -> Stop {
        say(&messages);
        Stop::silent(REFUSED)
    }

    pub fn report(self) -> u8 {
        if let Some(message) = &self.message {
            say(&render_placeless(Severity::Error, message));
        }
        self.status
    }
}
