//! Settles what the facts decide.
//!
//! `a & b` becomes "first `a`, then `b`" where `a` cannot wait. That is what the runtime would do, with two
//! thunks and a task. A program in which no conjunct can wait is then not concurrent at all.
//!
//! A derived `==` is made direct by [`equality`], and a function that chooses is [`index`]ed.

use super::cases::for_each_leaf;
use super::{equality, index};
use crate::ir::core::{Expr, Head, Primitive, Program};
use crate::middle::facts::{Effects, Facts};
use crate::support::name::{Global, Supply};
use std::cell::LazyCell;
use std::rc::Rc;

pub(super) fn by_facts(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    let mut functions = program.functions.clone();
    if program.is_large {
        return program.with(functions);
    }
    let facts = LazyCell::new(|| Facts::of(program, roots));
    let has_variables = program.features().free_variables;
    let is_bound = |expr: &Expr| !has_variables || !facts.may_be_free(expr);
    for function in functions.values_mut() {
        if function.body.contains(|node| is_conjunction(node) || equality::is_site(node, program)) {
            // A direct equality may hold a copy of the node that it replaces.
            Rc::make_mut(function).body.walk_up(&mut |node| {
                if let Some(direct) = equality::direct(node, program, is_bound, supply) {
                    *node = direct;
                } else if is_conjunction(node)
                    && let Expr::Primitive(_, sides, _) = node
                    && !facts.expr(&sides[0]).head.contains(Effects::WAITS)
                {
                    *node = Expr::given(sides[0].take(), solved(sides[1].take()));
                }
            });
        }
        if (has_variables || matches!(function.body, Expr::Choice(_)))
            && !index::candidates(function, program).is_empty()
            && let Some(body) = index::indexed(function, program, &facts, supply)
        {
            Rc::make_mut(function).body = body;
        }
    }
    program.with(functions)
}

fn is_conjunction(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive, ..) if primitive.is_runtime("prim_both"))
}

/// What gives `True` where the constraint does, and else fails.
fn solved(mut constraint: Expr) -> Expr {
    let truth = Head::boolean(true).with_fields(&[]);
    let mut is_only_true = true;
    for_each_leaf(&mut constraint, &mut |leaf| {
        is_only_true &= match leaf {
            Expr::Primitive(it, ..) => {
                *it == Primitive::UnifyScalars || it.is_runtime("prim_unify") || it.is_runtime("prim_both")
            }
            leaf => *leaf == truth,
        }
    });
    if is_only_true { constraint } else { Expr::given(constraint, truth) }
}
