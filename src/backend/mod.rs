//! The back ends: core or a uniform program goes in, and the text of one Prolog file comes out.
//!
//! [`optimised`] and [`textbook`] make clauses, and [`link`] adds the goal and the runtime. Both give a
//! function of `n` arguments a predicate of `n + 1`, whose last argument is an unbound variable that the
//! call binds to a head normal form. They represent values alike, as `runtime-pl/runtime.pl` describes,
//! and so share one runtime. Nothing here knows Curry's syntax, or how core was optimised.

mod answers;
mod holes;
pub mod link;
mod names;
pub mod optimised;
mod share;
mod shortcuts;
mod target;
#[cfg(test)]
mod tests;
pub mod textbook;

use crate::ir::prolog::{Clause, Predicate, Term};
use crate::support::name::{Global, Name, Set};
pub use answers::{Describer, describe_constructors};
pub use share::add_share_points;
pub use target::Target;

#[derive(Default)]
pub struct Code {
    /// Each with the top-level definition that it was made for.
    pub predicates: Vec<(Global, Predicate)>,
    /// The clauses of `run/2`, one for each kind of thunk.
    pub thunks: Vec<(Global, Clause)>,
    /// The clauses of `enter/3` and its longer forms, which call a function value.
    pub entries: Vec<Clause>,
    /// The goals that are replaced as the file is loaded, each as a clause `macro(Goal) :- Definition`.
    pub macros: Vec<Predicate>,
    /// The runtime's goals that come before the program's.
    pub setup: Vec<Term>,
    /// What the names in the code mean, as a comment.
    pub legend: Option<&'static str>,
    /// The modules whose code comes after the user's.
    pub library_modules: Set<Name>,
}

impl Code {
    /// All but the macros.
    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        let predicates = self.predicates.iter().flat_map(|(_, predicate)| &predicate.clauses);
        predicates.chain(self.thunks.iter().map(|(_, clause)| clause)).chain(&self.entries)
    }

    pub fn clauses_mut(&mut self) -> impl Iterator<Item = &mut Clause> {
        let predicates = self.predicates.iter_mut().flat_map(|(_, predicate)| &mut predicate.clauses);
        predicates.chain(self.thunks.iter_mut().map(|(_, clause)| clause)).chain(&mut self.entries)
    }
}

/// Turns `f(A, B, R) :- Body` into `enter(f(A), B, R) :- Body`, where `missing` is 1. `call/N` would do
/// without such clauses, but it is never a last call, so a loop through it would fill the stack.
fn entry_clause(Clause { head, body }: Clause, missing: usize) -> Clause {
    let Term::Compound(name, mut captured) = head else { return Clause { head, body } };
    let rest = captured.split_off(captured.len() - missing - 1);
    Clause { head: Term::compound("enter", [Term::Compound(name, captured)].into_iter().chain(rest)), body }
}
