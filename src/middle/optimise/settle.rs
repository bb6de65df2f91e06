//! Settles what the facts decide.
//!
//! `a & b` becomes "first `a`, then `b`" where `a` cannot wait. That is what the runtime would do, with two
//! thunks and a task. A program in which no conjunct can wait is then not concurrent at all.
//!
//! A derived `==` compares the numbers of two constructors. Where those have no fields and neither needs
//! narrowing, it compares the constructors themselves, as it would two characters.
//!
//! A function that chooses is [`index`]ed.

use super::cases::for_each_leaf;
use super::index;
use crate::ir::core::{Catalog, Expr, Function, Head, Mode, Primitive, Program};
use crate::ir::literal::Literal;
use crate::ir::rules::{Relation, Scalar};
use crate::middle::facts::{Effects, Facts};
use crate::support::name::{Global, Supply};
use std::cell::LazyCell;
use std::rc::Rc;

pub(super) fn by_facts(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    let facts = LazyCell::new(|| Facts::of(program, roots));
    let has_variables = LazyCell::new(|| program.features().free_variables);
    let settle = |node: &mut Expr| {
            if let Some(sides) = compared(node, program) {
                if let (true, Expr::Primitive(Primitive::Compare(_, relation), _, site)) =
                    (sides.iter().all(|side| !*has_variables || !facts.may_be_free(side)), &*node)
                {
                    *node = Expr::Primitive(Primitive::Compare(Scalar::Char, *relation), sides.map(Expr::clone).into(), *site);
                }
            } else if is_conjunction(node)
                && let Expr::Primitive(_, sides, _) = node
                && !facts.expr(&sides[0]).head.contains(Effects::WAITS)
            {
                *node = Expr::given(sides[0].take(), solved(sides[1].take()));
            }
    };
    let mut functions = program.functions.clone();
    for function in functions.values_mut() {
        let mut has_site = false;
        function.body.walk(&mut |node| has_site |= is_conjunction(node) || compared(node, program).is_some());
        if has_site {
            Rc::make_mut(function).body.walk_mut(&mut |node| settle(node));
        }
        let may_branch = *has_variables || matches!(function.body, Expr::Choice(_));
        if may_branch && !index::candidates(function).is_empty() && let Some(body) = index::indexed(function, &facts, supply) {
            Rc::make_mut(function).body = body;
        }
    }
    program.with(functions)
}

fn is_conjunction(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive, ..) if primitive.is_runtime("prim_both"))
}

/// The two values of an enumeration whose numbers the expression tests for equality.
fn compared<'e>(expr: &'e Expr, program: &'e Program) -> Option<[&'e Expr; 2]> {
    let Expr::Primitive(Primitive::Compare(Scalar::Int, Relation::Equal | Relation::Unequal), sides, _) = expr else {
        return None;
    };
    let numbered = |side: &'e Expr| match side {
        Expr::Case(_) => numbering(side, &program.catalog),
        Expr::Call(name, args) => {
            let Function { params, body, .. } = &*program.functions[name];
            let (subject, first) = numbering(body, &program.catalog)?;
            (params.len() == 1 && *subject == Expr::Var(params[0])).then(|| (&args[0], first))
        }
        _ => None,
    };
    let ((left, first), (right, same)) = (numbered(&sides[0])?, numbered(&sides[1])?);
    (first == same).then_some([left, right])
}

/// The subject and first constructor of a case that gives each constructor of an enumeration its position.
fn numbering<'e>(expr: &'e Expr, catalog: &Catalog) -> Option<(&'e Expr, Global)> {
    let Expr::Case(case) = expr else { return None };
    let Head::Con(first) = case.branches[0].head else { return None };
    let family = catalog.family(first).filter(|all| all.len() == case.branches.len() && case.mode == Mode::Flexible)?;
    let is_numbered = case.branches.iter().zip(family).enumerate().all(|(index, (branch, constructor))| {
        let is_its_number = branch.body == Expr::Literal(Literal::int(index));
        branch.head == Head::Con(constructor.0) && branch.fields.is_empty() && is_its_number
    });
    is_numbered.then_some((&case.scrutinee, first))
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
