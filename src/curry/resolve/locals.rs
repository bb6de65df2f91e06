//! The local names in scope, and the warnings about those that hide another or are never used.

use super::Resolver;
use super::error::Error;
use super::tree::Fixity;
use crate::curry::syntax::ast::Ident;
use crate::support::name::{Name, Var};
use crate::support::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Local {
    pub var: Var,
    pub fixity: Fixity,
    span: Span,
    is_used: bool,
}

impl Resolver<'_> {
    pub(super) fn local(&self, name: Name) -> Option<Local> {
        self.locals.get(&name)?.last().copied()
    }

    pub(super) fn bind(&mut self, var: Var, span: Span, fixity: Fixity) {
        let namesakes = self.locals.entry(var.name).or_default();
        if let Some(outer) = namesakes.last() {
            self.remarks.push(Error::Shadowing { ident: Ident { name: var.name, span }, outer: outer.span });
        }
        namesakes.push(Local { var, fixity, span, is_used: false });
        self.bound.push(var.name);
    }

    /// Notes a use of the innermost local of this name.
    pub(super) fn mark_used(&mut self, name: Name) {
        if let Some(local) = self.locals.get_mut(&name).and_then(|namesakes| namesakes.last_mut()) {
            local.is_used = true;
        }
    }

    /// Runs `inside`, then forgets the local names that it bound.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.bound.len();
        let result = inside(self);
        for name in self.bound.drain(mark..) {
            let local = self.locals.get_mut(&name).and_then(Vec::pop).filter(|local| !local.is_used);
            self.remarks.extend(local.map(|local| Error::Unused(Ident { name, span: local.span })));
        }
        result
    }
}
