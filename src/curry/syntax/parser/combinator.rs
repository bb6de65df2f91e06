//! The small parsers that the grammar is made of.
//!
//! nom backtracks over any `Err::Error`. Here a phrase is committed to once it has read a token:
//! whatever stands under `opt`, `alt` or `many0` is a single token, a [`phrase`] or an [`after`].

use crate::curry::syntax::MAX_NESTING;
use crate::curry::syntax::error::{Expected, HaskellFeature, Problem};
use crate::curry::syntax::layout;
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::{Parsed, Stuck};
use crate::support::source::Span;
use nom::Parser;
use nom::combinator::{cut, opt};
use nom::multi::many0;
use nom::sequence::preceded;

pub trait Rule<'a, T>: Parser<Tokens<'a>, Output = T, Error = Stuck<'a>> {}
impl<'a, T, P: Parser<Tokens<'a>, Output = T, Error = Stuck<'a>>> Rule<'a, T> for P {}

pub fn token<'a>(spelling: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, Span> {
    move |input| {
        if input.sees(spelling) {
            Ok((input.skip(1), input.span()))
        } else {
            input.expected(Expected::Token(spelling))
        }
    }
}

/// The token that an earlier one calls for: a closing bracket, or the `else` of an `if`.
pub fn partner<'a>(wanted: &'static str, opener: &'static str, opened: Span) -> impl Rule<'a, Span> {
    move |input| {
        let input =
            if wanted.starts_with(char::is_alphabetic) { layout::admit(wanted, input) } else { input };
        token(wanted)(input).or_else(|_| input.expected(Expected::Partner { wanted, opener, opened }))
    }
}

pub fn end<'a>(description: &'static str) -> impl Rule<'a, ()> {
    move |input: Tokens<'a>| match input.rest {
        [] => Ok((input, ())),
        _ => input.expected(Expected::Phrase(description)),
    }
}

/// Names what `parser` reads in case it cannot start, and commits to it once it has.
pub fn phrase<'a, T>(description: &'static str, mut parser: impl Rule<'a, T>) -> impl Rule<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(stuck)) if stuck.at.is_at(input) => input.expected(Expected::Phrase(description)),
        Err(nom::Err::Error(stuck)) => Err(nom::Err::Failure(stuck)),
        result => result,
    }
}

/// What must follow if the token comes next.
pub fn after<'a, T>(spelling: &'static str, parser: impl Rule<'a, T>) -> impl Rule<'a, Option<T>> {
    opt(preceded(token(spelling), cut(parser)))
}

/// One or more.
pub fn separated<'a, T>(separator: &'static str, mut item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    move |input| {
        let (input, first) = item.parse(input)?;
        let (input, mut items) = many0(preceded(token(separator), cut(|at| item.parse(at)))).parse(input)?;
        items.insert(0, first);
        input.limit_length(items.len())?;
        Ok((input, items))
    }
}

/// None or more, between commas.
pub fn listed<'a, T>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    opt(separated(",", item)).map(Option::unwrap_or_default)
}

pub fn parens<'a, T>(mut content: impl Rule<'a, T>) -> impl Rule<'a, T> {
    move |input| {
        let (input, opened) = token("(")(input)?;
        let (input, (content, _)) = cut((|at| content.parse(at), partner(")", "(", opened))).parse(input)?;
        Ok((input, content))
    }
}

/// The braces of a record.
pub fn braces<'a, T>(mut content: impl Rule<'a, T>) -> impl Rule<'a, T> {
    move |input| {
        token("{")(input)?;
        cut(|at| layout::braces(at, |inside| content.parse(inside))).parse(input)
    }
}

/// Counts one level of nesting. Every cycle of the grammar passes through this.
pub fn nested<'a, T>(mut parser: impl Rule<'a, T>) -> impl Rule<'a, T> {
    move |input: Tokens<'a>| {
        let (rest, result) = parser.parse(deeper(input)?)?;
        Ok((Tokens { depth: input.depth, ..rest }, result))
    }
}

pub fn deeper(input: Tokens) -> Result<Tokens, nom::Err<Stuck>> {
    if input.depth > MAX_NESTING {
        return Err(input.refuse(Problem::TooDeep.at(input.span())));
    }
    Ok(Tokens { depth: input.depth + 1, ..input })
}

/// Refuses the next token if it is one of these, which only Haskell allows here.
pub fn forbid<'a>(
    input: Tokens<'a>,
    spellings: &[&str],
    feature: HaskellFeature,
) -> Result<(), nom::Err<Stuck<'a>>> {
    match input.peek() {
        Some(next) if next.is_any(spellings) => Err(input.refuse(Problem::Haskell(feature).at(next.span))),
        _ => Ok(()),
    }
}
