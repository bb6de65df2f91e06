//! Flattening: each call becomes a goal of its own, innermost first, with its result as a last argument.
//!
//! ```text
//! append([E|R], L) = [E|append(R, L)].      append([E|R], L, [E|T]) :- append(R, L, T).
//! ```

use super::{Equation, Rule, Symbol, System, Term};
use crate::support::name::{Supply, Var};

pub struct Clause {
    pub head: Vec<Term>,
    pub body: Vec<Goal>,
}

#[derive(Clone)]
pub enum Goal {
    Call(Symbol, Vec<Term>),
    Unify(Term, Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// A call is given the other side of its equation as its result, and a predicate has no result.
    Resolution,
    /// Every call has a new variable as its result, so the sides of an equation are unified last.
    Basic,
}

pub struct Flattener<'a> {
    pub system: &'a System,
    pub style: Style,
    pub supply: &'a mut Supply,
}

impl Goal {
    pub fn substitute(&self, value: &mut impl FnMut(Var) -> Term) -> Goal {
        match self {
            Goal::Call(symbol, args) => {
                Goal::Call(*symbol, args.iter().map(|arg| arg.substitute(value)).collect())
            }
            Goal::Unify(left, right) => Goal::Unify(left.substitute(value), right.substitute(value)),
        }
    }
}

impl Flattener<'_> {
    fn has_result(&self, symbol: Symbol) -> bool {
        self.style == Style::Basic || !self.system.is_predicate(symbol)
    }

    pub fn rule(&mut self, rule: &Rule) -> Clause {
        let (mut head, mut body) = (rule.patterns.clone(), self.equations(&rule.conditions));
        if self.has_result(rule.symbol) {
            head.push(self.term(&rule.right, &mut body));
        }
        Clause { head, body }
    }

    /// The clause that leaves a call as it stands.
    pub fn reflection(&mut self, symbol: Symbol) -> Clause {
        let mut head: Vec<Term> = self.supply.vars("x", symbol.arity).into_iter().map(Term::Var).collect();
        let written = self.system.ground_copies.get(&symbol).map_or(symbol, |copy| copy.original);
        head.push(written.of(head.clone()));
        Clause { head, body: Vec::new() }
    }

    pub fn equations(&mut self, equations: &[Equation]) -> Vec<Goal> {
        let mut goals = Vec::new();
        for Equation { left, right } in equations {
            if self.style == Style::Resolution && self.system.called(left).is_some() {
                let mut later = Vec::new();
                let result = self.term(right, &mut later);
                self.equate(left, result, &mut goals);
                goals.append(&mut later);
            } else {
                let left = self.term(left, &mut goals);
                self.equate(right, left, &mut goals);
            }
        }
        goals
    }

    /// The term with a variable for each call. The goals that bind those are added.
    pub fn term(&mut self, term: &Term, goals: &mut Vec<Goal>) -> Term {
        let Some(symbol) = self.system.called(term) else {
            return term.map_args(|arg| self.term(arg, goals));
        };
        let result = if self.has_result(symbol) { Term::Var(self.supply.var("t")) } else { Term::truth() };
        self.call(symbol, term.args(), result.clone(), goals);
        result
    }

    fn equate(&mut self, term: &Term, value: Term, goals: &mut Vec<Goal>) {
        match self.system.called(term).filter(|_| self.style == Style::Resolution) {
            Some(symbol) => self.call(symbol, term.args(), value, goals),
            None => {
                let term = self.term(term, goals);
                goals.push(Goal::Unify(value, term));
            }
        }
    }

    fn call(&mut self, symbol: Symbol, args: &[Term], result: Term, goals: &mut Vec<Goal>) {
        let mut args: Vec<Term> = args.iter().map(|arg| self.term(arg, goals)).collect();
        if self.has_result(symbol) {
            args.push(result);
        } else if result != Term::truth() {
            goals.push(Goal::Unify(result, Term::truth()));
        }
        goals.push(Goal::Call(symbol, args));
    }
}
