//! Simplifies cases: of a known constructor, and of another case.
//!
//! Both only decide earlier what run time would decide. Nothing is evaluated sooner or later for it.

use super::frames::Frames;
use super::simplify::{Scope, Simplifier};
use crate::ir::core::{Branch, Case, Expr, Head};
use crate::ir::literal::Literal;

/// The size up to which a branch may be written out more than once.
const COPY_LIMIT: usize = 10;
/// The size up to which one is written out twice, where that may spare a loop a function value.
const TWICE_LIMIT: usize = 24;
/// The nodes that moving one case may add. Its result may be the next scrutinee, so copies would multiply.
const GROWTH_LIMIT: usize = 48;

/// Which outcome of a case a scrutinee leads to.
enum Selection {
    Outcome(usize),
    NoValue,
    Unknown,
}

fn select(case: &Case, scrutinee: &Expr) -> Selection {
    let head = match scrutinee {
        Expr::Con(name, _) => Head::Con(*name),
        Expr::Literal(literal @ (Literal::Int(_) | Literal::Char(_))) => Head::Literal(literal.clone()),
        Expr::Fail => return Selection::NoValue,
        _ => return Selection::Unknown,
    };
    let default = case.default.as_ref().map(|_| case.branches.len());
    case.branches
        .iter()
        .position(|branch| branch.head == head)
        .or(default)
        .map_or(Selection::NoValue, Selection::Outcome)
}

fn holds_function(term: &Expr) -> bool {
    matches!(term, Expr::Partial(..))
        || matches!(term, Expr::Con(_, fields) if fields.iter().any(holds_function))
}

fn arguments(value: Expr) -> Vec<Expr> {
    if let Expr::Con(_, args) = value { args } else { Vec::new() }
}

/// Visits the expressions that can give the value of `expr`, and drops the sides of a choice that then fail.
pub(super) fn for_each_leaf(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Let(_, _, body) | Expr::LetRec(_, body) | Expr::Free(_, body) | Expr::Force(_, _, _, body) => {
            for_each_leaf(body, visit);
        }
        Expr::Case(case) => case.outcomes_mut().for_each(|outcome| for_each_leaf(outcome, visit)),
        Expr::Choice(sides) => {
            sides.iter_mut().for_each(|side| for_each_leaf(side, visit));
            *expr = Expr::choice(std::mem::take(sides));
        }
        _ => visit(expr),
    }
}

impl Simplifier<'_, '_> {
    pub fn case<'e>(&mut self, case: &'e Case, scope: &mut Scope<'e>) -> Expr {
        let mut frames = Frames::default();
        let scrutinee = match frames.peel(self.expr(&case.scrutinee, scope)) {
            Expr::Literal(Literal::String(codes)) if codes.is_empty() => Expr::nil(),
            Expr::Literal(Literal::String(codes)) => {
                Expr::spelt_out(&codes[..1], Expr::Literal(Literal::String(codes[1..].into())))
            }
            other => other,
        };
        let result = match select(case, self.view(&scrutinee)) {
            Selection::NoValue => Expr::Fail,
            Selection::Outcome(index) => {
                self.changed = true;
                let value = if let Expr::Var(var) = scrutinee { self.known[&var].clone() } else { scrutinee };
                let fields = case.branches.get(index).into_iter().flat_map(|branch| &branch.fields);
                fields
                    .zip(arguments(value))
                    .for_each(|(&field, arg)| self.bind(field, arg, scope, &mut frames));
                case.outcomes().nth(index).map_or(Expr::Fail, |body| self.expr(body, scope))
            }
            Selection::Unknown => {
                let branches =
                    case.branches.iter().map(|branch| self.branch(branch, &scrutinee, scope)).collect();
                let default = case.default.as_ref().map(|body| self.expr(body, scope));
                self.distribute(Case { mode: case.mode, scrutinee, branches, default })
            }
        };
        frames.around(result)
    }

    fn branch<'e>(&mut self, branch: &'e Branch, scrutinee: &Expr, scope: &mut Scope<'e>) -> Branch {
        let (head, fields) = (branch.head.clone(), self.rename_all(&branch.fields, scope));
        let body = match (scrutinee, &head) {
            (&Expr::Var(var), Head::Con(_) | Head::Literal(Literal::Int(_) | Literal::Char(_))) => {
                self.known.insert(var, head.with_fields(&fields));
                self.matched.push(var);
                let body = self.expr(&branch.body, scope);
                self.matched.pop();
                self.known.remove(&var);
                body
            }
            _ => self.expr(&branch.body, scope),
        };
        Branch { head, fields, body }
    }

    /// Moves a case to the leaves of its scrutinee, if some leaf decides it and little code is copied.
    fn distribute(&mut self, mut case: Case) -> Expr {
        if !matches!(case.scrutinee, Expr::Case(_) | Expr::Choice(_)) {
            return case.into();
        }
        let mut inner = case.scrutinee.take();
        let mut uses = vec![0; case.outcomes().count()];
        let mut decided = 0;
        for_each_leaf(&mut inner, &mut |leaf| match select(&case, leaf) {
            Selection::Outcome(index) => (uses[index], decided) = (uses[index] + 1, decided + 1),
            Selection::NoValue => decided += 1,
            Selection::Unknown => uses.iter_mut().for_each(|count| *count += 1),
        });
        let mut builds_function = false;
        for_each_leaf(&mut inner, &mut |leaf| {
            builds_function |= leaf.is_value() && holds_function(leaf);
        });
        let is_worth_more = builds_function && self.optimiser.repeated.contains(&self.name);
        let limit = |count| if is_worth_more && count == 2 { TWICE_LIMIT } else { COPY_LIMIT };
        let copied = || case.outcomes().zip(uses.iter().copied()).filter(|it| it.1 > 1);
        if decided == 0
            || copied().any(|(body, count)| !body.is_within(limit(count)))
            || copied().map(|(body, count)| (count - 1) * body.size()).sum::<usize>() > decided + GROWTH_LIMIT
        {
            return Case { scrutinee: inner, ..case }.into();
        }
        self.changed = true;
        for_each_leaf(&mut inner, &mut |leaf| *leaf = self.at_leaf(&case, leaf.take()));
        inner
    }

    /// A copy of the case for one leaf, reduced to one outcome where the leaf decides it.
    fn at_leaf(&mut self, case: &Case, leaf: Expr) -> Expr {
        let copy = match select(case, &leaf) {
            Selection::NoValue => Expr::Fail,
            Selection::Unknown => Case { scrutinee: leaf, ..case.clone() }.into(),
            Selection::Outcome(index) => {
                let fields =
                    case.branches.get(index).into_iter().flat_map(|branch| branch.fields.iter().copied());
                let bindings: Vec<_> = fields.zip(arguments(leaf)).collect();
                let body = case.outcomes().nth(index).cloned().unwrap_or(Expr::Fail);
                bindings.into_iter().rfold(body, |body, (field, arg)| Expr::bind(field, arg, body))
            }
        };
        copy.fresh_copy(self.optimiser.supply)
    }
}
