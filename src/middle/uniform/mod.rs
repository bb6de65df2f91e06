//! Uniform programs, after Definition 8 of Alpuente, Falaschi, Julián and Vidal, "Uniform Lazy
//! Narrowing" (2003).
//!
//! The rules of a function do not overlap, have flat patterns, and have them at the same positions.
//! Each inner node of a definitional tree becomes an auxiliary function. In a *simple* uniform program
//! a function has at most one such position:
//!
//! ```text
//! f A A = A        simple: f A y = f_2 y;  f_2 A = A        uniform: f A A = A
//! ```
//!
//! A right-hand side holds no case, and its lazy parts hold only variables, constructors and calls.

mod build;
mod check;
mod flatten;
mod merging;
#[cfg(test)]
mod tests;

use crate::ir::core::{Expr, Mode, Origin, print_rule};
use crate::support::name::{Global, OrderedMap, Var};
pub use build::from_core;
pub use check::check;
pub use flatten::flatten;
pub use merging::is_harmless;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scheme {
    Uniform,
    #[default]
    SimpleUniform,
}

pub type Program = OrderedMap<Global, Function>;

pub struct Function {
    pub origin: Origin,
    pub params: Vec<Var>,
    /// The positions that are evaluated before a rule is chosen, in that order.
    pub demands: Vec<(usize, Mode)>,
    /// Whether each of them is matched before the next is evaluated.
    pub has_tests: bool,
    /// The name under which the rules stand once those positions are evaluated. An auxiliary function,
    /// whose callers evaluate them, has no other.
    pub table: Global,
    pub rules: Vec<Rule>,
}

impl Function {
    /// The positions of an auxiliary function that are evaluated before a flattened call of it.
    pub fn callers_demands(&self) -> &[(usize, Mode)] {
        if self.has_tests { &self.demands[..1] } else { &self.demands }
    }
}

pub struct Rule {
    /// Variables, literals, and constructors over variables.
    pub patterns: Vec<Expr>,
    pub body: Expr,
}

pub fn print_function(name: Global, function: &Function) -> String {
    let waits = function.demands.iter().any(|(_, mode)| matches!(mode, Mode::Rigid(_)));
    let remark = waits.then(|| format!("-- {} is rigid", name.name));
    let rules = function.rules.iter().map(|rule| print_rule(name, &rule.patterns, Some(&rule.body)));
    remark.into_iter().chain(rules).collect::<Vec<_>>().join("\n")
}
