//! Keeps synonyms for messages. A scheme remembers its type as it was written, and each use of it turns
//! a synonym into a solved variable that the store shows under the synonym's name.

use super::Checker;
use crate::curry::resolve::tree::{self, TypeKind};
use crate::ir::types::{Scheme, Type};
use crate::support::name::Name;

impl Checker<'_> {
    /// Types with their synonyms unexpanded, if they have any. `String` is shown by that name anyway.
    pub(super) fn with_synonyms(&self, types: &[tree::Type], names: &[Name]) -> Option<Vec<Type>> {
        let written: Vec<Type> = types.iter().map(|ty| verbatim(ty, names)).collect();
        let mut is_synonym = |leaf: &Type| {
            leaf.constructor()
                .is_some_and(|it| self.env.synonyms.contains_key(&it) && !it.is_prelude("String"))
        };
        written.iter().any(|ty| ty.any_leaf(&mut is_synonym)).then_some(written)
    }

    /// The body of a scheme, with these types for its variables.
    pub(super) fn open(&mut self, scheme: &Scheme, args: &[Type]) -> Type {
        match &scheme.written {
            Some(written) => self.expand(written, args),
            None if args.is_empty() => scheme.body.clone(),
            None => scheme.body.instantiate(args),
        }
    }

    fn expand(&mut self, written: &Type, variables: &[Type]) -> Type {
        let mut args: Vec<Type> = written.args().into_iter().map(|arg| self.expand(arg, variables)).collect();
        let head = written.head().instantiate(variables);
        match written.constructor().and_then(|name| self.env.synonyms.get(&name)) {
            Some((arity, body)) if *arity <= args.len() => {
                let own: Vec<Type> = args.drain(..arity).collect();
                let expansion = body.instantiate(&own);
                self.store.synonym(head.applied(own), expansion).applied(args)
            }
            _ => head.applied(args),
        }
    }
}

fn verbatim(ty: &tree::Type, names: &[Name]) -> Type {
    match &ty.kind {
        TypeKind::Con(name) => Type::Con(*name),
        TypeKind::Var(name) => Type::Bound(names.iter().position(|known| known == name).unwrap_or_default()),
        TypeKind::Apply(head, args) => {
            verbatim(head, names).applied(args.iter().map(|arg| verbatim(arg, names)))
        }
    }
}
