//! The back ends: from core or a uniform program to Prolog clauses.
//!
//! Both give a function of `n` arguments a predicate of `n + 1`, whose last argument is an unbound
//! variable that the call binds to a head normal form. They represent values alike, as
//! `runtime-pl/runtime.pl` describes, and so share one runtime.

mod answers;
mod names;
mod shortcuts;
mod target;
pub mod textbook;
pub mod tuned;

use crate::name::Global;
use crate::prolog::{Clause, Predicate, Term};
pub use answers::{Describer, describe_constructors};
pub use names::RESERVED;
pub use target::Target;

#[derive(Default)]
pub struct Code {
    /// Each with the top-level definition that it was made for.
    pub predicates: Vec<(Global, Predicate)>,
    /// The clauses of `run/2`, one for each kind of thunk.
    pub thunks: Vec<(Global, Clause)>,
    /// The clauses of `enter/3` and its longer forms, which call a function value.
    pub entries: Vec<Clause>,
}

/// Turns `f(A, B, R) :- Body` into `enter(f(A), B, R) :- Body`, where `missing` is 1. `call/N` would do
/// without such clauses, but it is never a last call, so a loop through it would fill the stack.
fn entry_clause(Clause { head, body }: Clause, missing: usize) -> Clause {
    let Term::Compound(name, mut captured) = head else { return Clause { head, body } };
    let rest = captured.split_off(captured.len() - missing - 1);
    Clause { head: Term::compound("enter", [Term::Compound(name, captured)].into_iter().chain(rest)), body }
}
