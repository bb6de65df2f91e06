//! Arithmetic as one `is/2` or test over evaluated operands.

use super::Generator;
use super::scope::Binding;
use crate::backend::target::{arithmetic, comparison};
use crate::ir::core::{Expr, Mode, Primitive, Site};
use crate::ir::prolog::{Goal, Term};
use crate::ir::rules::{Arithmetic, Relation, Scalar};

impl<'c> Generator<'c, '_> {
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
                if operands[index + 1..].iter().all(|later| self.is_ready(later)) || !may_raise(operand) =>
            {
                self.arithmetic(operation, inner, *site)
            }
            _ => self.evaluate_atomic(operand, Mode::Rigid(site)).term,
        };
        operands.iter().enumerate().map(operand).collect()
    }

    fn is_ready(&self, operand: &Expr) -> bool {
        match operand {
            Expr::Var(var) => {
                matches!(self.scope.get(*var), Binding::Made(value) if !value.state.thunk && !value.state.free)
            }
            _ => operand.is_value(),
        }
    }
}

fn may_raise(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive @ Primitive::Arithmetic(_), operands, _)
        if !primitive.is_total(operands) || operands.iter().any(may_raise))
}
