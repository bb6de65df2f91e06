//! Decides equations by rewriting, straight from the rules. It shares no code with any strategy.
//!
//! The variables of the equations are constants to it. Only the extra variables of conditions are
//! guessed. A call is a variable with an entry in `calls`, and is bound when it is rewritten, so it is
//! shared. The search is depth-first, within a bound on the length of a branch that doubles.

use super::{Bindings, Equation, Rule, Symbol, System, Term};
use crate::support::name::{Map, Set, Supply, Var};
use std::rc::Rc;

/// The search recurses once for each rule application on a branch.
const LONGEST_BRANCH: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Equality {
    /// Both sides have the same constructor term as a value.
    Strict,
    /// Both sides rewrite to the same term.
    Ordinary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Fails,
    /// The effort did not suffice.
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Reference<'s> {
    pub system: &'s System,
    pub equality: Equality,
    /// Whether the inductive consequences rewrite too.
    pub with_laws: bool,
    /// The tasks that one decision may take on.
    pub effort: usize,
}

impl Reference<'_> {
    /// Whether the equations hold for some values of `guessed`, whatever their other variables stand for.
    pub fn decide(self, equations: &[Equation], guessed: &[Var], supply: &mut Supply) -> Verdict {
        let variables = equations.iter().flat_map(Equation::sides).flat_map(Term::occurrences);
        let constants = variables.filter(|var| !guessed.contains(var)).collect();
        let (bindings, calls) = Default::default();
        let mut search = Prover { reference: self, supply, constants, bindings, calls, was_cut_off: false };
        let joins: Vec<Task> = equations.iter().map(|equation| search.join(equation)).collect();
        let tasks = push(joins, &None);
        let mut bound = 32;
        while !search.run(&tasks, bound) {
            match (search.reference.effort, std::mem::take(&mut search.was_cut_off)) {
                (0, _) => return Verdict::Unknown,
                (_, false) => return Verdict::Fails,
                (_, true) if bound == LONGEST_BRANCH => return Verdict::Unknown,
                (_, true) => bound *= 2,
            }
        }
        Verdict::Holds
    }
}

enum Task {
    /// Rewrites a term until its root is final.
    Evaluate(Term),
    /// Chooses a rule for a call, whose arguments that all rules inspect have been evaluated.
    Rewrite(Var),
    Join(Term, Term),
    /// Rewrites a term to an instance of a linear pattern.
    Match(Term, Term),
}

type Tasks = Option<Rc<Agenda>>;

struct Agenda(Task, Tasks);

fn push(tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>, rest: &Tasks) -> Tasks {
    tasks.into_iter().rfold(rest.clone(), |rest, task| Some(Rc::new(Agenda(task, rest))))
}

struct Prover<'s> {
    reference: Reference<'s>,
    supply: &'s mut Supply,
    constants: Set<Var>,
    bindings: Bindings,
    calls: Map<Var, (Symbol, Rc<[Term]>)>,
    was_cut_off: bool,
}

impl<'s> Prover<'s> {
    /// The term with a new variable for each call.
    fn graph(&mut self, term: &Term) -> Term {
        match term.map_args(|arg| self.graph(arg)) {
            Term::App(symbol, args) if self.reference.system.functions.contains_key(&symbol) => {
                let call = self.supply.var("call");
                self.calls.insert(call, (symbol, args));
                Term::Var(call)
            }
            other => other,
        }
    }

    fn join(&mut self, equation: &Equation) -> Task {
        Task::Join(self.graph(&equation.left), self.graph(&equation.right))
    }

    fn call(&self, term: &Term) -> Option<Var> {
        if let Term::Var(var) = self.bindings.root(term) {
            self.calls.contains_key(var).then_some(*var)
        } else {
            None
        }
    }

