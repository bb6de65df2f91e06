//! The front end for rule files: the text of a rewrite system goes in, and messages, its classes and its
//! translation under a narrowing strategy come out.
//!
//! `read` makes a [`System`], `classify` says what kind it is, and `reference` what it means.
//! [`strategies`] gives `ir::rules` for `needed` and clauses for the others, which [`abstract_narrowing`]
//! may prune. Nothing here knows Curry, types or the optimiser.

pub mod abstract_narrowing;
mod audit;
mod classify;
mod error;
pub mod flat;
mod index;
mod operators;
mod ordering;
mod overlap;
mod read;
mod reference;
mod show;
mod sorts;
pub mod strategies;
mod system;
mod term;
#[cfg(test)]
mod tests;
mod unify;

pub use audit::Audit;
pub use classify::{Breach, Property};
pub use operators::{Fixity, Operators};
pub use read::{Format, Spelling, read_goal, read_system, read_term};
pub use reference::{Equality, Reference, Verdict};
pub use sorts::Sorts;
pub use system::{Equation, GroundCopy, Query, Rule, System, linearise};
pub use term::{Kind, Symbol, Term, variables};
pub use unify::{Bindings, subsumes};
