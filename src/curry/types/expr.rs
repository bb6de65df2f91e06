//! Checks expressions against the types that their places expect.

use super::Checker;
use super::error::{Error, Origin, Reason};
use super::slip::Slip;
use crate::curry::resolve::tree::{Body, Expr, ExprKind, Ref, Rhs, Rule, Signature, Statement};
use crate::ir::literal::Literal;
use crate::ir::types::{Predicate, Scheme, Type};
use crate::support::name::{Global, Name, NodeId};
use crate::support::source::Span;

impl Checker<'_> {
    pub(super) fn expect(&mut self, expected: &Type, found: &Type, span: Span, reason: Reason) {
        if let Err(clash) = self.store.unify(expected, found) {
            let types = [expected, found];
            let (written, expanded) = (self.store.show(types), self.store.show_expanded(types));
            let slip = Slip::between(&self.store.apply(expected), &self.store.apply(found));
            self.errors.push(Error::Mismatch { span, written, expanded, clash, reason, slip });
        }
    }

    pub(super) fn check_rules(&mut self, rules: &[Rule], expected: &Type, reason: Reason) {
        let (mut params, mut result) = (Vec::new(), expected.clone());
        for _ in &rules[0].patterns {
            let Some((param, rest)) = self.store.split_function(&result) else {
                let [expected] = self.store.show([expected]);
                let (span, found) = (rules[0].span, rules[0].patterns.len());
                return self.errors.push(Error::Parameters { span, expected, takes: params.len(), found });
            };
            params.push(param);
            result = rest;
        }
        self.check_alternatives(rules, &params, &result, reason);
    }

    fn check_alternatives(&mut self, rules: &[Rule], params: &[Type], result: &Type, reason: Reason) {
        for rule in rules {
            rule.patterns.iter().zip(params).for_each(|(pattern, ty)| self.check_pattern(pattern, ty));
            self.check_rhs(&rule.rhs, result, reason);
        }
    }

    pub(super) fn check_rhs(&mut self, rhs: &Rhs, expected: &Type, reason: Reason) {
        self.check_groups(&rhs.groups);
        match &rhs.body {
            Body::Plain(expr) => self.check(expr, expected, reason),
            Body::Guarded(branches) => {
                for (guard, expr) in branches {
                    self.check_condition(guard);
                    self.check(expr, expected, reason);
                }
            }
        }
    }

    fn check_condition(&mut self, condition: &Expr) {
        self.check(condition, &Type::prelude("Bool"), Reason::Condition);
    }

    pub(super) fn check(&mut self, expr: &Expr, expected: &Type, reason: Reason) {
        match &expr.kind {
            ExprKind::Lambda(rules) => self.check_rules(rules, expected, Reason::Lambda),
            ExprKind::Let(groups, body) => {
                self.check_groups(groups);
                self.check(body, expected, reason);
            }
            ExprKind::If(condition, yes, no) => {
                self.check_condition(condition);
                self.check(yes, expected, reason);
                self.check(no, expected, Reason::Branch);
            }
            ExprKind::Case { scrutinee, alternatives, .. } => {
                let ty = self.infer(scrutinee);
                self.check_alternatives(alternatives, &[ty], expected, Reason::Branch);
            }
            ExprKind::Do(statements, last, _)
                if statements.iter().all(|it| matches!(it, Statement::Let(_))) =>
            {
                statements.iter().for_each(|statement| self.check_statement(statement, None));
                self.check(last, expected, reason);
            }
            ExprKind::Do(statements, last, id) => {
                let (monad, result) = (self.store.fresh(), self.store.fresh());
                let action = monad.clone().applied([result]);
                self.expect(expected, &action, expr.span, reason);
                self.needs(*id, [Predicate::prelude("Monad", monad.clone())], expr.span, Origin::Do);
                statements.iter().for_each(|statement| self.check_statement(statement, Some(&monad)));
                self.check(last, &action, Reason::Statement);
            }
            ExprKind::List(elements) => {
                let element = self.element_of(expected, expr.span, reason);
                elements.iter().for_each(|each| self.check(each, &element, Reason::Element));
            }
            ExprKind::Comprehension(each, statements) => {
                let element = self.element_of(expected, expr.span, reason);
                statements.iter().for_each(|statement| self.check_statement(statement, None));
                self.check(each, &element, Reason::Element);
            }
            _ => {
                let found = self.infer(expr);
                self.expect(expected, &found, expr.span, reason);
            }
        }
    }

    fn element_of(&mut self, expected: &Type, span: Span, reason: Reason) -> Type {
        let element = self.store.fresh();
        self.expect(expected, &Type::list(element.clone()), span, reason);
        element
    }

    /// A statement of a `do` block in this monad, or else of a list comprehension.
    fn check_statement(&mut self, statement: &Statement, monad: Option<&Type>) {
        let result = self.store.fresh();
        let action = monad.cloned().unwrap_or_else(|| Type::prelude("[]")).applied([result.clone()]);
        match (statement, monad) {
            (Statement::Let(groups), _) => self.check_groups(groups),
            (Statement::Expr(expr), Some(_)) => self.check(expr, &action, Reason::Statement),
            (Statement::Expr(expr), None) => self.check_condition(expr),
            (Statement::Bind { pattern, source, refutable }, _) => {
                self.check(
                    source,
                    &action,
                    if monad.is_some() { Reason::Statement } else { Reason::Generator },
                );
                self.check_pattern(pattern, &result);
                if let (Some(id), Some(monad)) = (refutable, monad) {
                    self.needs(
                        *id,
                        [Predicate::prelude("MonadFail", monad.clone())],
                        pattern.span,
                        Origin::Refutable,
                    );
                }
            }
        }
    }

    pub(super) fn infer(&mut self, expr: &Expr) -> Type {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Ref(target, id) => {
                if let Some(uses) = self.recursive_uses.get_mut(target) {
                    uses.push(*id);
                }
                let scheme = match target {
                    Ref::Global(global) => self.env.values.get(global),
                    Ref::Local(var) => self.locals.get(var),
                };
                let scheme = scheme.cloned().unwrap_or_else(Scheme::anything);
                self.instantiate(&scheme, *id, span, Origin::Use(target.name()))
            }
            ExprKind::Con(name) => self.constructor_type(*name),
            ExprKind::Literal(literal, id) => self.infer_literal(literal, *id, span, Origin::Literal),
            ExprKind::Unknown => {
                let ty = self.store.fresh();
                self.want(Predicate::prelude("Data", ty.clone()), span, Origin::FreeVariable);
                ty
            }
            ExprKind::Omitted | ExprKind::Invalid => self.store.fresh(),
            ExprKind::Apply(head, args) => {
                let function = match &head.kind {
                    ExprKind::Literal(literal, id) => {
                        self.infer_literal(literal, *id, head.span, Origin::AppliedLiteral)
                    }
                    _ => self.infer(head),
                };
                self.apply(head, function, args.len(), |this, index, param, reason| {
                    this.check(&args[index], param, reason);
                })
            }
            ExprKind::Typed(inner, signature, id) => self.infer_typed(inner, signature, *id),
            ExprKind::Lambda(_)
            | ExprKind::Let(..)
            | ExprKind::If(..)
            | ExprKind::Case { .. }
            | ExprKind::Do(..)
            | ExprKind::List(_)
            | ExprKind::Comprehension(..) => {
                let ty = self.store.fresh();
                self.check(expr, &ty, Reason::Branch);
                ty
            }
        }
    }

    pub(super) fn constructor_type(&mut self, name: Global) -> Type {
        let scheme = self.env.values[&name].clone();
        let args = self.store.fresh_named(&scheme.names);
        self.open(&scheme, &args)
    }

    pub(super) fn infer_literal(
        &mut self,
        literal: &Literal,
        id: NodeId,
        span: Span,
        origin: Origin,
    ) -> Type {
        let class = match literal {
            Literal::Int(_) => "Num",
            Literal::Float(_) => "Fractional",
            Literal::Char(_) => return Type::prelude("Char"),
            Literal::String(_) => return Type::list(Type::prelude("Char")),
        };
        let ty = self.store.fresh();
        self.needs(id, [Predicate::prelude(class, ty.clone())], span, origin);
        ty
    }

    /// The result of applying `head` to `count` arguments, each of which `check_argument` checks.
    pub(super) fn apply(
        &mut self,
        head: &Expr,
        function: Type,
        count: usize,
        mut check_argument: impl FnMut(&mut Self, usize, &Type, Reason),
    ) -> Type {
        let name: Option<Name> = match head.kind {
            ExprKind::Ref(target, _) => Some(target.name()),
            ExprKind::Con(constructor) => Some(constructor.name),
            _ => None,
        };
        let mut result = function.clone();
        for index in 0..count {
            let (param, rest) = self.store.split_function(&result).unwrap_or_else(|| {
                let [ty] = self.store.show([&function]);
                self.errors.push(Error::Arguments { span: head.span, name, ty, takes: index, given: count });
                (self.store.fresh(), self.store.fresh())
            });
            check_argument(self, index, &param, Reason::Argument(name, index));
            result = rest;
        }
        result
    }

    /// An annotated expression is like a function with that signature, used once where it stands.
    fn infer_typed(&mut self, inner: &Expr, signature: &Signature, id: NodeId) -> Type {
        let Some(scheme) = self.scheme_of(signature) else { return self.infer(inner) };
        if scheme.names.is_empty() && scheme.context.is_empty() {
            let ty = self.open(&scheme, &[]);
            self.check(inner, &ty, Reason::Annotation);
            return ty;
        }
        let (params, ()) = self.assuming(&scheme, |this, rigids| {
            let ty = this.open(&scheme, rigids);
            this.check(inner, &ty, Reason::Annotation);
        });
        self.output.parameters.insert(id, params);
        self.instantiate(&scheme, id, signature.body.span, Origin::Annotation)
    }

    fn instantiate(&mut self, scheme: &Scheme, id: NodeId, span: Span, origin: Origin) -> Type {
        let args = self.store.fresh_named(&scheme.names);
        if !scheme.context.is_empty() {
            self.needs(id, scheme.context.iter().map(|predicate| predicate.instantiate(&args)), span, origin);
        }
        self.open(scheme, &args)
    }

    /// Records that the node must be given a dictionary for each predicate.
    fn needs(
        &mut self,
        id: NodeId,
        predicates: impl IntoIterator<Item = Predicate>,
        span: Span,
        origin: Origin,
    ) {
        let slots = predicates.into_iter().map(|predicate| self.want(predicate, span, origin)).collect();
        self.uses.push((id, slots));
    }
}
