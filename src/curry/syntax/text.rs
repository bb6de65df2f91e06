//! A source text that knows the span of each of its slices.

use crate::support::source::{FileId, Span};
use nom::Offset;

#[derive(Clone, Copy)]
pub struct Text<'a> {
    file: FileId,
    whole: &'a str,
}

impl<'a> Text<'a> {
    pub fn new(file: FileId, whole: &'a str) -> Self {
        Text { file, whole }
    }

    /// The text after its byte order mark, if it has one.
    pub fn content(self) -> &'a str {
        self.whole.strip_prefix('\u{feff}').unwrap_or(self.whole)
    }

    /// `part` must be a slice of this text.
    pub fn span(self, part: &str) -> Span {
        let start = self.whole.offset(part);
        Span { file: self.file, start: start as u32, end: (start + part.len()) as u32 }
    }

    /// A copy in which the first `hidden(line)` bytes of each line are spaces. Lines are passed
    /// without their ends, which are kept.
    pub fn blank_out(self, mut hidden: impl FnMut(&'a str) -> usize) -> String {
        let mut copy = consumed(self.whole, self.content()).to_owned();
        for line in self.content().split_inclusive('\n') {
            let count = hidden(line.trim_end_matches(['\r', '\n']));
            copy.extend(std::iter::repeat_n(' ', count));
            copy.push_str(&line[count..]);
        }
        copy
    }
}

/// What a parser took from `input` if it left `rest`.
pub fn consumed<'a>(input: &'a str, rest: &str) -> &'a str {
    &input[..input.len() - rest.len()]
}
