//! Names in their forms: plain, qualified, in backquotes, in parentheses, and built in.

use super::combinator::{Rule, partner, phrase, token};
use crate::curry::syntax::ast::{Ident, Path};
use crate::curry::syntax::error::{Expected, Problem};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use crate::curry::syntax::token::Kind;
use crate::support::name::tuple_name;
use crate::support::source::Span;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::cut;
use nom::multi::many0_count;
use nom::sequence::delimited;

/// `map`, `List.map`.
pub fn word(input: Tokens) -> Parsed<Path> {
    match input.peek().map(|token| &token.kind) {
        Some(&Kind::Name(qualifier, name)) => {
            Ok((input.skip(1), Path { qualifier, name, span: input.span() }))
        }
        _ => input.expected(Expected::Phrase("a name")),
    }
}

/// A name in prefix position: `map`, `(++)`.
pub fn prefix(input: Tokens) -> Parsed<Path> {
    let (rest, path) = alt((word, delimited(token("("), symbol, token(")"))))
        .parse(input)
        .or_else(|_| input.expected(Expected::Phrase("a name")))?;
    Ok((rest, Path { span: input.span_to(rest), ..path }))
}

/// A name in infix position: `++`, `` `div` ``.
pub fn infix(input: Tokens) -> Parsed<Path> {
    let Ok((rest, opened)) = token("`")(input) else { return symbol(input) };
    let (rest, (path, closed)) = cut((word, partner("`", "`", opened))).parse(rest)?;
    Ok((rest, Path { span: opened.to(closed), ..path }))
}

/// `()`, `[]`, `(,)`, `(,,)` and so on.
pub fn special(input: Tokens) -> Parsed<Path> {
    let tuple = delimited(token("("), many0_count(token(",")), token(")"));
    let (rest, name) =
        alt((tuple.map(|commas| tuple_name(commas + 1)), (token("["), token("]")).map(|_| "[]".into())))
            .parse(input)
            .or_else(|_| input.expected(Expected::Phrase("a name")))?;
    Ok((rest, built_in(&name, input.span_to(rest))))
}

pub fn built_in(name: &str, span: Span) -> Path {
    Path { qualifier: None, name: name.into(), span }
}

/// A name that is being defined, and so has no qualifier.
pub fn binder<'a>(mut name: impl Rule<'a, Path>) -> impl Rule<'a, Ident> {
    move |input| {
        let (rest, path) = name.parse(input)?;
        match path.qualifier {
            None => Ok((rest, Ident { name: path.name, span: path.span })),
            Some(_) => Err(input.refuse(Problem::QualifiedBinder(path.name).at(path.span))),
        }
    }
}

pub fn module_name(input: Tokens) -> Parsed<Ident> {
    let (rest, Path { qualifier, name, span }) = phrase("a module name", word).parse(input)?;
    let name = qualifier.map_or(name, |qualifier| format!("{qualifier}.{name}").into());
    Ok((rest, Ident { name, span }))
}

fn symbol(input: Tokens) -> Parsed<Path> {
    match input.peek().map(|token| &token.kind) {
        Some(&Kind::Operator(qualifier, name)) => {
            Ok((input.skip(1), Path { qualifier, name, span: input.span() }))
        }
        _ => input.expected(Expected::Phrase("an operator")),
    }
}
