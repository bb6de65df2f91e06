//! Terms for expressions whose values may be needed later.
//!
//! A thunk holds only the variables of its expression. Its clause of `run/2` is the expression's code,
//! and knows what was known of those variables where the thunk was made.

use super::Generator;
use super::scope::{Value, inputs};
use super::states::{Place, TermState};
use super::thunks::{Suspended, placeholder};
use crate::ir::core::{Expr, Mode};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::support::name::Var;
use std::mem::{replace, take};

impl<'c> Generator<'c, '_> {
    pub(super) fn suspend(&mut self, expr: &'c Expr) -> Value {
        let (term, nested) = match expr {
            Expr::Var(var) => return self.variable(*var),
            Expr::Literal(literal) => (Term::Literal(literal.clone()), false),
            Expr::Con(name, args) => {
                let (args, is_lazy) = self.store(args, |position| Place::Field(*name, position));
                (self.target.constructor(*name, args), is_lazy)
            }
            Expr::Partial(name, args) => {
                let (entry, arity) = (self.context.entries[name], self.context.functions[name].params.len());
                self.states.admit_anything(entry, args.len()..arity, &self.target.features);
                let (captured, is_lazy) = self.store(args, |position| Place::Param(entry, position));
                (self.target.partial(entry, captured, arity - args.len()), is_lazy)
            }
            Expr::Free(vars, body) if self.context.plan.makes_variables && **body == Expr::Var(vars[0]) => {
                return Value { term: self.target.fresh("free"), state: self.later(TermState::FREE) };
            }
            _ if self.is_strict
                && !self.speculation.needs_unfinished(expr)
                && self.context.gates.can_end(expr) =>
            {
                return self.evaluate(expr, Mode::Flexible);
            }
            _ => return self.early(expr).unwrap_or_else(|| self.postponed(expr)),
        };
        Value { term, state: TermState { nested, ..TermState::VALUE } }
    }

    pub(super) fn postponed(&mut self, expr: &'c Expr) -> Value {
        self.speculate(expr).unwrap_or_else(|| self.thunk(expr))
    }

    /// The terms, and whether there may be a thunk in them.
    pub(super) fn store(&mut self, args: &'c [Expr], place: impl Fn(usize) -> Place) -> (Vec<Term>, bool) {
        let mut is_lazy = false;
        let store = |(position, arg)| {
            let Value { term, state } = self.suspend(arg);
            self.states.raise(place(position), state);
            is_lazy |= state.is_lazy();
            term
        };
        (args.iter().enumerate().map(store).collect(), is_lazy)
    }

    pub(super) fn thunk(&mut self, expr: &'c Expr) -> Value {
        let Value { term, state } = self.suspended_call(expr, false);
        Value { term: self.target.thunk(term), state: TermState { thunk: true, ..state } }
    }

    /// The term that `run/2` evaluates to the expression's value, with the state of that value.
    pub(super) fn suspended_call(&mut self, expr: &'c Expr, is_strict: bool) -> Value {
        self.make_inputs(expr);
        let mark = self.target.supply.node();
        let result = self.target.fresh("r");
        let inner = self.speculation_in_thunk();
        let outer = (
            take(&mut self.scope.depth),
            replace(&mut self.speculation, inner),
            replace(&mut self.is_strict, is_strict),
        );
        let (body, state) = self.block(|this| this.evaluate_into(expr, &result));
        (self.scope.depth, self.speculation, self.is_strict) = outer;
        let captured = inputs(&body, mark);
        let term = Term::Compound(placeholder(self.thunks.len()), captured);
        let callee = if let Expr::Call(name, _) = expr { Some(*name) } else { None };
        let clause = Clause { head: Term::compound("run", [term.clone(), result]), body };
        self.thunks.push(Suspended { clause, callee });
        Value { term, state }
    }

    /// Makes recursive bindings as cyclic terms.
    pub(super) fn recursive_let(&mut self, bindings: &'c [(Var, Expr)]) {
        let unknown = TermState::anything(&self.target.features);
        let introduce = |(var, value): &(Var, Expr)| {
            self.introduce(
                *var,
                if value.is_value() { TermState { nested: true, ..TermState::VALUE } } else { unknown },
            )
        };
        let names: Vec<Term> = bindings.iter().map(introduce).collect();
        let outer = self.speculation.unfinished.len();
        self.speculation.unfinished.extend(bindings.iter().map(|binding| binding.0));
        for (name, (_, value)) in names.into_iter().zip(bindings) {
            let value = if value.is_value() { self.suspend(value) } else { self.thunk(value) };
            self.goals.push(Goal::unify(name, value.term));
        }
        self.speculation.unfinished.truncate(outer);
    }
}
