//! korma, a compiler from Curry to Prolog. `docs/architecture.md` describes its stages.
//!
//! The command line is the product's interface. This library offers only its entry point.

mod analysis;
mod backend;
mod core;
mod derive;
mod desugar;
mod diagnostic;
mod driver;
mod graph;
mod link;
mod literal;
mod name;
mod optimise;
mod pipeline;
mod prolog;
mod property;
mod reference;
mod resolve;
mod rewrite;
mod rules;
mod source;
mod strategies;
mod syntax;
mod trees;
mod types;
mod uniform;
mod verify;
mod warn;
mod why;

pub use driver::main;
