//! Guards and conditions.
//!
//! Where only `True` can lead to a value, an equality that compares by structure alone is solved by
//! unification instead. It gives the same `True`, and binds free variables rather than enumerating
//! their values or waiting for them. Where the instance is not known until run time, `equality` decides.

use super::Desugarer;
use super::calls::dictionary;
use super::equality;
use super::externals::unify;
use crate::curry::resolve::tree::{self, Body, ExprKind, Ref, Rhs};
use crate::curry::types::Evidence;
use crate::ir::rules::{Expr, Site};
use crate::support::name::PRELUDE;

/// What happens when all guards are false.
#[derive(Clone, Copy)]
pub(super) enum Otherwise {
    Fail,
    FallThrough,
}

/// The name of the Prelude function that an expression is.
fn prelude_function(expr: &tree::Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Ref(Ref::Global(function), _) if function.module == PRELUDE => Some(function.name.as_str()),
        _ => None,
    }
}

fn needs_true(function: &tree::Expr) -> bool {
    matches!(prelude_function(function), Some("&>" | "cond" | "solve" | "doSolve"))
}

impl Desugarer<'_> {
    pub(super) fn rhs(&mut self, rhs: &Rhs, otherwise: Otherwise) -> Expr {
        self.with_bindings(&rhs.groups, |this| match &rhs.body {
            Body::Plain(expr) => this.expr(expr),
            Body::Guarded(branches) => {
                let results: Vec<Expr> = branches.iter().map(|(_, result)| this.expr(result)).collect();
                let last = match otherwise {
                    Otherwise::Fail => Expr::Fail,
                    Otherwise::FallThrough => Expr::FallThrough,
                };
                branches
                    .iter()
                    .zip(results)
                    .rfold(last, |no, ((guard, _), yes)| this.branch("a guard", guard, yes, no))
            }
        })
    }

    pub(super) fn branch(&mut self, operation: &str, condition: &tree::Expr, yes: Expr, no: Expr) -> Expr {
        if prelude_function(condition) == Some("otherwise") {
            return yes;
        }
        let site = Site { operation: operation.into(), span: condition.span };
        let condition = if let Expr::Fail = no { self.constraint(condition) } else { self.expr(condition) };
        Expr::If(site, Box::new(condition), Box::new(yes), Box::new(no))
    }

    pub(super) fn arguments(&mut self, function: &tree::Expr, args: &[tree::Expr]) -> Vec<Expr> {
        let is_constraint = |index: usize| match prelude_function(function) {
            Some("&") => true,
            Some("$") => index == 1 && needs_true(&args[0]),
            _ => index == 0 && needs_true(function),
        };
        let argument =
            |(index, arg)| if is_constraint(index) { self.constraint(arg) } else { self.expr(arg) };
        args.iter().enumerate().map(argument).collect()
    }

    /// A condition whose value `False` is as good as no value.
    fn constraint(&mut self, condition: &tree::Expr) -> Expr {
        let (head, args) = match &condition.kind {
            ExprKind::Let(groups, body) => return self.with_bindings(groups, |this| this.constraint(body)),
            ExprKind::Apply(head, args) if args.len() == 2 => (head, args),
            _ => return self.expr(condition),
        };
        let evidence = if let ExprKind::Ref(_, id) = head.kind { self.evidence_at(id).first() } else { None };
        match (prelude_function(head), evidence) {
            (Some("&&" | "&>"), _) => {
                let args = args.iter().map(|arg| self.constraint(arg)).collect();
                self.applied(head, args)
            }
            (Some(name @ ("==" | "===")), Some(evidence))
                if name == "===" || self.is_structural(evidence) == Some(true) =>
            {
                let operands = args.iter().map(|arg| self.expr(arg)).collect();
                unify(Some(&dictionary(evidence)), operands, Site { operation: name.into(), span: head.span })
            }
            (Some("=="), Some(evidence)) if self.is_structural(evidence).is_none() => {
                let operands = args.iter().map(|arg| self.expr(arg));
                equality::required(std::iter::once(dictionary(evidence)).chain(operands).collect())
            }
            _ => self.expr(condition),
        }
    }

    /// Nothing, if that depends on a dictionary parameter.
    fn is_structural(&self, evidence: &Evidence) -> Option<bool> {
        let Evidence::Instance(name, context) = evidence else { return None };
        let parts: Vec<_> = context.iter().map(|each| self.is_structural(each)).collect();
        if !self.env.structural.contains(name) || parts.contains(&Some(false)) {
            return Some(false);
        }
        parts.iter().all(Option::is_some).then_some(true)
    }
}
