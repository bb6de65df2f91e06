//! Finds the unifications of flattened clauses that cannot build a cyclic term, and so need no occurs check.
//!
//! Unifying is safe if one side is linear and shares no variable with the other. The analysis runs
//! the clauses from left to right over three modes, with one pattern of modes for each predicate.

use crate::rule_file::flat::{Clause, Goal};
use crate::rule_file::{Equation, Symbol, Term, linearise};
use crate::support::name::{Map, OrderedMap, OrderedSet, Set, Supply, Var};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mode {
    Ground,
    /// No variable occurs twice in it, or in anything else that is unified along with it.
    Linear,
    Any,
}

#[derive(Clone, Default)]
pub(super) struct Modes {
    /// The worst mode of each argument in any call.
    calls: Map<Symbol, Vec<Mode>>,
    /// The arguments that a call may leave with a variable in them.
    open: Set<(Symbol, usize)>,
}

/// The mode of each variable of a clause at some point in it. One that has not been met is linear.
#[derive(Default)]
struct State(Map<Var, Mode>);

impl State {
    fn entering(head: &[Term], modes: &[Mode]) -> State {
        let mut state = State::default();
        for (pattern, &mode) in head.iter().zip(modes) {
            for var in pattern.occurrences() {
                let again = |known: &mut Mode| {
                    *known = if mode.min(*known) == Mode::Ground { Mode::Ground } else { Mode::Any }
                };
                state.0.entry(var).and_modify(again).or_insert(mode);
            }
        }
        state
    }

    /// The modes of terms that are unified together.
    fn modes(&self, terms: &[Term]) -> Vec<Mode> {
        let mut seen = Set::default();
        let repeated: Set<Var> =
            terms.iter().flat_map(Term::occurrences).filter(|&var| !seen.insert(var)).collect();
        let mode = |var| match self.0.get(&var).copied().unwrap_or(Mode::Linear) {
            Mode::Linear if repeated.contains(&var) => Mode::Any,
            mode => mode,
        };
        terms.iter().map(|term| term.occurrences().map(mode).max().unwrap_or(Mode::Ground)).collect()
    }

    fn after(&mut self, term: &Term, is_ground: bool) {
        for var in term.occurrences() {
            let mode = self.0.entry(var).or_insert(Mode::Any);
            *mode = if is_ground || *mode == Mode::Ground { Mode::Ground } else { Mode::Any };
        }
    }
}

impl Modes {
    /// `roots` are called with ground arguments. Without any, the callers are unknown.
    pub fn infer(predicates: &OrderedMap<Symbol, Vec<Clause>>, roots: &[&Clause]) -> Modes {
        let mut modes = Modes::default();
        if roots.is_empty() {
            modes.calls = predicates
                .iter()
                .map(|(&it, clauses)| (it, vec![Mode::Any; clauses[0].head.len()]))
                .collect();
        }
        // A root has no symbol.
        let mut callers: Map<Symbol, OrderedSet<Option<Symbol>>> = Map::default();
        let mut stale: OrderedSet<Option<Symbol>> =
            modes.calls.keys().copied().map(Some).chain([None]).collect();
        while let Some(predicate) = stale.pop() {
            let own = predicate.and_then(|symbol| predicates.get(&symbol)).into_iter().flatten();
            let open = modes.open.len();
            for clause in own.chain(roots.iter().copied().filter(|_| predicate.is_none())) {
                let callees = clause
                    .body
                    .iter()
                    .filter_map(|goal| if let Goal::Call(callee, _) = goal { Some(*callee) } else { None });
                let before: Vec<_> =
                    callees.map(|callee| (callee, modes.calls.get(&callee).cloned())).collect();
                modes.run(predicate, clause);
                for (callee, known) in before {
                    callers.entry(callee).or_default().insert(predicate);
                    stale.extend((modes.calls.get(&callee) != known.as_ref()).then_some(Some(callee)));
                }
            }
            if modes.open.len() > open {
                stale.extend(predicate.and_then(|symbol| callers.get(&symbol)).into_iter().flatten());
            }
        }
        modes
    }

    fn entry(&self, predicate: Option<Symbol>, clause: &Clause) -> Vec<Mode> {
        let known = predicate.and_then(|symbol| self.calls.get(&symbol));
        known.cloned().unwrap_or_else(|| vec![Mode::Ground; clause.head.len()])
    }

    /// Notes the calls and the result of a clause. Tells for each goal whether it needs the occurs check.
    pub fn run(&mut self, predicate: Option<Symbol>, clause: &Clause) -> Vec<bool> {
        let mut state = State::entering(&clause.head, &self.entry(predicate, clause));
        let checks = clause.body.iter().map(|goal| self.goal(goal, &mut state)).collect();
        let open = state.modes(&clause.head).into_iter().enumerate().filter(|it| it.1 != Mode::Ground);
        self.open.extend(open.filter_map(|(at, _)| Some((predicate?, at))));
        checks
    }

    fn goal(&mut self, goal: &Goal, state: &mut State) -> bool {
        match goal {
            Goal::Call(symbol, args) => {
                let modes = state.modes(args);
                let worst = self.calls.entry(*symbol).or_insert_with(|| modes.clone());
                worst.iter_mut().zip(modes).for_each(|(worst, mode)| *worst = mode.max(*worst));
                args.iter()
                    .enumerate()
                    .for_each(|(at, arg)| state.after(arg, !self.open.contains(&(*symbol, at))));
                false
            }
            Goal::Unify(left, right) => {
                let sides = [left.clone(), right.clone()];
                let best = state.modes(&sides).into_iter().min();
                sides.iter().for_each(|side| state.after(side, best == Some(Mode::Ground)));
                best == Some(Mode::Any)
            }
        }
    }

    /// A head that Prolog's own unification is safe with, and the equations that need the check.
    pub fn safe_head(
        &self,
        predicate: Option<Symbol>,
        clause: &Clause,
        supply: &mut Supply,
    ) -> (Vec<Term>, Vec<Equation>) {
        let modes = self.entry(predicate, clause);
        let state = State::entering(&clause.head, &modes);
        let (mut head, mut equations, mut seen) = (clause.head.clone(), Vec::new(), Set::default());
        for (pattern, _) in head.iter_mut().zip(modes).filter(|it| it.1 == Mode::Any) {
            *pattern = pattern.substitute(&mut |var| {
                if state.0[&var] == Mode::Ground {
                    return Term::Var(var);
                }
                let (mut terms, more) = linearise(&[Term::Var(var)], &mut seen, supply);
                equations.extend(more);
                terms.remove(0)
            });
        }
        (head, equations)
    }
}