    fn rules(&self, symbol: Symbol) -> Vec<&'s Rule> {
        let Reference { system, with_laws, .. } = self.reference;
        system.laws_of(symbol).filter(|_| with_laws).chain(system.rules_of(symbol)).collect()
    }

    /// Whether all tasks can be done with at most `bound` rule applications.
    fn run(&mut self, tasks: &Tasks, bound: usize) -> bool {
        let (mark, mut tasks) = (self.bindings.mark(), tasks.clone());
        let is_done = loop {
            let Some(agenda) = tasks else { break true };
            let Some(effort) = self.reference.effort.checked_sub(1) else { break false };
            self.reference.effort = effort;
            let more = match &agenda.0 {
                Task::Rewrite(call) => break self.rewrite(*call, &agenda.1, bound),
                Task::Evaluate(term) => Some(self.call(term).map_or(Vec::new(), |call| self.prepare(call))),
                Task::Join(left, right) => self.compare(left, right, Task::Join),
                Task::Match(term, pattern) => self.matches(term, pattern),
            };
            let Some(more) = more else { break false };
            tasks = push(more, &agenda.1);
        };
        self.bindings.undo(mark);
        is_done
    }

    fn prepare(&self, call: Var) -> Vec<Task> {
        let (symbol, args) = &self.calls[&call];
        let rules = self.rules(*symbol);
        let inspected =
            (0..args.len()).filter(|&at| rules.iter().all(|rule| !rule.patterns[at].is_variable()));
        inspected.map(|at| Task::Evaluate(args[at].clone())).chain([Task::Rewrite(call)]).collect()
    }

    fn rewrite(&mut self, call: Var, rest: &Tasks, bound: usize) -> bool {
        let (symbol, args) = self.calls[&call].clone();
        let mark = self.bindings.mark();
        self.was_cut_off |= bound == 0;
        for rule in self.rules(symbol).into_iter().filter(|_| bound > 0) {
            let rule = rule.renamed(self.supply).left_linear(self.supply);
            let mut tasks: Vec<Task> =
                args.iter().cloned().zip(rule.patterns).map(|it| Task::Match(it.0, it.1)).collect();
            tasks.extend(rule.conditions.iter().map(|condition| self.join(condition)));
            let right = self.graph(&rule.right);
            self.bindings.bind(call, right.clone());
            tasks.push(Task::Evaluate(right));
            if self.run(&push(tasks, rest), bound - 1) {
                return true;
            }
            self.bindings.undo(mark);
        }
        self.bindings.bind(call, Term::App(symbol, args));
        self.reference.equality == Equality::Ordinary && self.run(rest, bound)
    }

    fn matches(&mut self, term: &Term, pattern: &Term) -> Option<Vec<Task>> {
        let Term::Var(var) = pattern else { return self.compare(term, pattern, Task::Match) };
        self.bindings.bind(*var, term.clone());
        Some(Vec::new())
    }

    /// What remains to be done for two terms to have the same root, unless they cannot.
    fn compare(&mut self, left: &Term, right: &Term, task: fn(Term, Term) -> Task) -> Option<Vec<Task>> {
        let (left, right) = (self.bindings.root(left).clone(), self.bindings.root(right).clone());
        if let Some(call) = self.call(&left).or(self.call(&right)) {
            return Some(vec![Task::Evaluate(Term::Var(call)), task(left, right)]);
        }
        match (&left, &right) {
            (Term::Var(first), Term::Var(second)) if first == second => Some(Vec::new()),
            (Term::App(first, lefts), Term::App(second, rights)) => (first == second).then(|| {
                lefts
                    .iter()
                    .zip(rights.iter())
                    .map(|(left, right)| task(left.clone(), right.clone()))
                    .collect()
            }),
            (Term::Var(var), other) | (other, Term::Var(var)) if !self.constants.contains(var) => {
                if self.bindings.unbound(other).contains(var) {
                    return None;
                }
                let imitation = other.map_args(|_| Term::Var(self.supply.var("part")));
                self.bindings.bind(*var, imitation);
                Some(vec![task(left, right)])
            }
            _ => None,
        }
    }
}
