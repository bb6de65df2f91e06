//! The back ends: from core or a uniform program to Prolog clauses.
//!
//! Both give a function of `n` arguments a predicate of `n + 1`, whose last argument is an unbound
//! variable that the call binds to a head normal form. They represent values alike, as
//! `runtime-pl/runtime.pl` describes, and so share one runtime.

mod answers;
mod names;
mod target;
pub mod textbook;
pub mod tuned;

use crate::name::Global;
use crate::prolog::{Clause, Predicate};
pub use answers::{Describer, describe_constructors};
pub use target::Target;

#[derive(Default)]
pub struct Code {
    /// Each with the top-level definition that it was made for.
    pub predicates: Vec<(Global, Predicate)>,
    /// The clauses of `run/2`, one for each kind of thunk.
    pub thunks: Vec<(Global, Clause)>,
}
