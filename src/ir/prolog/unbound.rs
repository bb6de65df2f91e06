//! Uses what follows from nothing before a goal having bound a variable.
//!
//! Arithmetic on such a variable is dropped. A test such as `nonvar/1` guards it, so it never runs, but
//! SWI-Prolog refuses to load the clause. `var/1` of one holds, and is dropped too: SWI-Prolog 9.0 would leave
//! the variable uninitialised. And a term of such variables, each once, needs no occurs check.

use super::{Clause, Goal, Term};
use crate::support::name::{Map, Set, Var};

const TESTS: [&str; 9] = ["var", "nonvar", "integer", "float", "atom", "atomic", "compound", "==", "\\=="];
const COMPARISONS: [&str; 6] = ["<", "=<", ">", ">=", "=:=", "=\\="];

impl Clause {
    pub(super) fn use_first_occurrences(&mut self) {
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

    /// Whether each variable of the part is unbound, and occurs once in the whole.
    fn is_new(&self, part: &Term, whole: &Term) -> bool {
        let mut counts: Map<Var, usize> = Map::default();
        whole.walk(&mut |term| {
            if let Term::Var(var) = term {
                *counts.entry(*var).or_default() += 1;
            }
        });
        let mut is_new = true;
        part.walk(&mut |term| {
            is_new &= !matches!(term, Term::Var(var) if self.bound.contains(var) || counts[var] > 1)
        });
        is_new
    }

    /// Returns whether the goals may succeed. If they `end_clause`, no one asks what is bound afterwards.
    ///
    /// What follows a failure is dropped. SWI-Prolog may drop it too, so it must not seem to bind a variable.
    fn body(&mut self, goals: &mut Vec<Goal>, end_clause: bool) -> bool {
        let count = goals.len();
        let failing = (0..count).find(|&at| !self.goal(&mut goals[at], end_clause && at + 1 == count));
        goals.truncate(failing.map_or(count, |at| at + 1));
        failing.is_none()
    }

    fn goal(&mut self, goal: &mut Goal, is_last: bool) -> bool {
        let (mark, mut bound, mut may_succeed) = (self.trail.len(), Vec::new(), false);
        let mut join = |this: &mut Self, is_live: bool| {
            bound.extend(this.undo(mark).into_iter().filter(|_| is_live && !is_last));
            may_succeed |= is_live;
        };
        match goal {
            Goal::Call(term) | Goal::Macro(term) => {
                self.call(term);
                return *term != Term::atom("fail");
            }
            Goal::If(condition, then, otherwise) => {
                if !self.body(condition, false) {
                    *then = vec![Goal::call("fail", [])];
                } else if *condition == [Goal::call("true", [])] {
                    *otherwise = vec![Goal::call("fail", [])];
                }
                let is_live = self.body(then, is_last);
                join(self, is_live);
                let is_live = self.body(otherwise, is_last);
                join(self, is_live);
            }
            Goal::Or(sides) => {
                for side in sides {
                    let is_live = self.body(side, is_last);
                    join(self, is_live);
                }
            }
        }
        bound.into_iter().for_each(|var| self.add(var));
        may_succeed
    }

    fn call(&mut self, term: &mut Term) {
        let Term::Compound(name, args) = &*term else { return };
        let operands = match name.as_str() {
            "var" if matches!(args[..], [Term::Var(var)] if !self.bound.contains(&var)) => {
                return *term = Term::atom("true");
            }
            name if TESTS.contains(&name) => return,
            name if COMPARISONS.contains(&name) => &args[..],
            "is" => &args[1..],
            _ => &[],
        };
        if self.has_unbound(operands) {
            *term = Term::atom("fail");
        } else if *name == "unify_with_occurs_check" && args.iter().any(|side| self.is_new(side, term)) {
            *term = Term::Compound("=".into(), args.clone());
        }
        self.mention(term);
    }

    fn undo(&mut self, mark: usize) -> Vec<Var> {
        let undone = self.trail.split_off(mark);
        undone.iter().for_each(|var| _ = self.bound.remove(var));
        undone
    }
}
