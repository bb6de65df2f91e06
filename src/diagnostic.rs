//! Messages about source text, and their one renderer. Each stage words its own errors.

use crate::name::Name;
use crate::source::{FileId, Sources, Span};
use codespan_reporting::{diagnostic as codespan, files, term};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// The words beside the marked place.
    pub label: String,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.label = text.into();
        self
    }

    pub fn related(mut self, span: Span, text: impl Into<String>) -> Self {
        self.related.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message with `FILE:LINE:COLUMN`, and the source line with the place marked.
    pub fn render(&self, sources: &Sources) -> String {
        let range = |span: Span| span.start as usize..span.end as usize;
        let primary = codespan::Label::primary(self.span.file, range(self.span)).with_message(&self.label);
        let related = self
            .related
            .iter()
            .map(|(span, text)| codespan::Label::secondary(span.file, range(*span)).with_message(text));
        let severity = match self.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
        };
        let diagnostic = codespan::Diagnostic::new(severity)
            .with_message(&self.message)
            .with_labels_iter(std::iter::once(primary).chain(related))
            .with_notes(self.notes.clone());
        let config = term::Config { chars: term::Chars::ascii(), tab_width: 8, ..Default::default() };
        term::emit_into_string(&config, sources, &diagnostic)
            .unwrap_or_else(|_| format!("{}\n", self.message))
    }
}

/// `1 argument`, `2 arguments`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a or b`, `a, b or c`.
pub fn alternatives(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// Up to three names that `name` may be a misspelling of, the nearest first.
pub fn nearest(name: Name, known: impl IntoIterator<Item = Name>) -> Vec<String> {
    let (wanted, limit) = (name.to_lowercase(), name.chars().count() / 3);
    let rank = |other: Name| (strsim::osa_distance(&wanted, &other.to_lowercase()), other);
    let mut ranked: Vec<_> = known.into_iter().filter(|&other| other != name).map(rank).collect();
    ranked.retain(|&(distance, _)| distance <= limit);
    ranked.sort();
    ranked.dedup();
    ranked.iter().take(3).map(|(_, other)| other.to_string()).collect()
}

pub fn suggest(diagnostic: Diagnostic, near: Vec<String>) -> Diagnostic {
    let names: Vec<String> = near.iter().map(|name| format!("`{name}`")).collect();
    if names.is_empty() {
        diagnostic
    } else {
        diagnostic.note(format!("Did you mean {}?", alternatives(&names)))
    }
}

impl<'a> files::Files<'a> for Sources {
    type FileId = FileId;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, id: FileId) -> Result<&'a str, files::Error> {
        Ok(&self.file(id).path)
    }

    fn source(&'a self, id: FileId) -> Result<&'a str, files::Error> {
        Ok(&self.file(id).text)
    }

    fn line_index(&'a self, id: FileId, offset: usize) -> Result<usize, files::Error> {
        Ok(self.file(id).line_index(offset as u32))
    }

    fn line_range(&'a self, id: FileId, line: usize) -> Result<Range<usize>, files::Error> {
        Ok(self.file(id).line_range(line))
    }
}
