//! The forms of a program between the stages, each with its printer.
//!
//! [`rules`] come from either input language, [`core`] is what is optimised, and [`prolog`] is what comes
//! out. They are data: none knows the stage that makes it or the one that reads it.

pub mod core;
pub mod literal;
pub mod prolog;
pub mod rules;
pub mod types;
