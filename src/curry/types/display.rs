//! Writes types in Curry's syntax.

use crate::ir::types::{Predicate, Type};
use crate::support::name::{Global, Map, Name, Set, is_tuple};

/// Writes the types of one message, so that a variable has one name throughout, and two types of
/// the same name are told apart by their modules.
pub struct Writer {
    names: Map<Type, String>,
    clashing: Set<Name>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Whole,
    Parameter,
    Argument,
}

impl Writer {
    /// `given` has the names that variables have in the source. The others get letters.
    pub fn new<'t>(types: impl IntoIterator<Item = &'t Type>, given: impl Fn(&Type) -> Option<Name>) -> Self {
        let mut leaves: Vec<Type> = types.into_iter().flat_map(Type::leaves).collect();
        leaves.sort_by_key(|leaf| {
            (!matches!(leaf, Type::Rigid(_)), given(leaf).is_none_or(|it| it.starts_with('_')))
        });
        let mut constructors: Map<Name, Global> = Map::default();
        let mut writer = Writer { names: Map::default(), clashing: Set::default() };
        let mut taken = Set::default();
        for leaf in &leaves {
            match leaf {
                Type::Con(name) if *constructors.entry(name.name).or_insert(*name) != *name => {
                    writer.clashing.insert(name.name);
                }
                Type::Con(_) => {}
                _ if writer.names.contains_key(leaf) => {}
                _ => {
                    let name = unused(given(leaf).filter(|name| !name.starts_with('_')), &taken);
                    taken.insert(name.clone());
                    writer.names.insert(leaf.clone(), name);
                }
            }
        }
        writer
    }

    pub fn ty(&self, ty: &Type) -> String {
        self.at(ty, Position::Whole)
    }

    pub fn predicate(&self, predicate: &Predicate) -> String {
        self.application(predicate.class.name.to_string(), predicate.args.iter())
    }

    fn application<'t>(&self, head: String, args: impl Iterator<Item = &'t Type>) -> String {
        args.fold(head, |text, arg| format!("{text} {}", self.at(arg, Position::Argument)))
    }

    fn at(&self, ty: &Type, position: Position) -> String {
        let bracket =
            |text: String, from: Position| if position >= from { format!("({text})") } else { text };
        if let Some((param, result)) = ty.as_function() {
            let text = format!("{} -> {}", self.at(param, Position::Parameter), self.ty(result));
            return bracket(text, Position::Parameter);
        }
        let head = match ty.head() {
            Type::Con(name) if self.clashing.contains(&name.name) => name.to_string(),
            Type::Con(name) => crate::support::name::prefix_form(&name.name),
            variable => self.names.get(variable).cloned().unwrap_or_default(),
        };
        match ty.args()[..] {
            [] => head,
            [element] if head == "[]" && element.is_prelude("Char") => "String".into(),
            [element] if head == "[]" => format!("[{}]", self.ty(element)),
            ref parts if is_tuple(&head) && parts.len() + 1 == head.len() => {
                format!("({})", parts.iter().map(|part| self.ty(part)).collect::<Vec<_>>().join(", "))
            }
            ref args => bracket(self.application(head, args.iter().copied()), Position::Argument),
        }
    }
}

fn unused(wish: Option<Name>, taken: &Set<String>) -> String {
    let letters = ('a'..='z').filter(|_| wish.is_none()).map(String::from);
    let stem = wish.map_or("t", |name| name.as_str());
    let numbered = (1..10).chain(taken.len()..).map(|number| format!("{stem}{number}"));
    let mut candidates = wish.map(|name| name.to_string()).into_iter().chain(letters).chain(numbered);
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}
