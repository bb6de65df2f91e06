//! Removes the unifications that only name a term, as a person would.
//!
//! ```text
//! f(X, R) :- T = g(X), R = [T].        becomes        f(X, [g(X)]).
//! ```

use super::{Clause, Goal, Term};
use crate::support::name::{Map, Set, Var};

impl Clause {
    /// For a clause whose last argument is an output: an unbound variable in every call.
    pub fn tidy(mut self) -> Clause {
        let mut tidier = Tidier::default();
        let mut count = |term: &Term| {
            if let Term::Var(var) = term {
                *tidier.occurrences.entry(*var).or_default() += 1;
            }
        };
        self.walk_terms(&mut count);
        // No term may move into a macro, which would repeat it.
        for goal in &self.body {
            goal.walk(&mut |goal| {
                if let Goal::Macro(call) = goal {
                    call.walk(&mut count);
                }
            });
        }
        tidier.term(&mut self.head);
        tidier.body(&mut self.body);
        if let Term::Compound(_, args) = &mut self.head
            && let Some(output) = args.last_mut()
            && let Some((var, value)) = self.body.first_mut().and_then(definition)
            && *output == Term::Var(var)
            && tidier.occurrences[&var] == 2
        {
            *output = std::mem::replace(value, Term::Nil);
            self.body.remove(0);
        }
        self.use_first_occurrences();
        self
    }
}

#[derive(Default)]
struct Tidier {
    occurrences: Map<Var, usize>,
    seen: Set<Var>,
    /// The terms on their way to the one use of their variable.
    moving: Map<Var, Term>,
}

fn definition(goal: &mut Goal) -> Option<(Var, &mut Term)> {
    let Goal::Call(Term::Compound(name, args)) = goal else { return None };
    match &mut args[..] {
        [Term::Var(var), value] if *name == "=" => Some((*var, value)),
        _ => None,
    }
}

impl Tidier {
    fn body(&mut self, goals: &mut Vec<Goal>) {
        let mut defined = Vec::new();
        let mut kept = Vec::new();
        for mut goal in goals.drain(..) {
            let fresh = definition(&mut goal).map(|it| it.0).filter(|var| !self.seen.contains(var));
            match &mut goal {
                Goal::Call(term) | Goal::Macro(term) if fresh.is_none() => self.term(term),
                _ => goal.bodies_mut().into_iter().for_each(|body| self.body(body)),
            }
            if let Some((var, value)) = definition(&mut goal).filter(|_| fresh.is_some()) {
                self.term(value);
                if self.seen.insert(var) && self.occurrences[&var] == 2 {
                    self.moving.insert(var, std::mem::replace(value, Term::Nil));
                    defined.push((var, kept.len()));
                    continue;
                }
            }
            kept.push(goal);
        }
        // The other occurrence may lie outside this conjunction. Then the definition stays.
        for (var, at) in defined.into_iter().rev() {
            if let Some(value) = self.moving.remove(&var) {
                kept.insert(at, Goal::unify(Term::Var(var), value));
            }
        }
        *goals = kept;
    }

    fn term(&mut self, term: &mut Term) {
        match term {
            Term::Compound(_, args) => args.iter_mut().for_each(|arg| self.term(arg)),
            Term::Var(var) => match self.moving.remove(var) {
                Some(value) => *term = value,
                None => _ = self.seen.insert(*var),
            },
            Term::Literal(_) | Term::Nil => {}
        }
    }
}
