//! Syntactic unification, with the occurs check, and matching.

use super::Term;
use crate::support::name::{Map, OrderedMap, Set, Var};

/// A substitution whose values may hold bound variables. The latest bindings can be undone.
#[derive(Default)]
pub struct Bindings(OrderedMap<Var, Term>);

impl Bindings {
    pub fn mark(&self) -> usize {
        self.0.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    pub fn bind(&mut self, var: Var, value: Term) {
        self.0.insert(var, value);
    }

    /// The term itself, or what its variable stands for.
    pub fn root<'t>(&'t self, mut term: &'t Term) -> &'t Term {
        while let Term::Var(var) = term
            && let Some(value) = self.0.get(var)
        {
            term = value;
        }
        term
    }

    pub fn apply(&self, term: &Term) -> Term {
        self.root(term).map_args(|arg| self.apply(arg))
    }

    /// Takes the size of the term's instance from `budget`, if that is enough.
    pub fn fits(&self, term: &Term, budget: &mut usize) -> bool {
        budget.checked_sub(1).is_some_and(|rest| {
            *budget = rest;
            self.root(term).args().iter().all(|arg| self.fits(arg, budget))
        })
    }

    /// The unbound variables of the term's instance. Shared parts are visited once.
    pub fn unbound(&self, term: &Term) -> Set<Var> {
        let (mut seen, mut waiting) = (Set::default(), vec![term]);
        while let Some(term) = waiting.pop() {
            waiting.extend(
                term.occurrences().filter(|&var| seen.insert(var)).filter_map(|var| self.0.get(&var)),
            );
        }
        seen.retain(|var| !self.0.contains_key(var));
        seen
    }

    /// A failure may leave some bindings behind.
    pub fn unify(&mut self, left: &Term, right: &Term) -> bool {
        match (self.root(left).clone(), self.root(right).clone()) {
            (Term::Var(left), Term::Var(right)) if left == right => true,
            (value, Term::Var(var)) | (Term::Var(var), value) => {
                let is_finite = !self.unbound(&value).contains(&var);
                self.0.extend(is_finite.then_some((var, value)));
                is_finite
            }
            (Term::App(first, lefts), Term::App(second, rights)) => {
                first == second && (std::rc::Rc::ptr_eq(&lefts, &rights) || self.unify_all(&lefts, &rights))
            }
        }
    }

    pub fn unify_all(&mut self, lefts: &[Term], rights: &[Term]) -> bool {
        lefts.iter().zip(rights).all(|(left, right)| self.unify(left, right))
    }
}

/// Whether one substitution turns each of `general` into its counterpart in `special`.
pub fn subsumes(general: &[Term], special: &[Term]) -> bool {
    fn all<'t>(general: &[Term], special: &'t [Term], values: &mut Map<Var, &'t Term>) -> bool {
        general.iter().zip(special).all(|(pattern, term)| match pattern {
            Term::Var(var) => *values.entry(*var).or_insert(term) == term,
            Term::App(symbol, args) => term.symbol() == Some(*symbol) && all(args, term.args(), values),
        })
    }
    all(general, special, &mut Map::default())
}
