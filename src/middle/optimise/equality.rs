//! A derived `==` first compares the numbers of two constructors, so that it can narrow and stays small.
//! Where neither operand needs narrowing, the constructors are compared directly.
//!
//! ```text
//! number x == number y && fields x y        case x of A a -> case y of A b -> a == b; _ -> False
//!                                                     B   -> case y of B -> True; _ -> False
//! ```

use crate::ir::core::{Case, Expr, Function, Head, Mode, Primitive, Program, variables};
use crate::ir::literal::Literal;
use crate::ir::rules::{Relation, Scalar};
use crate::support::name::Supply;

pub(super) fn is_site(expr: &Expr, program: &Program) -> bool {
    compared(expr, program).is_some()
}

pub(super) fn direct(
    expr: &Expr,
    program: &Program,
    is_bound: impl Fn(&Expr) -> bool,
    supply: &mut Supply,
) -> Option<Expr> {
    let test = if let Expr::Case(case) = expr { &case.scrutinee } else { expr };
    let (sides, numbering) =
        compared(test, program).filter(|(sides, _)| sides.iter().all(|side| is_bound(side)))?;
    let &Expr::Primitive(Primitive::Compare(_, relation), _, site) = test else { return None };
    let is_enumeration = numbering.is_on_atoms(&program.catalog);
    match expr {
        Expr::Case(case) if !is_enumeration && relation == Relation::Equal => {
            let different = case.outcome(&Head::boolean(false));
            let mut fields = fields_compared(case.outcome(&Head::boolean(true)), sides, program, supply)?;
            for branch in &mut fields.branches {
                let Expr::Case(inner) = &mut branch.body else { return None };
                let is_same = matches!(&inner.branches[..], [it] if it.head == branch.head);
                if inner.scrutinee != *sides[1] || !is_same || !different.is_within(1) {
                    return None;
                }
                (inner.mode, inner.default) = (Mode::Rigid(site), Some(different.clone()));
            }
            Some(fields.into())
        }
        // Constructors without fields are told apart as characters are.
        Expr::Primitive(..) if is_enumeration => Some(Expr::Primitive(
            Primitive::Compare(Scalar::Char, relation),
            sides.map(Expr::clone).into(),
            site,
        )),
        _ => None,
    }
}

/// The complete case on the first of two variables that the expression is, or calls with them.
fn fields_compared(expr: &Expr, sides: [&Expr; 2], program: &Program, supply: &mut Supply) -> Option<Case> {
    let [&Expr::Var(left), &Expr::Var(right)] = sides else { return None };
    let body = match expr {
        Expr::Call(name, args) if *args == variables(&[left, right]) => {
            let Function { params, body, .. } = &*program.functions[name];
            let mut body = body.clone();
            body.rename(&mut params.iter().copied().zip([left, right]).collect(), &mut |var| {
                supply.var(var.name)
            });
            body
        }
        _ => expr.clone(),
    };
    let Expr::Case(case) = body else { return None };
    (case.scrutinee == *sides[0] && case.default.is_none() && case.is_complete(&program.catalog))
        .then_some(*case)
}

/// The two values whose numbers the expression tests for equality, with a case that gives such a number.
fn compared<'e>(expr: &'e Expr, program: &'e Program) -> Option<([&'e Expr; 2], &'e Case)> {
    let Expr::Primitive(Primitive::Compare(Scalar::Int, Relation::Equal | Relation::Unequal), sides, _) =
        expr
    else {
        return None;
    };
    let numbered = |side: &'e Expr| match side {
        Expr::Call(name, args) => {
            let Function { params, body, .. } = &*program.functions[name];
            let case = numbering(body, program)?;
            (params.len() == 1 && case.scrutinee == Expr::Var(params[0])).then(|| (&args[0], case))
        }
        _ => numbering(side, program).map(|case| (&case.scrutinee, case)),
    };
    let ((left, first), (right, second)) = (numbered(&sides[0])?, numbered(&sides[1])?);
    (first.branches[0].head == second.branches[0].head).then_some(([left, right], first))
}

/// The expression, if it is a case that gives each constructor of a type its position.
fn numbering<'e>(expr: &'e Expr, program: &Program) -> Option<&'e Case> {
    let Expr::Case(case) = expr else { return None };
    let Head::Con(first) = case.branches[0].head else { return None };
    let family = program.catalog.family(first).filter(|all| all.len() == case.branches.len())?;
    let is_numbered = case.branches.iter().zip(family).enumerate().all(|(index, (branch, constructor))| {
        branch.head == Head::Con(constructor.0) && branch.body == Expr::Literal(Literal::int(index))
    });
    (is_numbered && case.mode == Mode::Flexible).then_some(case)
}
