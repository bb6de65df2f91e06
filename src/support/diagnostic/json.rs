//! Messages for editors: one JSON object on each line. `docs/messages.md` lists the fields.

use super::{Diagnostic, Severity, Topic};
use crate::support::source::{Sources, Span};
use serde_json::{Value, json};

pub(super) fn placed(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let related = diagnostic.related.iter().map(|(span, label)| place(*span, label, sources));
    let mut object = bare(diagnostic.severity, &diagnostic.message);
    object["code"] = diagnostic.topic.map(Topic::name).into();
    object["place"] = place(diagnostic.span, &diagnostic.label, sources);
    object["related"] = related.collect();
    object["notes"] = diagnostic.notes.clone().into();
    format!("{object}\n")
}

pub(super) fn placeless(severity: Severity, message: &str) -> String {
    format!("{}\n", bare(severity, message))
}

fn bare(severity: Severity, message: &str) -> Value {
    let severity = match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    json!({ "severity": severity, "code": null, "message": message, "place": null, "related": [], "notes": [] })
}

fn place(span: Span, label: &str, sources: &Sources) -> Value {
    let file = sources.file(span.file);
    let ((line, column), (end_line, end_column)) = (file.position(span.start), file.position(span.end));
    json!({
        "file": file.path, "line": line, "column": column,
        "end_line": end_line, "end_column": end_column, "label": label,
    })
}
