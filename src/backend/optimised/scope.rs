//! What the code so far has made of each variable.
//!
//! A `let` emits nothing where it stands. If its value is needed before anything else holds on to it,
//! it is computed on the spot, and there never is a thunk.

use super::Generator;
use super::states::{Place, TermState};
use crate::ir::core::Expr;
use crate::ir::prolog::{Goal, Term};
use crate::middle::facts::Contents;
use crate::support::name::{Map, Name, NodeId, OrderedMap, OrderedSet, Var};

/// A waiting binding up to this size is written out in each branch that needs it.
const COPY_LIMIT: usize = 8;

#[derive(Clone)]
pub(super) struct Value {
    pub term: Term,
    pub state: TermState,
}

#[derive(Clone)]
pub(super) enum Binding<'e> {
    /// No code has been made for it. The depth is that of the `let`.
    Waiting(&'e Expr, usize),
    /// Its term is a variable or atomic.
    Made(Value),
}

#[derive(Default)]
pub(super) struct Scope<'e> {
    bindings: Map<Var, Binding<'e>>,
    trail: Vec<(Var, Option<Binding<'e>>)>,
    waiting: usize,
    /// The fields of each variable that stands for its own unpacking, with the trail's length then.
    unpacked: Vec<(Var, Vec<Term>, usize)>,
    /// How many enclosing expressions still have work to do after this one has its value.
    pub depth: usize,
}

impl<'e> Scope<'e> {
    pub fn get(&self, var: Var) -> &Binding<'e> {
        &self.bindings[&var]
    }

    pub fn postpone(&mut self, var: Var, value: &'e Expr) {
        self.set(var, Binding::Waiting(value, self.depth));
    }

    fn set(&mut self, var: Var, binding: Binding<'e>) {
        let old = self.replace(var, Some(binding));
        self.trail.push((var, old));
    }

    fn replace(&mut self, var: Var, new: Option<Binding<'e>>) -> Option<Binding<'e>> {
        let waits = |binding: &Option<Binding>| usize::from(matches!(binding, Some(Binding::Waiting(..))));
        self.waiting += waits(&new);
        let old = match new {
            Some(new) => self.bindings.insert(var, new),
            None => self.bindings.remove(&var),
        };
        self.waiting -= waits(&old);
        old
    }

    pub fn set_fields(&mut self, var: Var, fields: Vec<Term>) {
        self.unpacked.push((var, fields, self.trail.len()));
    }

    pub fn fields(&self, var: Var) -> Option<Vec<Term>> {
        self.unpacked.iter().rfind(|unpacked| unpacked.0 == var).map(|unpacked| unpacked.1.clone())
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn restore(&mut self, mark: usize) {
        self.unpacked.retain(|unpacked| unpacked.2 < mark);
        for (var, old) in self.trail.split_off(mark).into_iter().rev() {
            self.replace(var, old);
        }
    }

    /// One that branches would copy in turn the waiting bindings that it uses.
    fn may_copy(&self, value: &Expr) -> bool {
        let is_waiting = |node: &Expr| matches!(node, Expr::Var(var) if matches!(self.bindings.get(var), Some(Binding::Waiting(..))));
        value.is_within(COPY_LIMIT)
            && !(value.contains(|node| matches!(node, Expr::Case(_) | Expr::Choice(_)))
                && value.contains(is_waiting))
    }

    /// The waiting bindings that an expression uses, itself or through others.
    fn waiting_in(&self, expr: &Expr, found: &mut OrderedSet<Var>) {
        if self.waiting == 0 {
            return;
        }
        expr.walk(&mut |node| {
            if let Expr::Var(var) = node
                && let Some(Binding::Waiting(value, _)) = self.bindings.get(var)
                && found.insert(*var)
            {
                self.waiting_in(value, found);
            }
        });
    }
}

impl Generator<'_, '_> {
    /// A term that may be written several times: a new variable for it, if it has parts.
    pub(super) fn named(&mut self, term: Term) -> Term {
        self.named_after("t".into(), term)
    }

    fn named_after(&mut self, name: Name, term: Term) -> Term {
        if term.is_atomic() || matches!(term, Term::Var(_)) {
            return term;
        }
        let var = self.target.fresh(name);
        self.goals.push(Goal::unify(var.clone(), term));
        var
    }

    pub(super) fn remember(&mut self, var: Var, Value { term, state }: Value) -> Term {
        let term = self.named_after(var.name, term);
        let state = self.later(state);
        let free = state.free && self.context.facts.variable(var).has(Contents::FREE);
        let state = TermState { free, ..state };
        self.scope.set(var, Binding::Made(Value { term: term.clone(), state }));
        term
    }

    /// The state after other code has run: a functional pattern may bind a variable to a thunk.
    pub(super) fn later(&mut self, state: TermState) -> TermState {
        if self.target.features.functional_patterns && self.read(Place::Bound).thunk {
            return TermState { thunk: state.thunk || state.free, nested: true, ..state };
        }
        state
    }

    /// Gives a variable a new Prolog variable, which the caller sees to.
    pub(super) fn introduce(&mut self, var: Var, state: TermState) -> Term {
        let term = self.target.fresh(var.name);
        self.remember(var, Value { term, state })
    }

    /// The variable as it stands, with a thunk made for it if it was waiting.
    pub(super) fn variable(&mut self, var: Var) -> Value {
        match self.scope.get(var) {
            Binding::Made(value) => value.clone(),
            &Binding::Waiting(expr, _) => {
                let value = self.suspend(expr);
                let value = self.unpacked(var, value);
                self.remember(var, value);
                self.variable(var)
            }
        }
    }

    /// Makes all that an expression uses, so that it can move to another clause.
    pub(super) fn make_inputs(&mut self, expr: &Expr) {
        let mut needed = OrderedSet::default();
        self.scope.waiting_in(expr, &mut needed);
        needed.into_iter().for_each(|var| drop(self.variable(var)));
    }

    /// Before code branches: makes each waiting binding that could be needed after the branches have
    /// met again, or that is large and needed in several.
    pub(super) fn make_shared<'e>(&mut self, branches: impl Iterator<Item = &'e Expr>) {
        let mut uses: OrderedMap<Var, usize> = OrderedMap::default();
        for branch in branches {
            let mut needed = OrderedSet::default();
            self.scope.waiting_in(branch, &mut needed);
            needed.into_iter().for_each(|var| *uses.entry(var).or_default() += 1);
        }
        for (var, count) in uses {
            if let &Binding::Waiting(value, depth) = self.scope.get(var)
                && (depth < self.scope.depth || count > 1 && !self.scope.may_copy(value))
            {
                self.variable(var);
            }
        }
    }
}

/// The Prolog variables of some goals that existed before `mark`.
pub(super) fn inputs<'g>(goals: impl IntoIterator<Item = &'g Goal>, mark: NodeId) -> Vec<Term> {
    let mut found = OrderedSet::default();
    let mut note = |term: &Term| found.extend(if let Term::Var(var) = term { Some(*var) } else { None });
    goals.into_iter().for_each(|goal| goal.walk_terms(&mut note));
    found.into_iter().filter(|var| var.precedes(mark)).map(Term::Var).collect()
}
