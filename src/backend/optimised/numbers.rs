//! Arithmetic as one `is/2` or test over evaluated operands.

use super::Generator;
use super::scope::Binding;
use crate::backend::target::{arithmetic, comparison};
use crate::ir::core::{Expr, Mode, Primitive, Site};
use crate::ir::literal::Literal;
use crate::ir::prolog::{Goal, Term};
use crate::ir::rules::{Arithmetic, Relation, Scalar};

impl<'c> Generator<'c, '_> {
    pub(super) fn arithmetic(&mut self, operation: &Arithmetic, operands: &'c [Expr], site: Site) -> Term {
        self.operation(operation, operands, site, true)
    }

    /// A gate counts inferences, and squaring doubles a number's size in one. So if the result `may_grow`, as one
    /// that is compared or reduced cannot, a product of two large numbers is charged by their size.
    fn operation(
        &mut self,
        operation: &Arithmetic,
        operands: &'c [Expr],
        site: Site,
        may_grow: bool,
    ) -> Term {
        let is_reduced = matches!(operation.name, "int_mod" | "int_rem") && operands[1].is_within(1);
        let terms = self.operands(operands, site, may_grow && !is_reduced);
        if may_grow && self.target.gates > 0 && is_open_product(operation, operands) {
            let simpler = terms[usize::from(matches!(terms[1], Term::Var(_)))].clone();
            let weigh = Goal::call("weigh_product", terms.clone());
            self.goals.push(Goal::If(vec![is_small(simpler)], Vec::new(), vec![weigh]));
        }
        arithmetic(operation, terms)
    }

    pub(super) fn test(
        &mut self,
        scalar: Scalar,
        relation: Relation,
        operands: &'c [Expr],
        site: Site,
    ) -> Goal {
        comparison(scalar, relation, self.operands(operands, site, false))
    }

    /// An operand that may raise an error is computed before a later one is evaluated.
    fn operands(&mut self, operands: &'c [Expr], site: Site, may_grow: bool) -> Vec<Term> {
        let operand = |(index, operand): (usize, &'c Expr)| match operand {
            Expr::Primitive(Primitive::Arithmetic(operation), inner, site)
                if operands[index + 1..].iter().all(|later| self.is_ready(later)) || !may_raise(operand) =>
            {
                self.operation(operation, inner, *site, may_grow)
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

/// Whether it multiplies two integers of which neither is a constant.
pub(super) fn is_open_product(operation: &Arithmetic, operands: &[Expr]) -> bool {
    operation.name == "int_mul" && !operands.iter().any(Expr::is_value)
}

/// The test that multiplying by a number is cheap.
pub(super) fn is_small(number: Term) -> Goal {
    Goal::call("<", [Term::compound("abs", [number]), Term::Literal(Literal::int(1 << 48))])
}

fn may_raise(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive @ Primitive::Arithmetic(_), operands, _)
        if !primitive.is_total(operands) || operands.iter().any(may_raise))
}
