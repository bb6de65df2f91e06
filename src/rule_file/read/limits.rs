//! The sizes beyond which a term is refused. The later stages recurse over terms, and their stack is finite.

use crate::rule_file::error::{Error, Problem};
use crate::support::source::Span;

/// Each bracket, each operator and each comma between conditions is a level.
pub const MAX_DEPTH: usize = 2_000_000;
/// Of the elements of a list, or the arguments of a symbol.
pub const MAX_LENGTH: usize = 5_000_000;

/// `levels` counts the outermost term and the innermost.
pub(super) fn check_depth(levels: usize, span: Span) -> Result<(), Error> {
    if levels > MAX_DEPTH { Err(Error(span, Problem::TooDeep)) } else { Ok(()) }
}

pub(super) fn check_length(items: usize, span: Span) -> Result<(), Error> {
    if items > MAX_LENGTH { Err(Error(span, Problem::TooLong)) } else { Ok(()) }
}
