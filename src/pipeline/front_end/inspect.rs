//! What editors and the loop ask about names: their places, types, documentation and source.

use super::FrontEnd;
use super::outline::Outline;
use crate::curry::resolve::{Entity, Occurrence, Usage};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Global, prefix_form};
use crate::support::source::{FileId, Sources, Span};
use std::ops::Range;

/// The names of a front end that `is_inspected`.
pub struct Index<'a> {
    front_end: &'a FrontEnd,
    /// In the order of the text, each with the span of its bare name.
    pub occurrences: Vec<Occurrence>,
}

impl FrontEnd {
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the functions of the main module have been given types.
    pub fn is_typed(&self) -> bool {
        self.latest_scope.as_ref().is_some_and(|scope| {
            scope.own_entities()[1].iter().all(|value| self.env.values.contains_key(value))
        })
    }

    pub fn index(&self) -> Index<'_> {
        let narrowed = |mut it: Occurrence| {
            let (name, span) = (it.entity.name(), &mut it.span);
            let text = self.sources.file(span.file).text.get(span.start as usize..span.end as usize)?;
            // Built-in syntax has no name to point at.
            let at = text.rfind(name.as_str()).filter(|_| !name.starts_with(['(', '[']))?;
            (span.start, span.end) = (span.start + at as u32, span.start + (at + name.len()) as u32);
            Some(it)
        };
        let mut occurrences: Vec<Occurrence> =
            self.interfaces.occurrences().into_iter().filter_map(narrowed).collect();
        occurrences.sort_by_key(|it| (it.span, it.usage as u8));
        occurrences.dedup_by_key(|it| it.span);
        Index { front_end: self, occurrences }
    }

    /// Each way to write a global name in the main module, with what it stands for.
    pub fn visible(&self) -> Vec<(String, Entity)> {
        let scope = self.main_scope.as_ref().or(self.latest_scope.as_ref());
        scope.map(|scope| scope.entities().collect()).unwrap_or_default()
    }

    /// The signature of a value, or the declaration of a type or class.
    pub fn declaration(&self, entity: Entity) -> Option<String> {
        let signature = |ty: &dyn std::fmt::Display| format!("{} :: {ty}", prefix_form(&entity.name()));
        match entity {
            Entity::Value(value) => self.env.values.get(&value).map(|scheme| signature(scheme)),
            Entity::Type(name) => self.env.declaration(name, |_| true),
            Entity::Local(var) => self.elaboration.local_types.as_ref()?.get(&var).map(|ty| signature(ty)),
        }
    }

    pub fn is_constructor(&self, value: Global) -> bool {
        self.interfaces.is_constructor(value)
    }

    pub fn is_class(&self, name: Global) -> bool {
        self.env.classes.contains_key(&name)
    }

    /// The fixity of an operator, or the instances of a type or class.
    pub fn details(&self, entity: Entity) -> Vec<String> {
        let mut lines: Vec<String> = match entity {
            Entity::Value(value) => Vec::from_iter(self.interfaces.fixity(value).map(|fixity| {
                format!("{} {} {}", fixity.associativity.keyword(), fixity.precedence, value.name)
            })),
            Entity::Type(name) => self.env.instance_heads(name),
            Entity::Local(_) => Vec::new(),
        };
        lines.sort();
        lines
    }
}

impl Index<'_> {
    /// The name that an offset is in, or just after.
    pub fn at(&self, file: FileId, offset: u32) -> Option<Occurrence> {
        let after = self.occurrences.partition_point(|it| (it.span.file, it.span.start) <= (file, offset));
        self.occurrences[..after].last().copied().filter(|it| it.span.file == file && offset <= it.span.end)
    }

    pub fn of(&self, entity: Entity) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |it| it.entity == entity)
    }

    pub fn definition(&self, entity: Entity) -> Option<Span> {
        self.of(entity).find(|it| it.usage == Usage::Definition).map(|it| it.span)
    }

    fn declaring(&self, entity: Entity) -> impl Iterator<Item = Span> {
        self.of(entity).filter(|it| it.usage != Usage::Reference).map(|it| it.span)
    }

    pub fn outline(&self, file: FileId) -> Outline<'_> {
        Outline::of(self.front_end.sources.file(file))
    }

    /// The lines of the top-level declaration that a place is in.
    pub fn declaration_lines(&self, span: Span) -> Range<usize> {
        self.outline(span.file)
            .declaration_around(self.front_end.sources.file(span.file).line_index(span.start))
    }

    /// The text of its signature and rules, or of the declaration that it is a part of.
    pub fn source(&self, entity: Entity) -> String {
        let mut parts: Vec<(FileId, Range<usize>)> =
            self.declaring(entity).map(|it| (it.file, self.declaration_lines(it))).collect();
        parts.dedup();
        let text = |(file, lines): (FileId, Range<usize>)| {
            let file = self.front_end.sources.file(file);
            lines
                .map(|index| file.text[file.line_range(index)].trim_end().to_owned() + "\n")
                .collect::<String>()
        };
        parts.into_iter().map(text).collect()
    }

    /// The comment that stands just above its signature or definition.
    pub fn documentation(&self, entity: Entity) -> String {
        let Some(span) = self.declaring(entity).next().filter(|_| !matches!(entity, Entity::Local(_))) else {
            return String::new();
        };
        let file = self.front_end.sources.file(span.file);
        let outline = self.outline(span.file);
        let above = (0..file.line_index(span.start)).rev().map(|index| outline.line(index).trim());
        let comments = above.map_while(|line| line.strip_prefix("--"));
        let mut lines: Vec<&str> =
            comments.map(|it| it.trim_start_matches('-').trim_start().trim_start_matches("| ")).collect();
        lines.reverse();
        lines.join("\n").trim().to_owned()
    }
}
