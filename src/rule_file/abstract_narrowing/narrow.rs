//! Basic narrowing of one equation with the abstract rules.
//!
//! The search is finite, but may be huge. Then it is run again with the calls below some depth taken
//! for `⊥` too, so the work is bounded.

use super::answers::Answer;
use super::graph::AbstractRule;
use crate::rule_file::flat::{Clause, Flattener, Goal, Style};
use crate::rule_file::{Bindings, Equation, Symbol, System, Term};
use crate::support::name::{Map, Supply};

/// What one search may spend.
const EFFORT: usize = 500_000;
const DEPTHS: [usize; 5] = [usize::MAX, 4, 2, 1, 0];

pub(super) struct Narrower<'a> {
    flattener: Flattener<'a>,
    /// The flattened abstract rules and the reflection of each function, with the terms that they hide.
    clauses: Map<Symbol, Vec<(Clause, &'a [Term])>>,
}

impl<'a> Narrower<'a> {
    pub fn new(system: &'a System, rules: &'a [AbstractRule], supply: &'a mut Supply) -> Self {
        let mut flattener = Flattener { system, style: Style::Basic, supply };
        let mut clauses: Map<Symbol, Vec<(Clause, &[Term])>> = Map::default();
        for rule in rules {
            clauses.entry(rule.shell.symbol).or_default().push((flattener.rule(&rule.shell), &rule.hidden));
        }
        clauses.iter_mut().for_each(|(&symbol, clauses)| clauses.push((flattener.reflection(symbol), &[])));
        Narrower { flattener, clauses }
    }

    /// The answers, and whether no call had to be passed over for them.
    pub fn solve(&mut self, equation: &Equation, unknowns: &[Term]) -> (Vec<Answer>, bool) {
        let goals = self.flattener.equations(std::slice::from_ref(equation));
        let attempt = |&depth: &usize| {
            let (bindings, links, answers) = Default::default();
            let (clauses, supply) = (&self.clauses, &mut *self.flattener.supply);
            let mut search =
                Derivations { clauses, supply, unknowns, bindings, links, answers, effort: EFFORT };
            search.run(&goals, depth, &|search| {
                search.spend(search.links.len())?;
                Answer::under(&search.bindings, search.unknowns, &search.links)?.join(&mut search.answers)
            })?;
            Some((search.answers, depth == usize::MAX))
        };
        DEPTHS.iter().find_map(attempt).unwrap_or_else(|| (vec![Answer::any(unknowns)], false))
    }
}

struct Derivations<'a> {
    clauses: &'a Map<Symbol, Vec<(Clause, &'a [Term])>>,
    supply: &'a mut Supply,
    unknowns: &'a [Term],
    bindings: Bindings,
    links: Vec<Term>,
    answers: Vec<Answer>,
    effort: usize,
}

/// What is done with each solution of some goals. It gives nothing once a bound is exceeded.
type Next<'n> = &'n dyn Fn(&mut Derivations) -> Option<()>;

impl Derivations<'_> {
    /// A walk over a term costs the more, the more bindings it may have to follow.
    fn spend(&mut self, walks: usize) -> Option<()> {
        self.effort = self.effort.checked_sub(walks * (1 + self.bindings.mark() / 4))?;
        Some(())
    }

    fn run(&mut self, goals: &[Goal], depth: usize, next: Next) -> Option<()> {
        let Some((goal, rest)) = goals.split_first() else { return next(self) };
        let rest: Next = &|search| search.run(rest, depth, next);
        match goal {
            Goal::Unify(left, right) if self.bindings.unify(left, right) => rest(self),
            Goal::Unify(..) => Some(()),
            Goal::Call(symbol, args) if depth == 0 => {
                self.links.push(Term::compound(symbol.name, args.clone()));
                rest(self)
            }
            Goal::Call(symbol, args) => {
                let clauses = self.clauses;
                clauses[symbol]
                    .iter()
                    .try_for_each(|(clause, hidden)| self.resolve(args, clause, hidden, depth - 1, rest))
            }
        }
    }

    fn resolve(
        &mut self,
        args: &[Term],
        clause: &Clause,
        hidden: &[Term],
        depth: usize,
        next: Next,
    ) -> Option<()> {
        self.spend(1)?;
        let (mark, linked, mut renaming) = (self.bindings.mark(), self.links.len(), Map::default());
        let mut rename = |var| Term::Var(*renaming.entry(var).or_insert_with(|| self.supply.var("x")));
        let head: Vec<Term> = clause.head.iter().map(|pattern| pattern.substitute(&mut rename)).collect();
        if self.bindings.unify_all(args, &head) {
            let body: Vec<Goal> = clause.body.iter().map(|goal| goal.substitute(&mut rename)).collect();
            self.links.extend(hidden.iter().map(|term| term.substitute(&mut rename)));
            self.run(&body, depth, next)?;
        }
        self.bindings.undo(mark);
        self.links.truncate(linked);
        Some(())
    }
}
