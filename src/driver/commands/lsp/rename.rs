//! Renames a name in all modules that use it.
//!
//! The edited modules are checked before the edits are given out: each name must stand for what it did.

use super::curry::View;
use super::place::{self, MAIN_FILE};
use crate::curry::resolve::{Entity, Occurrence};
use crate::curry::syntax::{ast, parse_goal};
use crate::driver::package::STORE;
use crate::pipeline::{FrontEnd, Text, library_file};
use crate::support::name::is_operator;
use crate::support::source::Span;
use serde_json::{Map, Value, json};

/// What follows a function's name in those of its contracts and its default rule.
const COMPANIONS: [&str; 4] = ["'pre", "'post", "'spec", "'default"];

/// A module after the edits.
struct Edited {
    text: Text,
    name: String,
    /// The `bindings` before them.
    bindings: Vec<usize>,
}

/// Whether `new` is one name, of the same sort as `old`.
fn is_like(new: &str, old: &str) -> bool {
    let goal = parse_goal(
        MAIN_FILE,
        &if is_operator(old) { format!("({new})") } else { new.into() },
        &Default::default(),
    );
    let sort = |name: &str| (is_operator(name), name.starts_with(|c: char| c.is_uppercase() || c == ':'));
    sort(new) == sort(old)
        && goal.is_ok_and(|it| matches!(it.expr.kind, ast::ExprKind::Name(path) if path.name == new))
}

fn own_occurrences(module: &FrontEnd) -> Vec<Occurrence> {
    module.index().occurrences.into_iter().filter(|it| it.span.file == MAIN_FILE).collect()
}

/// For each name in the text, the number of the first that stands for the same.
fn bindings(occurrences: &[Occurrence]) -> Vec<usize> {
    let mut first = crate::support::name::Map::default();
    occurrences.iter().enumerate().map(|(number, it)| *first.entry(it.entity).or_insert(number)).collect()
}

/// Whether it is the entity, or a function that belongs to it by its name.
fn is_renamed(other: Entity, entity: Entity) -> bool {
    let (Entity::Value(other), Entity::Value(value)) = (other, entity) else { return other == entity };
    let suffix = other.name.strip_prefix(value.name.as_str());
    other.module == value.module && suffix.is_some_and(|it| it.is_empty() || COMPANIONS.contains(&it))
}

/// Refuses whatever might change the program's meaning, or miss a use.
pub(super) fn rename(view: &View, params: &Value) -> Result<Value, String> {
    let (index, offset) = (view.latest.index(), place::offset(&view.document.text, &params["position"]));
    let entity = view.entity_at(&index, offset).ok_or("there is no name here")?;
    let (old, new) = (entity.name(), params["newName"].as_str().unwrap_or_default());
    let home = index.definition(entity).map(|it| &view.latest.sources().file(it.file).path);
    if home.is_none_or(|path| library_file(path).is_some() || path.contains(STORE)) {
        return Err(format!("`{old}` is not defined in a module of yours"));
    } else if !is_like(new, &old) {
        return Err(format!("`{new}` is not a name of the same sort as `{old}`"));
    }
    let (mut changes, mut edited, mut refusal) = (Map::new(), Vec::new(), None);
    view.for_each_user(&index, entity, |user| {
        let (own, file) = (own_occurrences(user), user.sources().file(MAIN_FILE));
        let stem = |it: &Occurrence| Span { end: it.span.start + old.len() as u32, ..it.span };
        let uses: Vec<Span> = own.iter().filter(|it| is_renamed(it.entity, entity)).map(stem).collect();
        let is_taken = !matches!(entity, Entity::Local(_)) && user.visible().iter().any(|it| it.0 == new);
        if user.has_errors() {
            refusal = Some(format!("{} has errors, so a use of `{old}` could be missed", file.name));
        } else if !uses.is_empty() && is_taken {
            refusal = Some(format!("{} has a `{new}` already", file.name));
        }
        let mut text = file.text.clone();
        uses.iter().rev().for_each(|span| text.replace_range(span.start as usize..span.end as usize, new));
        let text = Text { is_literate: file.path.ends_with(".lcurry"), path: file.path.clone(), text };
        edited.push(Edited { text, name: file.name.to_string(), bindings: bindings(&own) });
        for span in uses {
            let mut location = place::location(user.sources(), span);
            let edits = changes.entry(location["uri"].as_str().unwrap_or_default()).or_insert(json!([]));
            let edit = json!({ "range": location["range"].take(), "newText": new });
            edits.as_array_mut().into_iter().for_each(|all| all.push(edit.clone()));
        }
    });
    refusal.or_else(|| harm(view, &edited, new)).map_or(Ok(json!({ "changes": changes })), Err)
}

/// What the edits would break.
fn harm(view: &View, edited: &[Edited], new: &str) -> Option<String> {
    let texts: Vec<Text> = edited.iter().map(|it| it.text.clone()).collect();
    edited.iter().find_map(|Edited { text, name, bindings: before }| {
        let after = view.workspace.inspect(text.clone(), &texts);
        match after.diagnostics().iter().find(|it| it.is_error()) {
            Some(error) => Some(format!("{name} would have an error: {}", error.message)),
            None => (bindings(&own_occurrences(&after)) != *before)
                .then(|| format!("{name} has a `{new}` already")),
        }
    })
}
