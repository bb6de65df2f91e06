//! Arithmetic as one `is/2` or test over evaluated operands, and arithmetic done early.

use super::Compiler;
use super::facts::Status;
use super::scope::{Binding, Value};
use crate::backend::target::{arithmetic, comparison};
use crate::core::{Expr, Mode, Primitive, Site};
use crate::prolog::{Goal, Term};
use crate::rules::{Arithmetic, Relation, Scalar};

/// The size of the largest expression that is computed without being needed.
const SPECULATION_LIMIT: usize = 12;

impl<'c> Compiler<'c, '_> {
    pub(super) fn arithmetic(&mut self, operation: &Arithmetic, operands: &'c [Expr], site: Site) -> Term {
        arithmetic(operation, self.operands(operands, site))
    }

    pub(super) fn test(
        &mut self,
        scalar: Scalar,
        relation: Relation,
        operands: &'c [Expr],
        site: Site,
    ) -> Goal {
        comparison(scalar, relation, self.operands(operands, site))
    }

    /// An operand that may raise an error is computed before a later one is evaluated.
    fn operands(&mut self, operands: &'c [Expr], site: Site) -> Vec<Term> {
        let operand = |(index, operand): (usize, &'c Expr)| match operand {
            Expr::Primitive(Primitive::Arithmetic(operation), inner, site)
                if !may_raise(operand) || operands[index + 1..].iter().all(|later| self.is_ready(later)) =>
            {
                self.arithmetic(operation, inner, *site)
            }
            _ => self.evaluate(operand, Mode::Rigid(site)).term,
        };
        operands.iter().enumerate().map(operand).collect()
    }

    fn is_ready(&self, operand: &Expr) -> bool {
        match operand {
            Expr::Var(var) => {
                matches!(self.scope.get(*var), Binding::Made(value) if value.status == Status::VALUE)
            }
            _ => operand.is_value(),
        }
    }

    /// Computes small, total integer arithmetic at once if its operands are there, which is cheaper
    /// than a thunk and cannot be observed. Where that is not known in advance, the code looks.
    pub(super) fn speculate(&mut self, expr: &'c Expr) -> Option<Value> {
        if !expr.is_within(SPECULATION_LIMIT) || !is_cheap(expr, false) {
            return None;
        }
        let operands: Vec<_> = expr.free_vars().into_iter().map(|var| (var, self.variable(var))).collect();
        let doubtful: Vec<_> =
            operands.into_iter().filter(|(_, value)| value.status != Status::VALUE).collect();
        if doubtful.is_empty() {
            return Some(self.evaluate(expr, Mode::Flexible));
        }
        let term = self.target.fresh("n");
        let (now, _) = self.block(|this| {
            for (var, value) in &doubtful {
                this.remember(*var, Value { term: value.term.clone(), status: Status::VALUE });
            }
            this.evaluate_into(expr, &term)
        });
        let later = self.thunk(expr);
        let tests = doubtful.into_iter().map(|(_, value)| Goal::call("integer", [value.term])).collect();
        self.goals.push(Goal::If(tests, now, vec![Goal::unify(term.clone(), later.term)]));
        Some(Value { term, status: later.status })
    }
}

fn may_raise(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive @ Primitive::Arithmetic(_), operands, _)
        if !primitive.is_total(operands) || operands.iter().any(may_raise))
}

/// A product of two unknowns is cheap only below a remainder: squaring a number that nobody needs,
/// again and again, would exhaust memory.
fn is_cheap(expr: &Expr, below_remainder: bool) -> bool {
    let Expr::Primitive(primitive, operands, _) = expr else {
        return matches!(expr, Expr::Var(_) | Expr::Literal(_));
    };
    let functor = match primitive {
        Primitive::Arithmetic(operation) if operation.operand == Scalar::Int => operation.functor,
        Primitive::Compare(Scalar::Int, _) => "",
        _ => return false,
    };
    let stays_small = functor != "*" || below_remainder || operands.iter().any(Expr::is_value);
    let below_remainder = below_remainder || matches!(functor, "mod" | "rem");
    stays_small
        && primitive.is_total(operands)
        && operands.iter().all(|operand| is_cheap(operand, below_remainder))
}
