//! Decides whether a function may evaluate all its inductive positions before it matches any.
//!
//! The paper's translation does so. But a later argument may loop, suspend or raise an error where a
//! match of an earlier one would have failed or bound a variable. Where the facts allow that, the function
//! gets a test between the two evaluations.

use crate::ir::core::{Case, Catalog, Expr, Mode, Primitive, Program};
use crate::middle::facts::{Contents, Effects, Facts};
use crate::support::graph;
use crate::support::name::{Global, Var};

pub(super) struct Merging {
    is_harmless: bool,
    facts: Facts,
}

impl Merging {
    pub fn of(program: &Program, roots: &[Global]) -> Merging {
        Merging { is_harmless: is_harmless(program), facts: Facts::of(program, roots) }
    }

    /// What a case on this variable may do, beyond evaluating it.
    pub fn matching(&self, var: Var, case: &Case, catalog: &Catalog) -> Effects {
        let mut effects = Effects::empty();
        effects.set(Effects::FAILS, !case.is_complete(catalog));
        effects.set(Effects::BINDS, self.facts.variable(var).has(Contents::FREE));
        effects
    }

    /// Whether it matters if the variable is evaluated before the `earlier` matches. Two failures are one.
    pub fn needs_test_before(&self, var: Var, mode: Mode, earlier: Effects) -> bool {
        let value = self.facts.variable(var);
        let waits = mode != Mode::Flexible && value.has(Contents::FREE);
        let matters = if earlier == Effects::FAILS { value.head - Effects::FAILS } else { value.head };
        !self.is_harmless && !earlier.is_empty() && (waits || !matters.is_empty())
    }
}

/// Whether every evaluation ends, in values or in failure. The uniform scheme then makes no tests, and
/// may give the answers in another order.
pub fn is_harmless(program: &Program) -> bool {
    let mut calls = vec![Vec::new(); program.functions.len()];
    let mut is_harmless = true;
    for (caller, function) in program.functions.values().enumerate() {
        function.body.walk(&mut |node| match node {
            Expr::Call(name, _) => calls[caller].extend(program.functions.get_index_of(name)),
            Expr::Case(case) => is_harmless &= case.mode == Mode::Flexible,
            Expr::Force(_, mode, ..) => is_harmless &= *mode == Mode::Flexible,
            Expr::Primitive(primitive, ..) => {
                is_harmless &= *primitive == Primitive::UnifyScalars || primitive.is_runtime("prim_unify")
            }
            Expr::Apply(..) | Expr::LetRec(..) => is_harmless = false,
            _ => {}
        });
    }
    let is_recursive = |group: &Vec<usize>| group.len() > 1 || calls[group[0]].contains(&group[0]);
    is_harmless && !graph::components(calls.len(), |at| calls[at].clone()).iter().any(is_recursive)
}
