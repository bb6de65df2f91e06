//! Finds a module's header and declarations by their indentation, so that it works on text with errors too.

use crate::curry::syntax::literate_code;
use crate::support::source::File;
use std::borrow::Cow;
use std::ops::Range;

pub struct Outline<'a> {
    file: &'a File,
    /// Without the prose and the bird tracks of a literate file.
    code: Cow<'a, str>,
    /// The lines with code, which leaves out those that begin with a comment.
    filled: Vec<usize>,
    /// The indentation of a declaration.
    margin: usize,
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

impl<'a> Outline<'a> {
    pub fn of(file: &'a File) -> Outline<'a> {
        let literate = file.path.ends_with(".lcurry").then(|| literate_code(&file.text)).flatten();
        let code = literate.map_or(Cow::Borrowed(file.text.as_str()), Cow::Owned);
        let (mut filled, mut margin, mut in_comment) = (Vec::new(), None, false);
        for (index, line) in code.lines().enumerate() {
            let words = line.trim_start();
            in_comment |= words.starts_with("{-") && !words.starts_with("{-#");
            if !in_comment && !words.is_empty() && !words.starts_with("--") {
                filled.push(index);
                margin = Some(indentation(line).min(margin.unwrap_or(usize::MAX)));
            }
            in_comment &= !line.contains("-}");
        }
        Outline { file, code, filled, margin: margin.unwrap_or(0) }
    }

    pub fn line(&self, index: usize) -> &str {
        &self.code[self.file.line_range(index)]
    }

    pub fn starts_declaration(&self, index: usize) -> bool {
        indentation(self.line(index)) == self.margin && self.filled.binary_search(&index).is_ok()
    }

    pub fn declaration_around(&self, line: usize) -> Range<usize> {
        let (before, after) = self.filled.split_at(self.filled.partition_point(|&it| it <= line));
        let first = before.iter().rfind(|&&it| self.starts_declaration(it));
        let last = after.iter().take_while(|&&it| !self.starts_declaration(it)).last();
        first.copied().unwrap_or(0)..last.copied().unwrap_or(line) + 1
    }

    /// The line for a further import: after the header and the last import, or else before the first declaration.
    pub fn import_line(&self) -> usize {
        let is_head = |index: usize| {
            let words = self.line(index).trim_start();
            !self.starts_declaration(index)
                || ["module ", "import ", "{-#", "#!", ")"].iter().any(|it| words.starts_with(it))
        };
        let last = self.filled.iter().take_while(|&&it| is_head(it)).last();
        let top = if matches!(self.code, Cow::Owned(_)) { self.filled.first() } else { None };
        last.map(|it| it + 1).or(top.copied()).unwrap_or(0)
    }

    /// A declaration as a line of this file.
    pub fn new_line(&self, declaration: &str) -> String {
        let model = self.filled.iter().find(|&&it| self.starts_declaration(it));
        let start = model.map_or("", |&it| &self.file.text[self.file.line_range(it)][..self.margin]);
        format!("{start}{declaration}\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::source::Sources;

    #[test]
    fn comments_and_bird_tracks_start_no_declaration() {
        let mut sources = Sources::default();
        let plain = "module M\n  ( f\n) where\n{- a\nb -}\nf x = x +\n-- note\n  1\n\n-- About g.\ng = 2\n";
        let file = sources.add("M.curry".into(), plain.into());
        let outline = Outline::of(sources.file(file));
        assert_eq!((outline.declaration_around(5), outline.import_line()), (5..8, 3));

        let file = sources.add("M.lcurry".into(), "Prose.\n\n> f x = x +\n>   1\n> g = 2\n".into());
        let outline = Outline::of(sources.file(file));
        assert_eq!((outline.declaration_around(3), outline.import_line()), (2..4, 2));
        assert_eq!(outline.new_line("import N"), "> import N\n");
    }
}
