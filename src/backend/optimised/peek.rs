//! The tests by which code that runs ahead finds out whether a value is there, without evaluating it.

use super::Generator;
use super::macros::{Macro, is_evaluated_thunk};
use super::numbers::{is_open_product, is_small};
use super::scope::Value;
use super::states::TermState;
use crate::backend::target::arithmetic;
use crate::ir::core::{Expr, Primitive};
use crate::ir::prolog::{Goal, Term};
use crate::ir::rules::Scalar;
use crate::support::name::Var;

/// The condition of an if-then-else.
#[derive(Default)]
pub(super) struct Tests {
    pub goals: Vec<Goal>,
    /// The value that each variable is known to have if the condition holds.
    pub learnt: Vec<(Var, Term)>,
}

impl<'c> Generator<'c, '_> {
    /// The variable's term, or its value if it is a thunk that has been evaluated.
    pub(super) fn dereferenced(&mut self, expr: &'c Expr) -> Value {
        let Value { term, state } = self.peek_value(expr);
        let (&Expr::Var(var), true) = (expr, state.thunk) else { return Value { term, state } };
        // What unpacks a pair for its selectors was made in this clause, and has hardly run since.
        if self.scope.fields(var).is_some() {
            return Value { term, state };
        }
        let inner = self.target.fresh(var.name);
        self.goals.push(if state.free { Macro::PeekOpen } else { Macro::Peek }.call([term, inner.clone()]));
        Value { term: self.remember(var, Value { term: inner, state }), state }
    }

    /// A variable as it stands, or what a helper makes of a call. Either may be a thunk.
    pub(super) fn peek_value(&mut self, expr: &'c Expr) -> Value {
        let Expr::Call(name, args) = expr else { return self.suspend(expr) };
        let term = self.target.fresh("h");
        Value { state: self.call_ahead(*name, args, false, &term), term }
    }

    /// A term for the expression's value, once the tests that are added have passed. For arithmetic it is
    /// still to be computed.
    pub(super) fn peek_any(&mut self, expr: &'c Expr, tests: &mut Tests) -> Value {
        if let Expr::Primitive(..) = expr {
            return Value { term: self.peek(expr, Scalar::Int, tests), state: TermState::VALUE };
        }
        let Value { term, state } = self.dereferenced(expr);
        let term = self.named(term);
        tests.goals.extend(state.free.then(|| Goal::call("nonvar", [term.clone()])));
        if state.thunk {
            let thunk = Term::compound("thunk", ["call", "value"].map(|name| self.target.fresh(name)));
            // Prolog compiles this form in line, but calls `\=`.
            tests.goals.push(Goal::call("\\+", [Term::compound("=", [term.clone(), thunk])]));
        }
        Value { term, state: TermState { nested: state.nested, ..TermState::VALUE } }
    }

    pub(super) fn computed(&mut self, expr: &Expr, term: Term) -> Term {
        if !matches!(expr, Expr::Primitive(..)) {
            return term;
        }
        let number = self.target.fresh("n");
        self.goals.push(Goal::call("is", [number.clone(), term]));
        number
    }

    pub(super) fn peek_all(&mut self, operands: &'c [Expr], scalar: Scalar, tests: &mut Tests) -> Vec<Term> {
        operands.iter().map(|operand| self.peek(operand, scalar, tests)).collect()
    }

    /// The same for a number or character. It may sit in a thunk that has been evaluated.
    pub(super) fn peek(&mut self, expr: &'c Expr, scalar: Scalar, tests: &mut Tests) -> Term {
        if let Expr::Primitive(primitive @ Primitive::Arithmetic(operation), operands, _) = expr {
            let terms = self.peek_all(operands, operation.operand, tests);
            if !primitive.is_total(operands) {
                tests.goals.push(Goal::call("=\\=", [terms[1].clone(), Term::int(0)]));
            }
            // Squaring a number that nobody needs, again and again, would exhaust memory.
            if is_open_product(operation, operands) {
                tests.goals.push(is_small(terms[1].clone()));
            }
            return arithmetic(operation, terms);
        }
        let Value { term, state } = self.peek_value(expr);
        let term = self.named(term);
        let kind = ["integer", "float", "atom"][scalar as usize];
        if !state.thunk {
            tests.goals.extend(state.free.then(|| Goal::call(kind, [term.clone()])));
            return term;
        }
        let value = self.target.fresh("n");
        let inside = is_evaluated_thunk(&term, state.free, &value, kind, self.target);
        tests.goals.push(Goal::If(
            vec![Goal::call(kind, [term.clone()])],
            vec![Goal::unify(value.clone(), term)],
            inside,
        ));
        tests.learnt.extend(if let Expr::Var(var) = expr { Some((*var, value.clone())) } else { None });
        value
    }
}
