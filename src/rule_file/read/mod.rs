//! Reads rule files and goals: `.flp` in Prolog's term syntax, and the `.trs` and `.ari` formats of
//! the Termination Problem Database.

mod ari;
mod flp;
mod free_text;
mod goal;
mod limits;
mod numerals;
mod terms;
mod tokens;
mod trs;

use super::error::{Error, Problem};
use super::{Equation, Operators, Query, Rule, Symbol, System, Term};
use crate::support::diagnostic::{Diagnostic, nearest};
use crate::support::name::{Map, Name, Supply, Var};
use crate::support::source::{FileId, Span};
pub(super) use limits::{MAX_DEPTH, MAX_LENGTH};
pub use tokens::Spelling;
pub(super) use tokens::is_symbol_character;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Flp,
    Trs,
    Ari,
}

impl Format {
    pub fn of_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "flp" => Some(Format::Flp),
            "trs" => Some(Format::Trs),
            "ari" => Some(Format::Ari),
            _ => None,
        }
    }
}

/// The system is whole only if there is no error among the messages.
pub fn read_system(
    format: Format,
    file: FileId,
    text: &str,
    supply: &mut Supply,
) -> (System, Vec<Diagnostic>) {
    let (source, mut system) = (Source { file, text }, System::default());
    let errors = match format {
        Format::Flp => flp::read(source, &mut system, supply),
        Format::Trs => trs::read(source, &mut system, supply).unwrap_or_else(|error| vec![error]),
        Format::Ari => ari::read(source, &mut system, supply).unwrap_or_else(|error| vec![error]),
    };
    (system, errors.into_iter().map(Diagnostic::from).collect())
}

pub fn read_goal(
    system: &System,
    file: FileId,
    text: &str,
    supply: &mut Supply,
) -> (Option<Query>, Vec<Diagnostic>) {
    let query = match goal::read(Source { file, text }, system, supply) {
        Ok(query) => query,
        Err(error) => return (None, vec![error.into()]),
    };
    let messages: Vec<Diagnostic> =
        flp::undefined_calls(system, &query.equations, query.span).map(Diagnostic::from).collect();
    ((!messages.iter().any(Diagnostic::is_error)).then_some(query), messages)
}

/// A term that is written with the standard operators.
pub fn read_term(text: &str, supply: &mut Supply) -> Option<Term> {
    let source = Source { file: FileId::default(), text };
    terms::read_one(tokens::tokens(source).ok()?, &Operators::default(), supply).ok().map(|(term, _)| term)
}

#[derive(Clone, Copy)]
struct Source<'a> {
    file: FileId,
    text: &'a str,
}

impl Source<'_> {
    /// What lies between two remainders of the text.
    fn between(self, before: &str, after: &str) -> Span {
        let offset = |rest: &str| (self.text.len() - rest.len()) as u32;
        Span { file: self.file, start: offset(before), end: offset(after) }
    }

    /// The first character of a remainder of the text.
    fn at(self, rest: &str) -> Span {
        self.between(rest, &rest[rest.chars().next().map_or(0, char::len_utf8)..])
    }
}

/// The variables of one rule.
struct Scope<'s> {
    supply: &'s mut Supply,
    named: Map<Name, Var>,
}

impl<'s> Scope<'s> {
    fn new(supply: &'s mut Supply) -> Self {
        Scope { supply, named: Map::default() }
    }

    fn variable(&mut self, name: Name) -> Term {
        Term::Var(*self.named.entry(name).or_insert_with(|| self.supply.var(name)))
    }
}

fn rule(span: Span, left: &Term, right: Term, conditions: Vec<Equation>) -> Result<Rule, Error> {
    let symbol = left.symbol().ok_or(Error(span, Problem::VariableOnTheLeft))?;
    Ok(Rule { span, symbol, patterns: left.args().to_vec(), right, conditions, is_clause: false })
}

impl System {
    fn add(&mut self, rule: Rule) {
        self.functions.entry(rule.symbol).or_default().push(rule);
    }

    /// The functions that `symbol` may have been meant for.
    fn similar(&self, symbol: Symbol) -> Vec<String> {
        let near = nearest(symbol.name, self.functions.keys().map(|function| function.name));
        let is_near =
            |function: &&Symbol| function.name == symbol.name || near.contains(&function.name.to_string());
        self.functions.keys().filter(is_near).map(Symbol::to_string).collect()
    }

    /// An oriented condition means the same as an equation only where its right side holds no call.
    fn oriented_calls(&self) -> Vec<Error> {
        let has_call = |condition: &Equation| self.calls(&condition.right).next().is_some();
        let rules = self.rules().filter(|rule| rule.conditions.iter().any(has_call));
        rules.map(|rule| Error(rule.span, Problem::OrientedCall)).collect()
    }
}
