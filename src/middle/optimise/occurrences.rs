//! How often each variable of a body is used.

use crate::ir::core::Expr;
use crate::support::name::{Map, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Never,
    Once,
    /// Several times in the text, but at most once on any path through the branches.
    OncePerPath,
    Often,
}

#[derive(Default)]
pub(super) struct Occurrences {
    /// With the time of the latest use, and the number of uses.
    uses: Map<Var, (Usage, usize, usize)>,
    clock: usize,
    /// For each enclosing case or choice, when its first branch began, and when the current one did.
    forks: Vec<(usize, usize)>,
}

impl Occurrences {
    pub fn of(body: &Expr) -> Occurrences {
        let mut occurrences = Occurrences::default();
        occurrences.visit(body);
        occurrences
    }

    pub fn usage(&self, var: Var) -> Usage {
        self.uses.get(&var).map_or(Usage::Never, |found| found.0)
    }

    pub fn count(&self, var: Var) -> usize {
        self.uses.get(&var).map_or(0, |found| found.2)
    }

    fn visit(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(var) => self.note(*var),
            // What only an unused binding uses is unused too.
            Expr::Let(var, value, body) => {
                self.visit(body);
                if self.usage(*var) != Usage::Never {
                    self.visit(value);
                }
            }
            Expr::LetRec(bindings, body) => {
                self.visit(body);
                if bindings.iter().any(|(var, _)| self.usage(*var) != Usage::Never) {
                    bindings.iter().for_each(|(_, value)| self.visit(value));
                }
            }
            Expr::Case(case) => {
                self.visit(&case.scrutinee);
                self.fork(case.outcomes());
            }
            Expr::Choice(sides) => self.fork(sides.iter()),
            _ => expr.for_each_child(|child| self.visit(child)),
        }
    }

    fn fork<'e>(&mut self, branches: impl Iterator<Item = &'e Expr>) {
        let first = self.clock;
        for branch in branches {
            self.forks.push((first, self.clock));
            self.visit(branch);
            self.forks.pop();
        }
    }

    fn note(&mut self, var: Var) {
        let usage = match self.uses.get(&var) {
            None => Usage::Once,
            Some(&(usage, before, _)) => {
                let around_both = self.forks[..self.forks.partition_point(|fork| fork.0 <= before)].last();
                let is_exclusive = around_both.is_some_and(|fork| before < fork.1);
                if is_exclusive && usage != Usage::Often { Usage::OncePerPath } else { Usage::Often }
            }
        };
        self.uses.insert(var, (usage, self.clock, self.count(var) + 1));
        self.clock += 1;
    }
}
