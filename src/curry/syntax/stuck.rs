//! Where and why the parser stopped, and the mistake that most likely led there.
//!
//! Every alternative that does not apply makes a [`Stuck`], so it is cheap. Only one that ends a
//! declaration is examined and becomes an [`Error`].

use super::error::{Error, Expected, Problem};
use super::stream::Tokens;
use super::token::{Kind, Token};
use super::{MAX_ARGUMENTS, MAX_LENGTH};
use crate::support::source::Span;
use nom::error::{ErrorKind, ParseError};

/// Keywords that are tempting as names, and that no expression contains.
const NOUNS: [&str; 9] =
    ["class", "data", "default", "external", "free", "instance", "module", "newtype", "type"];

pub type Parsed<'a, T> = nom::IResult<Tokens<'a>, T, Stuck<'a>>;

pub struct Stuck<'a> {
    pub at: Tokens<'a>,
    reason: Reason,
}

enum Reason {
    Expected(Expected),
    Refused(Box<Error>),
}

impl<'a> Tokens<'a> {
    /// The next token does not fit, though it may fit another alternative.
    pub fn expected<T>(self, expected: Expected) -> Parsed<'a, T> {
        Err(nom::Err::Error(Stuck { at: self, reason: Reason::Expected(expected) }))
    }

    /// Refuses a sequence that has this many items, if they are too many.
    pub fn limit_length(self, length: usize) -> Result<(), nom::Err<Stuck<'a>>> {
        if length > MAX_LENGTH { Err(self.refuse(Problem::TooLong.at(self.last))) } else { Ok(()) }
    }

    pub fn limit_arguments(self, count: usize, head: Span) -> Result<(), nom::Err<Stuck<'a>>> {
        if count > MAX_ARGUMENTS { Err(self.refuse(Problem::TooWide.at(head))) } else { Ok(()) }
    }

    /// The mistake is known, and no alternative is tried.
    pub fn refuse(self, error: Error) -> nom::Err<Stuck<'a>> {
        nom::Err::Failure(Stuck { at: self, reason: Reason::Refused(Box::new(error)) })
    }
}

impl<'a> ParseError<Tokens<'a>> for Stuck<'a> {
    fn from_error_kind(at: Tokens<'a>, _: ErrorKind) -> Self {
        Stuck { at, reason: Reason::Expected(Expected::Phrase("something else")) }
    }

    fn append(_: Tokens<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }

    fn or(self, other: Self) -> Self {
        if other.at.rest.len() < self.at.rest.len() { other } else { self }
    }
}

impl Stuck<'_> {
    /// The error of a phrase that began at `start`, unless the lexer has reported it already.
    pub fn diagnose(self, start: Tokens) -> Option<Error> {
        let expected = match self.reason {
            Reason::Refused(error) => return Some(*error),
            Reason::Expected(expected) => expected,
        };
        let Some(found) = self.at.peek() else { return Some(early_end(self.at, expected)) };
        if found.kind == Kind::Invalid {
            return None;
        }
        let read = &start.rest[..start.rest.len() - self.at.rest.len()];
        let error = keyword_as_name(read.last(), found, self.at.rest.get(1))
            .or_else(|| misalignment(self.at.ended_block?, read, found))
            .or_else(|| unread_directive(found))
            .unwrap_or_else(|| Problem::Unexpected { found: found.kind.clone(), expected }.at(found.span));
        Some(error)
    }
}

fn early_end(at: Tokens, expected: Expected) -> Error {
    let offside = at.rest.first().map(|token| token.span);
    Problem::EarlyEnd { expected, offside }.at(Span { start: at.last.end, ..at.last })
}

fn keyword_as_name(previous: Option<&Token>, found: &Token, next: Option<&Token>) -> Option<Error> {
    let is_defined = |next: &Token| next.is_any(&["=", "::", "<-"]);
    let suspect = match previous {
        Some(previous) if previous.keyword().is_some() && is_defined(found) => {
            Some(previous).filter(|token| token.starts_line || token.is_any(&NOUNS))?
        }
        _ if next.is_some_and(is_defined) || (found.is_any(&NOUNS) && !found.starts_line) => found,
        _ => return None,
    };
    Some(Problem::KeywordAsName(suspect.keyword()?).at(suspect.span))
}

/// A line that was meant as the item after `item`, but stands left or right of it.
fn misalignment(item: &Token, read: &[Token], found: &Token) -> Option<Error> {
    let line = std::iter::once(found).chain(read.iter().rev()).find(|token| token.starts_line)?;
    let looks_like_item = line.starts_atom() || line.is_any(&["let", "if", "case"]) || line.is_any(&NOUNS);
    let is_left = line.column < item.column && line.span == found.span;
    let is_right = line.column > item.column && (line.span == found.span || found.is_any(&["=", "<-", "->"]));
    let problem = Problem::Misaligned { column: line.column, block_column: item.column, item: item.span };
    (looks_like_item && line.span > item.span && (is_left || is_right)).then(|| problem.at(line.span))
}

fn unread_directive(found: &Token) -> Option<Error> {
    (found.is("#") && found.column == 1).then(|| Problem::UnreadDirective.at(found.span))
}
