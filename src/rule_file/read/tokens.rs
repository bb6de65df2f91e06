//! The tokens of Prolog's term syntax.

use super::Source;
use crate::ir::literal::Float;
use crate::rule_file::error::{Error, Problem};
use crate::support::name::Name;
use crate::support::source::Span;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, none_of, oct_digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, value};
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Atom(Name),
    /// An atom in quotes, which is never a sign.
    Quoted(Name),
    Variable(Name),
    Integer(BigInt),
    Float(Float),
    String(Name),
    /// A bracket, a comma or a bar.
    Mark(char),
    /// The full stop that ends a clause.
    Stop,
    End,
}

pub fn is_symbol_character(c: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(c)
        || !c.is_ascii() && !c.is_alphanumeric() && !c.is_whitespace() && !c.is_control()
}

/// How an atom must be written to be read as that atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// A word, `!`, `;` or `{}`.
    Bare,
    /// As it is, but apart from other symbol characters.
    Sign,
    Quoted,
}

impl Spelling {
    pub fn of(name: &str) -> Spelling {
        match token(name) {
            _ if name == "{}" => Spelling::Bare,
            _ if name.starts_with("/*") => Spelling::Quoted,
            Ok(("", Token::Atom(_))) if name.starts_with(is_symbol_character) => Spelling::Sign,
            Ok(("", Token::Atom(_))) => Spelling::Bare,
            _ => Spelling::Quoted,
        }
    }
}

/// The last token is `End`.
pub(super) fn tokens(source: Source) -> Result<Vec<(Token, Span)>, Error> {
    let (mut tokens, mut rest) = (Vec::new(), source.text);
    loop {
        let start = layout(rest).map_or(rest, |(start, _)| start);
        if start.is_empty() {
            tokens.push((Token::End, source.between(rest, rest)));
            return Ok(tokens);
        }
        if start.starts_with("/*") {
            return Err(Error(source.at(start), Problem::Unclosed("comment")));
        }
        let (after, token) = token(start).map_err(|_| fault(source, start))?;
        if matches!(token, Token::Float(number) if number.value().is_infinite()) {
            return Err(Error(source.between(start, after), Problem::NumberTooLarge));
        }
        tokens.push((token, source.between(start, after)));
        rest = after;
    }
}

/// Why no token starts here.
fn fault(source: Source, start: &str) -> Error {
    let Some(quote) = start.chars().next().filter(|c| "'\"".contains(*c)) else {
        return Error(source.at(start), Problem::Expected("a term, an operator or a full stop"));
    };
    match contents(quote, &start[1..]) {
        Ok((rest, _)) if rest.starts_with('\\') => Error(source.at(rest), Problem::BadEscape),
        _ => Error(source.at(start), Problem::Unclosed("quotation")),
    }
}

fn layout(input: &str) -> IResult<&str, usize> {
    let line_comment = preceded(char('%'), take_till(|c| c == '\n'));
    let block_comment = delimited(tag("/*"), take_until("*/"), tag("*/"));
    many0_count(alt((take_while1(char::is_whitespace), line_comment, block_comment))).parse(input)
}

fn token(input: &str) -> IResult<&str, Token> {
    if let Some(rest) = input.strip_prefix('.')
        && rest.chars().next().is_none_or(|next| next.is_whitespace() || next == '%')
    {
        return Ok((rest, Token::Stop));
    }
    let word = |first: fn(char) -> bool| {
        recognize((satisfy(first), take_while(|c: char| c.is_alphanumeric() || c == '_')))
    };
    let quoted = |quote| delimited(char(quote), move |input| contents(quote, input), char(quote));
    alt((
        number,
        word(|c| c.is_uppercase() || c == '_').map(|name: &str| Token::Variable(name.into())),
        alt((word(char::is_alphabetic), take_while1(is_symbol_character), tag("!"), tag(";")))
            .map(|name: &str| Token::Atom(name.into())),
        one_of("()[]{},|").map(Token::Mark),
        quoted('\'').map(Token::Quoted),
        quoted('"').map(Token::String),
    ))
    .parse(input)
}

fn number(input: &str) -> IResult<&str, Token> {
    let digits = |radix: u32| {
        separated_list1(char('_'), take_while1(move |c: char| c.is_digit(radix)))
            .map_opt(move |groups: Vec<&str>| BigInt::parse_bytes(groups.concat().as_bytes(), radix))
    };
    let exponent = || recognize((one_of("eE"), opt(one_of("+-")), digit1));
    let float = recognize((digit1, alt((recognize((char('.'), digit1, opt(exponent()))), exponent()))));
    let code = preceded(tag("0'"), |input| character('\'', input)).map(|c| BigInt::from(u32::from(c)));
    let with_radix =
        (digit1.map_opt(|radix: &str| radix.parse().ok().filter(|it| (2..=36).contains(it))), char('\''))
            .flat_map(|(radix, _)| digits(radix));
    let prefixed = |prefix, radix| preceded(tag(prefix), digits(radix));
    alt((
        float.map_res(str::parse).map(|number| Token::Float(Float::new(number))),
        alt((code, prefixed("0x", 16), prefixed("0o", 8), prefixed("0b", 2), with_radix, digits(10)))
            .map(Token::Integer),
    ))
    .parse(input)
}

/// What stands between two quotes.
fn contents(quote: char, input: &str) -> IResult<&str, Name> {
    let piece = alt((value(None, tag("\\\n")), (|input| character(quote, input)).map(Some)));
    many0(piece).map(|pieces| pieces.into_iter().flatten().collect::<String>().into()).parse(input)
}

fn character(quote: char, input: &str) -> IResult<&str, char> {
    let plain = none_of("\\\n").map_opt(|c| (c != quote).then_some(c));
    alt((preceded(char(quote), char(quote)), preceded(char('\\'), escape), plain)).parse(input)
}

fn escape(input: &str) -> IResult<&str, char> {
    const LETTERS: &str = "abefnrstv\\'\"`";
    const MEANINGS: &[u8] = b"\x07\x08\x1b\x0c\n\r \t\x0b\\'\"`";
    let code = |radix| move |digits: &str| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    alt((
        delimited(char('x'), hex_digit1, opt(char('\\'))).map_opt(code(16)),
        terminated(oct_digit1, opt(char('\\'))).map_opt(code(8)),
        alt((preceded(char('u'), take(4usize)), preceded(char('U'), take(8usize)))).map_opt(code(16)),
        one_of(LETTERS).map_opt(|letter| LETTERS.find(letter).map(|at| char::from(MEANINGS[at]))),
    ))
    .parse(input)
}
