//! The integer arithmetic of `#if`, with C's operators and precedences, evaluated while it is read.

use super::Macros;
use crate::curry::syntax::MAX_NESTING;
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, i64, one_of, space0};
use nom::combinator::{all_consuming, fail};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

/// `None` after an overflow or a division by zero, which `&&` and `||` may still discard.
type Value = Option<i64>;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];

pub fn evaluate(condition: &str, macros: &Macros) -> Value {
    let reader = ConditionParser { macros, depth: 0 };
    all_consuming(|input| reader.level(0, input)).parse(condition).ok()?.1
}

pub fn identifier(input: &str) -> IResult<&str, &str, ()> {
    take_while1(|c: char| c.is_alphanumeric() || c == '_')(input)
}

#[derive(Clone, Copy)]
struct ConditionParser<'m> {
    macros: &'m Macros<'m>,
    depth: u32,
}

impl ConditionParser<'_> {
    fn level(self, level: usize, input: &str) -> IResult<&str, Value, ()> {
        let Some(operators) = LEVELS.get(level) else {
            return delimited(space0, |input| self.operand(input), space0).parse(input);
        };
        let (mut input, mut left) = self.level(level + 1, input)?;
        while let Some(operator) = operators.iter().find(|operator| input.starts_with(**operator)) {
            let (rest, right) = self.level(level + 1, &input[operator.len()..])?;
            (input, left) = (rest, apply(operator, left, right));
        }
        Ok((input, left))
    }

    fn operand(self, input: &str) -> IResult<&str, Value, ()> {
        if self.depth > MAX_NESTING {
            return fail().parse(input);
        }
        let inner = ConditionParser { depth: self.depth + 1, ..self };
        let prefixed = (one_of("!-+"), space0, |input| inner.operand(input));
        alt((
            prefixed.map(|(operator, _, value)| match operator {
                '!' => apply("==", Some(0), value),
                '-' => apply("-", Some(0), value),
                _ => value,
            }),
            delimited(char('('), |input| inner.level(0, input), char(')')),
            i64.map(Some),
            |input| self.macro_use(input),
        ))
        .parse(input)
    }

    /// `NAME`, `defined NAME` or `defined(NAME)`.
    fn macro_use(self, input: &str) -> IResult<&str, Value, ()> {
        let (input, name) = terminated(identifier, space0).parse(input)?;
        if name != "defined" {
            return Ok((input, Some(self.macros.get(name).copied().unwrap_or(0))));
        }
        alt((identifier, delimited((char('('), space0), identifier, preceded(space0, char(')')))))
            .map(|name| Some(self.macros.contains_key(name).into()))
            .parse(input)
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let left = left?;
    let holds = match operator {
        "+" => return left.checked_add(right?),
        "-" => return left.checked_sub(right?),
        "*" => return left.checked_mul(right?),
        "/" => return left.checked_div(right?),
        "%" => return left.checked_rem(right?),
        "||" => left != 0 || right? != 0,
        "&&" => left != 0 && right? != 0,
        "==" => left == right?,
        "!=" => left != right?,
        "<=" => left <= right?,
        ">=" => left >= right?,
        "<" => left < right?,
        _ => left > right?,
    };
    Some(holds.into())
}
