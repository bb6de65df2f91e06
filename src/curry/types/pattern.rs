//! Checks patterns, and gives their variables types.

use super::Checker;
use super::error::{Origin, Reason};
use crate::curry::resolve::tree::{Pattern, PatternKind, Ref};
use crate::ir::literal::Literal;
use crate::ir::types::{Predicate, Type};
use crate::support::name::Var;
use crate::support::source::Span;

/// How a part of a pattern is used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Matched,
    /// As an expression, in a functional pattern. Numbers are overloaded there.
    Evaluated,
}

impl Checker<'_> {
    pub(super) fn check_pattern(&mut self, pattern: &Pattern, expected: &Type) {
        self.check_part(pattern, expected, Use::Matched);
    }

    fn check_part(&mut self, pattern: &Pattern, expected: &Type, usage: Use) {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Var(var) => self.bind_pattern_variable(*var, expected, span),
            PatternKind::Repeated(var) => self.repeat_pattern_variable(*var, expected, span),
            PatternKind::Literal(number @ (Literal::Int(_) | Literal::Float(_)), id)
                if usage == Use::Evaluated =>
            {
                self.env.has_overloaded_patterns = true;
                let found = self.infer_literal(number, *id, span, Origin::Literal);
                self.expect(expected, &found, span, Reason::Pattern);
            }
            PatternKind::Literal(literal, id) => {
                let found = match literal {
                    Literal::Int(_) => return self.number_patterns.push((*id, expected.clone(), span)),
                    Literal::Float(_) => Type::prelude("Float"),
                    Literal::Char(_) => Type::prelude("Char"),
                    Literal::String(_) => Type::list(Type::prelude("Char")),
                };
                self.expect(expected, &found, span, Reason::Pattern);
            }
            PatternKind::Con(name, args) => {
                let constructor = self.constructor_type(*name);
                let (fields, result) = constructor.uncurried();
                self.expect(expected, result, span, Reason::Pattern);
                args.iter().zip(fields).for_each(|(arg, field)| self.check_part(arg, field, usage));
            }
            PatternKind::As(var, inner) => {
                self.bind_pattern_variable(*var, expected, span);
                self.check_part(inner, expected, usage);
            }
            PatternKind::RepeatedAs(var, inner) => {
                self.repeat_pattern_variable(*var, expected, span);
                self.check_part(inner, expected, usage);
            }
            PatternKind::Lazy(inner) => self.check_pattern(inner, expected),
            PatternKind::Call(head, args) => {
                let function = self.infer(head);
                let result = self.apply(head, function, args.len(), |this, index, param, _| {
                    this.check_part(&args[index], param, Use::Evaluated);
                });
                self.expect(expected, &result, span, Reason::Pattern);
                self.want(Predicate::prelude("Data", result), span, Origin::FunctionalPattern);
            }
            PatternKind::Invalid(parts) => {
                for part in parts {
                    let ty = self.store.fresh();
                    self.check_pattern(part, &ty);
                }
            }
        }
    }

    fn repeat_pattern_variable(&mut self, var: Var, ty: &Type, span: Span) {
        self.want(Predicate::prelude("Data", ty.clone()), span, Origin::RepeatedVariable);
        self.bind_pattern_variable(var, ty, span);
    }

    /// Whichever occurrence comes first gives the type: record fields may have been reordered.
    fn bind_pattern_variable(&mut self, var: Var, ty: &Type, span: Span) {
        match self.locals.get(&var) {
            Some(first) => self.expect(ty, &first.body.clone(), span, Reason::Pattern),
            None => self.define(Ref::Local(var), ty.clone().into()),
        }
    }
}
