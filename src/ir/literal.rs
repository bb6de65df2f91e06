//! Number, character and string constants, from the lexer to the Prolog printer.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::fmt;
use std::rc::Rc;

/// Characters are code points, not `char`s: Curry's `Char` includes the surrogates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Int(BigInt),
    Float(Float),
    Char(u32),
    String(Rc<[u32]>),
}

/// A finite double that is equal to another when their bits are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl Float {
    pub fn new(value: f64) -> Self {
        Float(value.to_bits())
    }

    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }

    pub fn negated(self) -> Self {
        Float::new(-self.value())
    }
}

impl Literal {
    pub fn int(value: usize) -> Self {
        Literal::Int(value.into())
    }

    /// The `Float` nearest to an integer, unless that is too large.
    pub fn as_float(&self) -> Option<Literal> {
        let Literal::Int(value) = self else { return None };
        value.to_f64().filter(|value| value.is_finite()).map(|value| Literal::Float(Float::new(value)))
    }

    pub fn string(text: &str) -> Self {
        Literal::String(text.chars().map(u32::from).collect())
    }
}

/// With a point, and so valid in Curry and in Prolog alike.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = format!("{:?}", self.value());
        match text.split_once('e') {
            Some((digits, exponent)) if !digits.contains('.') => write!(f, "{digits}.0e{exponent}"),
            _ => f.write_str(&text),
        }
    }
}

/// In Curry's syntax.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Literal::Int(value) => write!(f, "{value}"),
            Literal::Float(value) => write!(f, "{value}"),
            Literal::Char(code) => write_quoted(f, '\'', &[*code]),
            Literal::String(codes) => write_quoted(f, '"', codes),
        }
    }
}

fn write_quoted(f: &mut fmt::Formatter, quote: char, codes: &[u32]) -> fmt::Result {
    write!(f, "{quote}")?;
    for (index, &code) in codes.iter().enumerate() {
        match char::from_u32(code) {
            Some('\n') => f.write_str("\\n")?,
            Some(c) if c == quote || c == '\\' => write!(f, "\\{c}")?,
            Some(c) if !c.is_control() => write!(f, "{c}")?,
            _ if matches!(codes.get(index + 1), Some(0x30..=0x39)) => write!(f, "\\{code}\\&")?,
            _ => write!(f, "\\{code}")?,
        }
    }
    write!(f, "{quote}")
}
