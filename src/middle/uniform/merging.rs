//! Decides whether a function may evaluate all its inductive positions before it matches any.
//!
//! The paper's translation does so. But a later argument may loop, suspend or raise an error where a
//! match of an earlier one would have failed or bound a variable. Where that can happen the function
//! gets a test between the two evaluations.

use crate::ir::core::{Expr, Mode, Primitive, Program};
use crate::support::graph;
use crate::support::name::{Global, Set};

pub(super) struct Merging {
    is_harmless: bool,
    /// The positions at which some call may pass an unevaluated argument.
    delayed: Set<(Global, usize)>,
}

impl Merging {
    pub fn of(program: &Program) -> Merging {
        let mut delayed = Set::default();
        let mut note = |node: &Expr| {
            if let Expr::Call(name, args) | Expr::Partial(name, args) = node {
                let positions = 0..program.functions[name].params.len();
                let unknown = positions.filter(|&at| !args.get(at).is_some_and(Expr::is_value));
                delayed.extend(unknown.map(|at| (*name, at)));
            }
        };
        program.functions.values().for_each(|function| function.body.walk(&mut note));
        Merging { is_harmless: is_harmless(program), delayed }
    }

    /// `function` is absent for an auxiliary one, whose calls are not known yet.
    pub fn needs_tests(&self, function: Option<Global>, demands: &[(usize, Mode)]) -> bool {
        let may_be_delayed = |at| function.is_none_or(|name| self.delayed.contains(&(name, at)));
        !self.is_harmless
            && demands.iter().skip(1).any(|&(at, mode)| mode != Mode::Flexible || may_be_delayed(at))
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
