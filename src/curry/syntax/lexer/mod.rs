//! Splits text into tokens. Bad text becomes an error and an `Invalid` token, and the lexer goes on.
//!
//! Letter case plays no part, so `f.g` is as much a qualified name as `List.map` is.

mod literal;

use super::error::{Error, Problem};
use super::text::{Text, consumed};
use super::token::{KEYWORDS, Kind, PUNCTUATION, RESERVED_OPERATORS, Token};
use crate::support::name::Name;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, satisfy};
use nom::combinator::{consumed as with_text, opt, recognize, rest, value, verify};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};

const TAB_WIDTH: u32 = 8;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// A token, or what is wrong with it and the slice to blame.
type Lexeme<'a> = Result<Kind, (Problem, &'a str)>;

pub fn tokenize(text: Text) -> (Vec<Token>, Vec<Error>) {
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    let (mut input, mut column) = (text.content(), 1);
    while let Ok((rest, (gap, (spelling, lexeme)))) = (blanks, with_text(lexeme)).parse(input) {
        let kind = lexeme.unwrap_or_else(|(problem, place)| {
            errors.push(problem.at(text.span(place)));
            Kind::Invalid
        });
        column = column_after(column, gap);
        let starts_line = tokens.is_empty() || gap.contains('\n');
        tokens.push(Token { kind, span: text.span(spelling), column, starts_line });
        column = column_after(column, spelling);
        input = rest;
    }
    (tokens, errors)
}

pub fn line_comment(input: &str) -> Lexed<'_, &str> {
    recognize((tag("--"), take_till(|c| c == '\n'))).parse(input)
}

/// A comment with the comments inside it. Fails if it is never closed.
pub fn block_comment(input: &str) -> Lexed<'_, &str> {
    let (mut rest, _) = tag("{-")(input)?;
    let mut depth = 1;
    while depth > 0 {
        let (after, change) =
            alt((value(1, tag("{-")), value(-1, tag("-}")), value(0, anychar))).parse(rest)?;
        (rest, depth) = (after, depth + change);
    }
    Ok((rest, consumed(input, rest)))
}

fn blanks(input: &str) -> Lexed<'_, &str> {
    recognize(many0_count(alt((take_while1(char::is_whitespace), line_comment, block_comment)))).parse(input)
}

fn column_after(column: u32, text: &str) -> u32 {
    text.chars().fold(column, |column, c| match c {
        '\n' => 1,
        '\t' => column.next_multiple_of(TAB_WIDTH) + 1,
        _ => column + 1,
    })
}

/// Fails only at the end of the text.
fn lexeme(input: &str) -> Lexed<'_, Lexeme<'_>> {
    alt((
        name.map(Ok),
        (tag("{-"), rest).map(|(opening, _)| Err((Problem::UnclosedComment, opening))),
        take(1usize).map_opt(|text| reserved(&PUNCTUATION, text)).map(Ok),
        symbol
            .map(|text| Ok(reserved(&RESERVED_OPERATORS, text).unwrap_or(Kind::Operator(None, text.into())))),
        literal::number,
        literal::character,
        literal::string,
        with_text(anychar).map(|(text, c)| Err((Problem::StrayCharacter(c), text))),
    ))
    .parse(input)
}

/// A keyword, a name, or a qualified name or operator.
fn name(input: &str) -> Lexed<'_, Kind> {
    let (rest, first) = word(input)?;
    if let Some(keyword) = reserved(&KEYWORDS, first) {
        return Ok((rest, keyword));
    }
    let component = preceded(char('.'), verify(word, |text: &str| !KEYWORDS.contains(&text)));
    let (rest, _) = many0_count(component).parse(rest)?;
    let dotted = consumed(input, rest);
    let (qualifier, last) = match dotted.rsplit_once('.') {
        Some((qualifier, last)) => (Some(Name::from(qualifier)), last),
        None => (None, dotted),
    };
    let can_be_qualified = |text: &str| {
        let continues_range = text.starts_with('.') && !last.starts_with(char::is_uppercase);
        !continues_range && !text.starts_with("--") && !RESERVED_OPERATORS.contains(&text)
    };
    opt(preceded(char('.'), verify(symbol, can_be_qualified)))
        .map(|operator| match operator {
            Some(operator) => Kind::Operator(Some(dotted.into()), operator.into()),
            None => Kind::Name(qualifier, last.into()),
        })
        .parse(rest)
}

fn word(input: &str) -> Lexed<'_, &str> {
    let continues = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}');
    recognize((satisfy(char::is_alphabetic), take_while(continues))).parse(input)
}

fn symbol(input: &str) -> Lexed<'_, &str> {
    take_while1(is_symbol)(input)
}

pub fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        return "!#$%&*+./<=>?@\\^|-~:".contains(c);
    }
    // Typographic quotes and invisible characters come from pasting, and are no operators.
    let is_pasted = matches!(c, '‘'..='‟' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{fffd}');
    !(is_pasted || c.is_alphanumeric() || c.is_whitespace() || c.is_control())
}

fn reserved(table: &[&'static str], text: &str) -> Option<Kind> {
    table.iter().copied().find(|entry| *entry == text).map(Kind::Reserved)
}
