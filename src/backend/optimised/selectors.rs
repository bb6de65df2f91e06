//! Keeps the parts of a lazy pattern binding from holding on to each other (Sparud, 1993).
//!
//! In `let (front, back) = span p xs`, a thunk that selects `back` would keep the pair alive, and with it
//! all of `front`, however much of that has been consumed. So the pair's variable stands for a thunk that
//! unpacks the pair into one Prolog variable for each field and gives `unit`. A selector then holds only
//! that thunk and its own field.

use super::Generator;
use super::scope::Value;
use super::states::TermState;
use crate::ir::core::{Catalog, Expr, Features, Head, Mode, Program};
use crate::ir::prolog::{Goal, Term};
use crate::support::name::{Global, Map, Var};

/// The variables of a body that several cases take apart and nothing else uses, each with its
/// constructor and that constructor's arity.
pub(super) type Selected = Map<Var, (Global, usize)>;

/// The size of the largest body that is written for both outcomes of running ahead.
const BODY_LIMIT: usize = 30;

/// For each function that has any.
pub(super) fn only_selected(program: &Program, features: &Features) -> Map<Global, Selected> {
    let all =
        program.functions.iter().map(|(&name, it)| (name, selected_in(&it.body, &program.catalog, features)));
    all.filter(|(_, selected)| !selected.is_empty()).collect()
}

fn selected_in(body: &Expr, catalog: &Catalog, features: &Features) -> Selected {
    let mut uses: Map<Var, usize> = Map::default();
    let mut selections: Map<Var, (usize, Global, usize)> = Map::default();
    body.walk(&mut |node| match node {
        Expr::Var(var) => *uses.entry(*var).or_default() += 1,
        Expr::Case(case)
            if case.default.is_none() && (case.mode == Mode::Flexible || !features.free_variables) =>
        {
            if let (Expr::Var(var), [branch]) = (&case.scrutinee, &case.branches[..])
                && let Head::Con(name) = branch.head
                && case.is_complete(catalog)
            {
                selections.entry(*var).or_insert((0, name, branch.fields.len())).0 += 1;
            }
        }
        _ => {}
    });
    let qualified = selections.into_iter().filter(|(var, (count, ..))| *count > 1 && *count == uses[var]);
    qualified.map(|(var, (_, name, arity))| (var, (name, arity))).collect()
}

impl<'c> Generator<'c, '_> {
    /// For `let pair = value in body`, where running ahead is likely to give the pair: one test decides whether
    /// all its selectors are there. `write` writes the body.
    pub(super) fn let_by_outcome(
        &mut self,
        var: Var,
        value: &'c Expr,
        body: &Expr,
        write: impl Fn(&mut Self) -> TermState,
    ) -> Option<TermState> {
        let &(constructor, arity) = self.function.selected?.get(&var)?;
        if !body.is_value() || !body.is_within(BODY_LIMIT) {
            return None;
        }
        let Value { term, state } = self.speculate(value)?;
        self.make_inputs(body);
        let fields: Vec<Term> = (0..arity).map(|_| self.target.fresh("field")).collect();
        let pattern = self.target.constructor(constructor, fields.clone());
        let mut tests = Vec::from_iter(state.free.then(|| Goal::call("nonvar", [term.clone()])));
        tests.push(Goal::unify(term.clone(), pattern.clone()));
        let later = self.target.thunk(Term::compound("unpack", [term, pattern]));
        let triggers = [(Term::atom("unit"), false), (later, true)];
        let [(now, first), (later, second)] = triggers.map(|(term, thunk)| {
            self.block(|this| {
                this.scope.set_fields(var, fields.clone());
                this.remember(
                    var,
                    Value { term, state: TermState { thunk, free: false, nested: state.nested || thunk } },
                );
                write(this)
            })
        });
        self.goals.push(Goal::If(tests, now, later));
        Some(first.or(second))
    }

    /// Once a case has taken the variable apart, later selectors have the fields and need no more of it.
    pub(super) fn keep_only_fields(&mut self, var: Var, fields: &[Term], nested: bool) {
        if self.function.selected.is_some_and(|it| it.contains_key(&var)) && self.scope.fields(var).is_none()
        {
            self.scope.set_fields(var, fields.to_vec());
            self.remember(
                var,
                Value { term: Term::atom("unit"), state: TermState { nested, ..TermState::VALUE } },
            );
        }
    }

    /// What a `let` variable is to stand for, given the term for its value.
    pub(super) fn unpacked(&mut self, var: Var, value: Value) -> Value {
        let Some(&(constructor, arity)) =
            self.function.selected.and_then(|it| it.get(&var)).filter(|_| value.state.thunk)
        else {
            return value;
        };
        let fields: Vec<Term> = (0..arity).map(|_| self.target.fresh("field")).collect();
        let pattern = self.target.constructor(constructor, fields.clone());
        self.scope.set_fields(var, fields);
        let mut term = self.target.thunk(Term::compound("unpack", [value.term.clone(), pattern.clone()]));
        if let Term::Var(_) = value.term {
            let mut tests =
                Vec::from_iter(value.state.free.then(|| Goal::call("nonvar", [value.term.clone()])));
            tests.push(Goal::unify(value.term, pattern));
            let trigger = self.target.fresh(var.name);
            let [now, later] = [Term::atom("unit"), term].map(|it| vec![Goal::unify(trigger.clone(), it)]);
            self.goals.push(Goal::If(tests, now, later));
            term = trigger;
        }
        Value { term, state: TermState { thunk: true, free: false, nested: true } }
    }
}
