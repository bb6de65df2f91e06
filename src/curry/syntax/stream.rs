//! The parser's input: the tokens that are left, and the layout context in which they are read.

use super::ast::{Extension, Options};
use super::token::Token;
use crate::support::source::{FileId, Span};
use nom::Needed;
use std::{iter, slice};

#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub rest: &'a [Token],
    /// The span of the token before `rest`.
    pub last: Span,
    /// The column of the enclosing block, or 0 where layout is off.
    pub indent: u32,
    /// The next token begins an item of the block, and so may stand in its column.
    pub at_item: bool,
    /// If a block has just ended, the token that began its last line. It explains misalignment.
    pub ended_block: Option<&'a Token>,
    /// The column of the nearest rule around this place that has not had its `where` yet.
    pub awaits_where: Option<u32>,
    /// This is inside a `where` block that may be given up and read again.
    pub is_tentative: bool,
    pub depth: u32,
    pub negative_literals: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(file: FileId, tokens: &'a [Token], options: &Options) -> Self {
        Tokens {
            rest: tokens,
            last: Span { file, start: 0, end: 0 },
            indent: 0,
            at_item: false,
            ended_block: None,
            awaits_where: None,
            is_tentative: false,
            depth: 0,
            negative_literals: options.extensions.contains(&Extension::NegativeLiterals),
        }
    }

    /// The next token, unless it is offside: it starts a line at or left of the block's column.
    pub fn peek(self) -> Option<&'a Token> {
        self.rest.first().filter(|token| self.at_item || !token.starts_line || token.column > self.indent)
    }

    pub fn sees(self, spelling: &str) -> bool {
        self.peek().is_some_and(|token| token.is(spelling))
    }

    /// Moves past `count` tokens, offside or not.
    pub fn skip(self, count: usize) -> Self {
        let (skipped, rest) = self.rest.split_at(count.min(self.rest.len()));
        match skipped.last() {
            Some(token) => Tokens { rest, last: token.span, at_item: false, ended_block: None, ..self },
            None => self,
        }
    }

    pub fn is_at(self, other: Tokens) -> bool {
        self.rest.len() == other.rest.len()
    }

    /// The span of the next token, or of the last if none is left.
    pub fn span(self) -> Span {
        self.rest.first().map_or(self.last, |token| token.span)
    }

    /// The span of what was read from here up to `end`.
    pub fn span_to(self, end: Tokens) -> Span {
        self.span().to(end.last)
    }
}

impl<'a> nom::Input for Tokens<'a> {
    type Item = &'a Token;
    type Iter = slice::Iter<'a, Token>;
    type IterIndices = iter::Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, count: usize) -> Self {
        Tokens { rest: &self.rest[..count], ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        self.skip(count)
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.rest.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.rest.len() { Ok(count) } else { Err(Needed::new(count - self.rest.len())) }
    }
}
