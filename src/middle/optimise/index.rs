//! Looks at an argument before a choice whose sides each take that argument apart, as Prolog's indexing does.
//!
//! ```text
//! (fcase s of A x -> e) ? (fcase s of B -> f)        becomes        case s of A x -> e; B -> f
//! ```
//!
//! The argument must be bound and total, so that only sides that would fail are lost. It may still be costly, so
//! the function must need it for its first answer.

use crate::ir::core::{Branch, Case, Expr, Function, Head, Mode, Program, Site};
use crate::middle::facts::{Contents, Facts};
use crate::support::name::{OrderedMap, Supply, Var};

/// The size of the largest body that is indexed.
const SIZE_LIMIT: usize = 300;
/// With fewer cases to spare, the test costs as much as it saves.
const LEAST_CASES: usize = 3;

/// The parameters that are worth looking at first, if the facts allow it.
pub(super) fn candidates(function: &Function, program: &Program) -> Vec<Var> {
    let branches = matches!(&function.body, Expr::Choice(_))
        || matches!(&function.body, Expr::Case(case) if case.mode == Mode::Flexible);
    if !branches || !function.body.is_within(SIZE_LIMIT) {
        return Vec::new();
    }
    let is_worth = |&param: &Var| {
        let mut heads = Vec::new();
        filters(&function.body, param, &mut heads);
        heads.len() >= LEAST_CASES
            && heads.iter().any(|it| it.head != heads[0].head)
            && needs(&function.body, param, Some(program))
    };
    function.params.iter().copied().filter(is_worth).collect()
}

/// Whether the expression inspects the variable before it does anything but match. With the `program`, that may
/// happen in a function that it calls.
fn needs(expr: &Expr, var: Var, program: Option<&Program>) -> bool {
    match expr {
        Expr::Case(case) => {
            case.scrutinee == Expr::Var(var) || case.outcomes().all(|it| needs(it, var, program))
        }
        Expr::Choice(sides) => sides.iter().all(|side| needs(side, var, program)),
        Expr::Call(name, args) => program.is_some_and(|program| {
            let Function { params, body, .. } = &*program.functions[name];
            params.iter().zip(args).any(|(&param, arg)| *arg == Expr::Var(var) && needs(body, param, None))
        }),
        _ => matches!(expr, Expr::Fail),
    }
}

/// The cases on the variable that have one branch, and that only other cases and choices lead to.
fn filters<'e>(expr: &'e Expr, var: Var, found: &mut Vec<&'e Branch>) {
    match expr {
        Expr::Case(case) if case.scrutinee == Expr::Var(var) => {
            found.extend(case.branches.first().filter(|_| is_filter(case)));
        }
        Expr::Case(case) => case.outcomes().for_each(|outcome| filters(outcome, var, found)),
        Expr::Choice(sides) => sides.iter().for_each(|side| filters(side, var, found)),
        _ => {}
    }
}

fn is_filter(case: &Case) -> bool {
    case.branches.len() == 1 && case.default.is_none() && matches!(case.branches[0].head, Head::Con(_))
}

pub(super) fn indexed(
    function: &Function,
    program: &Program,
    facts: &Facts,
    supply: &mut Supply,
) -> Option<Expr> {
    let is_ready = |var: Var| facts.variable(var).head.is_empty() && !facts.variable(var).has(Contents::FREE);
    let branches = |body: &Expr| match body {
        Expr::Case(case) => facts.may_be_free(&case.scrutinee),
        _ => true,
    };
    let param = candidates(function, program)
        .into_iter()
        .find(|&param| is_ready(param) && branches(&function.body))?;
    let mut found = Vec::new();
    filters(&function.body, param, &mut found);
    let arities: OrderedMap<&Head, usize> =
        found.iter().map(|branch| (&branch.head, branch.fields.len())).collect();
    let mut only_for = |head: Option<&Head>, arity: usize| {
        let (fields, mut body) = (supply.vars("part", arity), function.body.clone());
        restrict(&mut body, param, head, &fields, facts);
        (fields, body.fresh_copy(supply))
    };
    let branch = |(head, arity): (&Head, usize)| {
        let (fields, body) = only_for(Some(head), arity);
        Branch { head: head.clone(), fields, body }
    };
    let branches = arities.into_iter().map(branch).collect();
    let default = Some(only_for(None, 0).1).filter(|body| *body != Expr::Fail);
    let mode = Mode::Rigid(Site { operation: "a pattern".into(), span: function.origin.span });
    let body = Expr::from(Case { mode, scrutinee: Expr::Var(param), branches, default });
    body.is_within(2 * function.body.size()).then_some(body)
}

/// Leaves what remains of the expression where the variable has this head, or none of those that it is tested for.
fn restrict(expr: &mut Expr, var: Var, head: Option<&Head>, fields: &[Var], facts: &Facts) {
    match expr {
        Expr::Case(case) if case.scrutinee == Expr::Var(var) && is_filter(case) => {
            let Branch { head: wanted, fields: own, mut body } = case.branches.remove(0);
            body.rename(&mut own.into_iter().zip(fields.iter().copied()).collect(), &mut |binder| binder);
            *expr = if Some(&wanted) == head { body } else { Expr::Fail };
        }
        Expr::Case(case) if case.scrutinee == Expr::Var(var) => {}
        Expr::Case(case) => {
            case.outcomes_mut().for_each(|outcome| restrict(outcome, var, head, fields, facts));
            let has_no_value = case.outcomes().all(|outcome| *outcome == Expr::Fail);
            // Binding a variable could wake a conjunct, which might raise an error before the branch fails.
            if case.mode == Mode::Flexible && !facts.wakes_conjuncts() {
                if !has_no_value {
                    case.branches.retain(|branch| branch.body != Expr::Fail);
                } else if facts.expr(&case.scrutinee).head.is_empty() {
                    *expr = Expr::Fail;
                }
            }
        }
        Expr::Choice(sides) => {
            sides.iter_mut().for_each(|side| restrict(side, var, head, fields, facts));
            *expr = Expr::choice(std::mem::take(sides));
        }
        _ => {}
    }
}
