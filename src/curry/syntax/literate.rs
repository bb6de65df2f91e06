//! Literate Curry: a line is code if it starts with the bird track `>`, or stands between
//! `\begin{code}` and `\end{code}`. Any other is prose.

use super::error::{Error, Problem};
use super::text::Text;

const BEGIN: &str = "\\begin{code}";
const END: &str = "\\end{code}";

/// The text with its prose and its bird tracks blanked out.
pub fn code(text: Text) -> Result<String, Error> {
    let content = text.content();
    if !content.lines().any(|line| line.starts_with('>') || line.starts_with(BEGIN)) {
        return Err(Problem::NoLiterateCode.at(text.span(&content[..0])));
    }
    let mut is_in_block = false;
    Ok(text.blank_out(|line| {
        let was_in_block = is_in_block;
        is_in_block = if was_in_block { !line.starts_with(END) } else { line.starts_with(BEGIN) };
        match (was_in_block, is_in_block) {
            (true, true) => 0,
            (false, false) if line.starts_with('>') => 1,
            _ => line.len(),
        }
    }))
}
