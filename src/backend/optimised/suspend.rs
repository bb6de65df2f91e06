//! Terms for expressions whose values may be needed later.
//!
//! A thunk holds only the variables of its expression. Its clause of `run/2` is the expression's code,
//! and knows what was known of those variables where the thunk was made.

use super::Generator;
use super::facts::{Place, TermState};
use super::scope::{Value, inputs};
use crate::ir::core::Expr;
use crate::ir::prolog::{Clause, Goal, Term};
use crate::support::name::{Global, Map, Name, Supply, UniqueNames, Var};
use std::mem::{replace, take};

/// The clauses of `run/2`. Thunks with the same code share one.
#[derive(Default)]
pub(super) struct Thunks {
    pub clauses: Vec<(Global, Clause)>,
    functors: Map<Clause, Name>,
    names: UniqueNames,
    /// Clauses are compared with their variables replaced by these.
    standard: Vec<Var>,
}

impl Thunks {
    fn standardised(&mut self, mut clause: Clause, supply: &mut Supply) -> Clause {
        let mut numbers = Map::default();
        let mut rename = |term: &mut Term| {
            if let Term::Var(var) = term {
                let next = numbers.len();
                let number = *numbers.entry(*var).or_insert(next);
                self.standard.resize_with(self.standard.len().max(number + 1), || supply.var("v"));
                *var = self.standard[number];
            }
        };
        clause.head.walk_mut(&mut rename);
        clause.body.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut rename));
        clause
    }
}

impl<'c> Generator<'c, '_> {
    pub(super) fn suspend(&mut self, expr: &'c Expr) -> Value {
        let term = match expr {
            Expr::Var(var) => return self.variable(*var),
            Expr::Literal(literal) => Term::Literal(literal.clone()),
            Expr::Con(name, args) => {
                let args = self.store(args, |position| Place::Field(*name, position));
                self.target.constructor(*name, args)
            }
            Expr::Partial(name, args) => {
                let (entry, arity) = (self.context.entries[name], self.context.functions[name].params.len());
                self.facts.admit_anything(entry, args.len()..arity, &self.target.features);
                let captured = self.store(args, |position| Place::Param(entry, position));
                self.target.partial(entry, captured, arity - args.len())
            }
            // Made early, it would be a variable from outside to an encapsulated search.
            Expr::Free(vars, body) if !self.target.features.encapsulation && **body == Expr::Var(vars[0]) => {
                return Value {
                    term: self.target.fresh("free"),
                    state: TermState { thunk: false, free: true }.later(&self.target.features),
                };
            }
            _ => return self.speculate(expr).unwrap_or_else(|| self.thunk(expr)),
        };
        Value { term, state: TermState::VALUE }
    }

    pub(super) fn store(&mut self, args: &'c [Expr], place: impl Fn(usize) -> Place) -> Vec<Term> {
        let store = |(position, arg)| {
            let Value { term, state } = self.suspend(arg);
            self.facts.raise(place(position), state);
            term
        };
        args.iter().enumerate().map(store).collect()
    }

    pub(super) fn thunk(&mut self, expr: &'c Expr) -> Value {
        self.make_inputs(expr);
        let mark = self.target.supply.node();
        let result = self.target.fresh("r");
        let inner = self.speculation_in_thunk();
        let outer = (take(&mut self.scope.depth), replace(&mut self.speculation, inner));
        let (body, state) = self.block(|this| this.evaluate_into(expr, &result));
        (self.scope.depth, self.speculation) = outer;
        let captured = inputs(&body, mark);
        let functor = self.functor(expr, &captured, result, body);
        Value {
            term: self.target.thunk(Term::Compound(functor, captured)),
            state: TermState { thunk: true, ..state },
        }
    }

    /// The functor of the thunks that `body` evaluates, named after the function that they call.
    fn functor(&mut self, expr: &Expr, captured: &[Term], result: Term, body: Vec<Goal>) -> Name {
        let Some(thunks) = &mut self.thunks else { return self.function.name.name };
        let head =
            |functor| Term::compound("run", [Term::Compound(functor, captured.to_vec()), result.clone()]);
        let key = thunks
            .standardised(Clause { head: head(Name::default()), body: body.clone() }, self.target.supply);
        *thunks.functors.entry(key).or_insert_with(|| {
            let wish = if let Expr::Call(name, _) = expr {
                name.to_string()
            } else {
                format!("{}@lazy", self.function.name)
            };
            let functor = thunks.names.claim(&wish).into();
            thunks
                .clauses
                .push((self.function.origin.definition, Clause { head: head(functor), body }.tidy()));
            functor
        })
    }

    /// Makes recursive bindings as cyclic terms.
    pub(super) fn recursive_let(&mut self, bindings: &'c [(Var, Expr)]) {
        let unknown = TermState::anything(&self.target.features);
        let introduce = |(var, value): &(Var, Expr)| {
            self.introduce(*var, if value.is_value() { TermState::VALUE } else { unknown })
        };
        let names: Vec<Term> = bindings.iter().map(introduce).collect();
        self.speculation.in_recursive_let = true;
        for (name, (_, value)) in names.into_iter().zip(bindings) {
            let value = if value.is_value() { self.suspend(value) } else { self.thunk(value) };
            self.goals.push(Goal::unify(name, value.term));
        }
        self.speculation.in_recursive_let = false;
    }
}
