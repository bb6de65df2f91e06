//! Numbers, characters and strings, with the escapes of the Haskell report (section 2.6).

use super::{Lexed, Lexeme};
use crate::curry::syntax::error::Problem;
use crate::curry::syntax::text::consumed;
use crate::curry::syntax::token::Kind;
use crate::ir::literal::{Float, Literal};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till, take_while1};
use nom::character::complete::{anychar, char, digit1, none_of, one_of, satisfy};
use nom::combinator::{opt, recognize, value};
use nom::sequence::{preceded, terminated};
use num_bigint::BigInt;

/// The names of the codes from 0 to 32.
const ASCII_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

pub fn number(input: &str) -> Lexed<'_, Lexeme<'_>> {
    let integer = alt((
        preceded(tag_no_case("0x"), digits(16)),
        preceded(tag_no_case("0o"), digits(8)),
        preceded(tag_no_case("0b"), digits(2)),
        digits(10),
    ));
    alt((float, integer.map(|value| Ok(Kind::Literal(Literal::Int(value)))))).parse(input)
}

pub fn character(input: &str) -> Lexed<'_, Lexeme<'_>> {
    let (inside, quote) = tag("'")(input)?;
    if let (rest, Some(code)) = opt(terminated(element, char('\''))).parse(inside)? {
        return Ok((rest, code.map(|code| Kind::Literal(Literal::Char(code)))));
    }
    let (rest, (content, closing)) =
        (take_till(|c| c == '\'' || c == '\n'), opt(char('\''))).parse(inside)?;
    let flaw = match closing {
        None => (Problem::UnclosedCharacter, quote),
        Some(_) => (Problem::NotOneCharacter(content.to_owned()), consumed(input, rest)),
    };
    Ok((rest, Err(flaw)))
}

pub fn string(input: &str) -> Lexed<'_, Lexeme<'_>> {
    let (mut rest, _) = char('"')(input)?;
    let mut codes = Vec::new();
    let mut first_flaw = None;
    while !rest.starts_with('"') {
        let Ok((after, piece)) = alt((nothing.map(|_| None), element.map(Some))).parse(rest) else {
            return Ok((rest, Err((Problem::UnclosedString, consumed(input, rest)))));
        };
        match piece {
            Some(Ok(code)) => codes.push(code),
            Some(Err(flaw)) => first_flaw = first_flaw.or(Some(flaw)),
            None => {}
        }
        rest = after;
    }
    Ok((&rest[1..], first_flaw.map_or_else(|| Ok(Kind::Literal(Literal::String(codes.into()))), Err)))
}

fn digits<'a>(radix: u32) -> impl Parser<&'a str, Output = BigInt, Error = ()> {
    take_while1(move |c: char| c.is_digit(radix))
        .map_opt(move |text: &str| BigInt::parse_bytes(text.as_bytes(), radix))
}

fn float(input: &str) -> Lexed<'_, Lexeme<'_>> {
    let exponent = || recognize((one_of("eE"), opt(one_of("+-")), digit1));
    let fraction = recognize((char('.'), digit1, opt(exponent())));
    let (rest, text) = recognize((digit1, alt((fraction, exponent())))).parse(input)?;
    let lexeme = match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(Kind::Literal(Literal::Float(Float::new(value)))),
        _ => Err((Problem::FloatTooLarge, text)),
    };
    Ok((rest, lexeme))
}

/// `\&` or a gap.
fn nothing(input: &str) -> Lexed<'_, &str> {
    alt((tag("\\&"), recognize((char('\\'), take_while1(char::is_whitespace), char('\\'))))).parse(input)
}

/// One character, written out or escaped. Fails at the end of the line.
fn element(input: &str) -> Lexed<'_, Result<u32, (Problem, &str)>> {
    let (rest, first) = none_of("\r\n")(input)?;
    if first != '\\' {
        return Ok((rest, Ok(first.into())));
    }
    let numeric = alt((digits(10), preceded(one_of("xX"), digits(16)), preceded(one_of("oO"), digits(8))));
    let in_range = |code: BigInt| u32::try_from(code).ok().filter(|&code| code <= char::MAX.into());
    let (rest, code) = alt((
        symbolic_escape.map(Ok),
        numeric.map(|code| in_range(code).ok_or(Problem::CodeTooLarge)),
        opt(none_of("\r\n")).map(|_| Err(Problem::UnknownEscape)),
    ))
    .parse(rest)?;
    Ok((rest, code.map_err(|problem| (problem, consumed(input, rest)))))
}

fn symbolic_escape(input: &str) -> Lexed<'_, u32> {
    // `SOH` precedes `SO` in the table, so the longer name wins.
    if let Some(named) =
        ASCII_NAMES.iter().zip(0..).find_map(|(name, code)| Some((input.strip_prefix(name)?, code)))
    {
        return Ok(named);
    }
    alt((
        anychar.map_opt(|letter| "abtnvfr".find(letter)).map(|index| 7 + index as u32),
        one_of("\\\"'").map(u32::from),
        preceded(char('^'), satisfy(|c| ('@'..='_').contains(&c))).map(|c| u32::from(c) - u32::from('@')),
        value(127, tag("DEL")),
    ))
    .parse(input)
}
