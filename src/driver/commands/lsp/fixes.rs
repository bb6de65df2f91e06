//! Quick fixes: near names, missing imports and missing signatures.

use super::curry::View;
use super::place::{self, MAIN_FILE};
use crate::curry::resolve::{Entity, Usage};
use crate::support::diagnostic::Fix;
use crate::support::source::Span;
use serde_json::{Value, json};

/// For the lines of `range`.
pub(super) fn quick_fixes(view: &View, range: &Value) -> Value {
    let index = view.latest.index();
    let (text, sources) = (&view.document.text, view.latest.sources());
    let line = |offset: u32| sources.file(MAIN_FILE).line_index(offset);
    let [first, last] = ["start", "end"].map(|it| line(place::offset(text, &range[it]) as u32));
    let is_asked = |span: Span| span.file == MAIN_FILE && line(span.start) <= last && first <= line(span.end);
    let action = |title: String, start: usize, end: usize, new: String| {
        let range = place::range(sources, Span { file: MAIN_FILE, start: start as u32, end: end as u32 });
        let edit = json!({ "changes": { &view.document.uri: [{ "range": range, "newText": new }] } });
        json!({ "title": title, "kind": "quickfix", "edit": edit })
    };
    let outline = index.outline(MAIN_FILE);
    let insertion = |title: String, line: usize, declaration: &str| {
        let start = sources.file(MAIN_FILE).line_range(line).start;
        action(title, start, start, outline.new_line(declaration))
    };
    let mut actions = Vec::new();
    for diagnostic in view.latest.diagnostics().iter().filter(|it| is_asked(it.span)) {
        let (start, end) = (diagnostic.span.start as usize, diagnostic.span.end as usize);
        let bracket = usize::from(text[start..].starts_with(['(', '`']));
        actions.extend(diagnostic.fixes.iter().map(|fix| match fix {
            Fix::Rename(name) => {
                action(format!("Write {name}"), start + bracket, end - bracket, name.clone())
            }
            Fix::Import(module) => {
                insertion(format!("Import {module}"), outline.import_line(), &format!("import {module}"))
            }
        }));
    }
    for it in index.occurrences.iter().filter(|it| is_asked(it.span) && it.usage == Usage::Definition) {
        let own = line(it.span.start);
        let starts_rule = outline.starts_declaration(own)
            && !["data ", "newtype ", "class "]
                .iter()
                .any(|it| outline.line(own).trim_start().starts_with(it));
        let is_unsigned = matches!(it.entity, Entity::Value(_))
            && index.of(it.entity).all(|it| it.usage != Usage::Signature);
        if let Some(signature) = view
            .latest
            .declaration(it.entity)
            .filter(|_| starts_rule && is_unsigned && !view.latest.has_errors())
        {
            actions.push(insertion(format!("Add {signature}"), own, &signature));
        }
    }
    actions.into()
}
