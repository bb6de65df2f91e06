//! Tokens. Each carries its column, which is all that the layout rule needs.

use crate::ir::literal::Literal;
use crate::support::name::Name;
use crate::support::source::Span;
use std::fmt;

pub const KEYWORDS: [&str; 24] = [
    "case", "class", "data", "default", "deriving", "do", "else", "external", "fcase", "free", "if",
    "import", "in", "infix", "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then",
    "type", "where",
];
pub const RESERVED_OPERATORS: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];
pub const PUNCTUATION: [&str; 10] = ["(", ")", "[", "]", "{", "}", ",", ";", "`", "_"];

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Counted from 1.
    pub column: u32,
    pub starts_line: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// An alphanumeric name after its qualifier.
    Name(Option<Name>, Name),
    /// A symbolic name after its qualifier.
    Operator(Option<Name>, Name),
    /// A keyword, a reserved operator or punctuation.
    Reserved(&'static str),
    Literal(Literal),
    /// Text that the lexer has reported. No rule of the grammar accepts it.
    Invalid,
}

impl Token {
    /// Whether the token is spelled so, without a qualifier. It need not be reserved: `as` is not.
    pub fn is(&self, spelling: &str) -> bool {
        match self.kind {
            Kind::Reserved(text) => text == spelling,
            Kind::Name(None, name) | Kind::Operator(None, name) => name == spelling,
            _ => false,
        }
    }

    pub fn is_any(&self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.is(spelling))
    }

    pub fn keyword(&self) -> Option<&'static str> {
        KEYWORDS.into_iter().find(|keyword| self.is(keyword))
    }

    pub fn starts_atom(&self) -> bool {
        matches!(self.kind, Kind::Name(..) | Kind::Literal(_)) || self.is_any(&["(", "[", "_", "~"])
    }
}

/// As a message names it.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Kind::Name(Some(module), name) | Kind::Operator(Some(module), name) => {
                write!(f, "`{module}.{name}`")
            }
            Kind::Name(None, name) | Kind::Operator(None, name) => write!(f, "`{name}`"),
            Kind::Reserved("`") => f.write_str("a backquote"),
            Kind::Reserved(text) if KEYWORDS.contains(text) => write!(f, "the keyword `{text}`"),
            Kind::Reserved(text) => write!(f, "`{text}`"),
            Kind::Literal(Literal::Int(_) | Literal::Float(_)) => f.write_str("a number"),
            Kind::Literal(Literal::Char(_)) => f.write_str("a character"),
            Kind::Literal(Literal::String(_)) => f.write_str("a string"),
            Kind::Invalid => f.write_str("unreadable text"),
        }
    }
}
