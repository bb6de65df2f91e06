//! Small programs, and the trees or the messages that they give.

mod accepted;
mod messages;
mod outline;
mod refused;
mod robustness;

use super::ast::Options;
use super::{parse_goal, parse_module};
use crate::support::diagnostic::Diagnostic;
use crate::support::source::{FileId, Sources};

fn module(text: &str) -> String {
    outcome(text, |file| parse_module(file, text, false).map(|module| outline::module(&module)))
}

fn literate(text: &str) -> String {
    outcome(text, |file| parse_module(file, text, true).map(|module| outline::module(&module)))
}

fn goal(text: &str) -> String {
    outcome(text, |file| parse_goal(file, text, &Options::default()).map(|goal| outline::goal(&goal)))
}

fn outcome(text: &str, parse: impl Fn(FileId) -> Result<String, Vec<Diagnostic>>) -> String {
    let mut sources = Sources::default();
    let file = sources.add("Test.curry".to_owned(), text.to_owned());
    parse(file).unwrap_or_else(|errors| {
        assert!(!errors.is_empty(), "refused without a message: {text:?}");
        errors.iter().map(|error| error.render(&sources)).collect()
    })
}
