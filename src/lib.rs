//! korma, a compiler from Curry to Prolog. `docs/architecture.md` describes its stages.
//!
//! The command line is the product's interface. This library offers only its entry point.

mod backend;
mod curry;
mod driver;
mod ir;
mod middle;
mod pipeline;
mod rule_file;
mod support;
mod verify;

pub use driver::main;
