//! Literate Curry: a line that starts with the bird track `>` is code, and any other is prose.

use super::error::{Error, Problem};
use super::text::Text;

/// The text with its prose and its bird tracks blanked out.
pub fn code(text: Text) -> Result<String, Error> {
    let content = text.content();
    if !content.lines().any(|line| line.starts_with('>')) {
        return Err(Problem::NoLiterateCode.at(text.span(&content[..0])));
    }
    Ok(text.blank_out(|line| if line.starts_with('>') { 1 } else { line.len() }))
}
