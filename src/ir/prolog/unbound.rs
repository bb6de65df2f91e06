//! Drops arithmetic on a variable that nothing before it can have bound.
//!
//! A test such as `nonvar/1` guards it, so it never runs. But SWI-Prolog refuses to load such a clause.

use super::{Clause, Goal, Term};
use crate::support::name::{Set, Var};

const TESTS: [&str; 9] = ["var", "nonvar", "integer", "float", "atom", "atomic", "compound", "==", "\\=="];
const COMPARISONS: [&str; 6] = ["<", "=<", ">", ">=", "=:=", "=\\="];

impl Clause {
    pub(super) fn drop_unbound_arithmetic(&mut self) {
        let mut path = Path::default();
        path.mention(&self.head);
        path.body(&mut self.body, true);
    }
}

/// The variables that may be bound on the way to a goal.
#[derive(Default)]
struct Path {
    bound: Set<Var>,
    trail: Vec<Var>,
}

impl Path {
    fn mention(&mut self, term: &Term) {
        term.walk(&mut |part| {
            if let Term::Var(var) = part {
                self.add(*var);
            }
        });
    }

    fn add(&mut self, var: Var) {
        if self.bound.insert(var) {
            self.trail.push(var);
        }
    }

    fn has_unbound(&self, terms: &[Term]) -> bool {
        let mut found = false;
        for term in terms {
            term.walk(&mut |part| found |= matches!(part, Term::Var(var) if !self.bound.contains(var)));
        }
        found
    }

    /// If it `ends_clause`, no one asks what is bound afterwards.
    fn body(&mut self, goals: &mut [Goal], ends_clause: bool) {
        let count = goals.len();
        for (index, goal) in goals.iter_mut().enumerate() {
            let is_last = ends_clause && index + 1 == count;
            match goal {
                Goal::Call(term) | Goal::Macro(term) => self.call(term),
                Goal::If(condition, then, otherwise) => {
                    let mark = self.trail.len();
                    self.body(condition, false);
                    self.body(then, is_last);
                    let first = self.undo(mark);
                    self.body(otherwise, is_last);
                    first.into_iter().filter(|_| !is_last).for_each(|var| self.add(var));
                }
                Goal::Or(sides) => {
                    let (mark, mut all) = (self.trail.len(), Vec::new());
                    for side in sides {
                        self.body(side, is_last);
                        all.extend(self.undo(mark));
                    }
                    all.into_iter().filter(|_| !is_last).for_each(|var| self.add(var));
                }
            }
        }
    }

    fn call(&mut self, term: &mut Term) {
        let Term::Compound(name, args) = &*term else { return };
        let operands = match name.as_str() {
            name if TESTS.contains(&name) => return,
            name if COMPARISONS.contains(&name) => &args[..],
            "is" => &args[1..],
            _ => &[],
        };
        if self.has_unbound(operands) {
            *term = Term::atom("fail");
        }
        self.mention(term);
    }

    fn undo(&mut self, mark: usize) -> Vec<Var> {
        let undone = self.trail.split_off(mark);
        undone.iter().for_each(|var| _ = self.bound.remove(var));
        undone
    }
}
