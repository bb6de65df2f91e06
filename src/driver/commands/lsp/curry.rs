//! Answers the requests about a Curry module.

use super::place::{self, MAIN_FILE, is_name_character};
use super::workspace::{Document, Workspace};
use crate::curry::resolve::{Entity, Occurrence, Usage};
use crate::driver::files::modules_under;
use crate::driver::package::Package;
use crate::pipeline::{FrontEnd, Index, library_modules};
use crate::support::source::Span;
use serde_json::{Value, json};
use std::path::Path;

pub(super) struct View<'a> {
    pub workspace: &'a Workspace,
    pub document: &'a Document,
    pub latest: &'a FrontEnd,
    /// The latest, unless its errors have left it without a scope.
    pub front_end: &'a FrontEnd,
    /// An earlier one that has types.
    pub typed: Option<&'a FrontEnd>,
}

impl View<'_> {
    /// Gives nothing for a method that is not known.
    pub fn answer(&self, method: &str, params: &Value) -> Option<Value> {
        let (index, offset) = (self.latest.index(), place::offset(&self.document.text, &params["position"]));
        let entity = self.entity_at(&index, offset);
        let result = match method {
            "hover" => entity.and_then(|it| self.hover(&index, it)),
            "definition" => entity.and_then(|it| self.definition(&index, it)),
            "references" => {
                entity.map(|it| self.references(&index, it, params["context"]["includeDeclaration"] != false))
            }
            "completion" => Some(self.completions(&index, offset)),
            "documentSymbol" => Some(self.outline(&index)),
            _ => return None,
        };
        Some(result.unwrap_or_default())
    }

    /// In a declaration that could not be read, a word stands for the global of that name.
    pub fn entity_at(&self, index: &Index, offset: usize) -> Option<Entity> {
        index.at(MAIN_FILE, offset as u32).map(|it| it.entity).or_else(|| {
            let word = &self.document.text[place::word_at(&self.document.text, offset)];
            let known = [self.front_end].into_iter().chain(self.typed).filter(|_| self.latest.has_errors());
            known.flat_map(FrontEnd::visible).find(|it| it.0 == word).map(|it| it.1)
        })
    }

    fn declaration(&self, entity: Entity) -> Option<String> {
        let earlier = self.typed.filter(|_| !matches!(entity, Entity::Local(_)));
        self.latest.declaration(entity).or_else(|| earlier?.declaration(entity))
    }

    fn hover(&self, index: &Index, entity: Entity) -> Option<Value> {
        Some(place::hover("curry", &self.declaration(entity)?, &index.documentation(entity)))
    }

    fn definition(&self, index: &Index, entity: Entity) -> Option<Value> {
        let earlier =
            || Some(place::location(self.typed?.sources(), self.typed?.index().definition(entity)?));
        index.definition(entity).map(|span| place::location(self.latest.sources(), span)).or_else(earlier)
    }

    /// Visits each module that may mention the entity: this one, and for a global those of its package or folder.
    pub fn for_each_user(&self, index: &Index, entity: Entity, mut visit: impl FnMut(&FrontEnd)) {
        visit(self.latest);
        let folder =
            self.document.path.parent().filter(|it| it.is_absolute() && !matches!(entity, Entity::Local(_)));
        let Some(folder) = folder else { return };
        let package =
            Package::around(folder).ok().flatten().and_then(|it| it.root.join(".").canonicalize().ok());
        let mut files = modules_under(package.as_deref().unwrap_or(folder));
        let definer = index.definition(entity).map(|it| &self.latest.sources().file(it.file).path);
        let is_new = |path: &&Path| path.is_file() && !files.iter().any(|it| place::is_same_file(it, path));
        files.extend(definer.map(Path::new).filter(is_new).map(Path::to_owned));
        files.retain(|it| !place::is_same_file(it, &self.document.path));
        let texts = files.iter().filter_map(|it| self.workspace.text_of(it));
        // Another file may hold a module of the same name.
        let is_stranger = |user: &FrontEnd| {
            let own = user.index().definition(entity).map(|it| &user.sources().file(it.file).path);
            own.zip(definer)
                .is_some_and(|(one, other)| !place::is_same_file(Path::new(one), Path::new(other)))
        };
        let users = texts.filter(|it| it.text.contains(entity.name().as_str()));
        users
            .map(|it| self.workspace.inspect(it, &[]))
            .filter(|it| !is_stranger(it))
            .for_each(|it| visit(&it));
    }

    fn references(&self, index: &Index, entity: Entity, has_declarations: bool) -> Value {
        let mut found = Vec::new();
        self.for_each_user(index, entity, |user| {
            let is_wanted = |it: &&Occurrence| {
                it.span.file == MAIN_FILE && (has_declarations || it.usage == Usage::Reference)
            };
            found.extend(
                user.index().of(entity).filter(is_wanted).map(|it| place::location(user.sources(), it.span)),
            );
        });
        found.into()
    }

    /// The protocol's numbers for it, as a completion and as a symbol.
    fn kinds(&self, entity: Entity) -> (u8, u8) {
        match entity {
            Entity::Local(_) => (6, 13),
            Entity::Value(value) if self.front_end.is_constructor(value) => (4, 9),
            Entity::Value(_) => (3, 12),
            Entity::Type(name) if self.front_end.is_class(name) => (8, 11),
            Entity::Type(_) => (22, 23),
        }
    }

    fn completions(&self, index: &Index, offset: usize) -> Value {
        let (text, sources) = (&self.document.text, self.latest.sources());
        let start = text[..offset].trim_end_matches(|c| is_name_character(c) || c == '.').len();
        let start = offset - text[start..offset].trim_start_matches('.').len();
        let span = Span { file: MAIN_FILE, start: start as u32, end: offset as u32 };
        let (typed, range) = (&text[start..offset], place::range(sources, span));
        let item = |label: &str, kind: u8, detail: Option<String>| json!({ "label": label, "kind": kind, "detail": detail, "textEdit": { "range": range, "newText": label } });
        if matches!(text[..start].lines().last().map(str::trim_end), Some("import" | "import qualified")) {
            return library_modules()
                .iter()
                .filter(|it| it.starts_with(typed))
                .map(|it| item(it, 9, None))
                .collect();
        }
        let mut names = self.front_end.visible();
        names.extend(self.typed.into_iter().flat_map(FrontEnd::visible));
        let (file, lines) = (sources.file(MAIN_FILE), index.declaration_lines(span));
        let is_near =
            |it: &&Occurrence| it.span.file == MAIN_FILE && lines.contains(&file.line_index(it.span.start));
        let locals =
            index.occurrences.iter().filter(is_near).filter(|it| matches!(it.entity, Entity::Local(_)));
        names.splice(..0, locals.map(|it| (it.entity.name().to_string(), it.entity)));
        names.retain(|(name, entity)| {
            name.starts_with(typed) && (typed.contains('.') || entity.name() == name.as_str())
        });
        names.sort_by(|a, b| a.0.cmp(&b.0));
        names.dedup_by(|a, b| a.0 == b.0);
        names
            .iter()
            .map(|(name, entity)| item(name, self.kinds(*entity).0, self.declaration(*entity)))
            .collect()
    }

    fn outline(&self, index: &Index) -> Value {
        let (sources, file) = (self.latest.sources(), self.latest.sources().file(MAIN_FILE));
        let outline = index.outline(MAIN_FILE);
        let symbol = |it: &Occurrence| {
            let lines = outline.declaration_around(file.line_index(it.span.start));
            let [start, end] = [lines.start, lines.end].map(|line| file.line_range(line).start as u32);
            json!({
                "name": it.entity.name().as_str(), "kind": self.kinds(it.entity).1, "detail": self.declaration(it.entity),
                "range": place::range(sources, Span { start, end, ..it.span }), "selectionRange": place::range(sources, it.span),
            })
        };
        let own =
            index.occurrences.iter().filter(|it| it.span.file == MAIN_FILE && it.usage == Usage::Definition);
        own.filter(|it| !matches!(it.entity, Entity::Local(_))).map(symbol).collect()
    }
}
