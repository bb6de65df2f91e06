//! What loops carry from one round to the next, and how much of their results is used.

use crate::ir::core::{Case, Expr, Function, Head, Program};
use crate::middle::facts::Facts;
use crate::support::name::{Global, Map, Set, Var};

/// What a function's calls of itself compute from a parameter for that same parameter.
pub(super) fn steps(name: Global, function: &Function) -> Vec<Step<'_>> {
    let (owners, lets, found) = Default::default();
    let mut steps = Steps { name, params: &function.params, owners, lets, found };
    steps.expr(&function.body, true);
    steps.found
}

struct Steps<'f> {
    name: Global,
    params: &'f [Var],
    /// For each variable that is a part of another, that other.
    owners: Map<Var, Var>,
    lets: Map<Var, &'f Expr>,
    found: Vec<Step<'f>>,
}

#[derive(Clone, Copy)]
pub(super) struct Step<'f> {
    pub expr: &'f Expr,
    pub position: usize,
    pub is_last_call: bool,
    /// Whether it is the argument itself, and not a field of that.
    pub is_whole: bool,
}

impl<'f> Steps<'f> {
    fn expr(&mut self, expr: &'f Expr, is_last: bool) {
        match expr {
            Expr::Call(callee, args) if *callee == self.name => {
                for (position, expr) in args.iter().enumerate() {
                    self.argument(Step { expr, position, is_last_call: is_last, is_whole: true });
                }
            }
            Expr::Let(var, value, body) | Expr::Force(var, _, value, body) => {
                self.lets.insert(*var, value);
                self.expr(value, false);
                self.expr(body, is_last);
            }
            Expr::LetRec(bindings, body) => {
                self.lets.extend(bindings.iter().map(|(var, value)| (*var, value)));
                self.expr(body, is_last);
            }
            Expr::Case(case) => {
                self.expr(&case.scrutinee, false);
                if let Expr::Var(var) = case.scrutinee {
                    let owner = self.owners.get(&var).copied().unwrap_or(var);
                    self.owners.extend(expr.binders().into_iter().map(|field| (field, owner)));
                }
                case.outcomes().for_each(|outcome| self.expr(outcome, is_last));
            }
            _ => expr.for_each_child(|child| self.expr(child, false)),
        }
    }

    fn argument(&mut self, step: Step<'f>) {
        match step.expr {
            Expr::Var(var) => {
                self.lets.remove(var).into_iter().for_each(|expr| self.argument(Step { expr, ..step }))
            }
            Expr::Con(_, fields) if step.is_last_call => {
                fields.iter().for_each(|expr| self.argument(Step { expr, is_whole: false, ..step }));
            }
            expr if expr.is_value() => {}
            expr => {
                let is_own = |var: &Var| *self.owners.get(var).unwrap_or(var) == self.params[step.position];
                self.found.extend(expr.free_vars().iter().any(is_own).then_some(step));
            }
        }
    }
}

/// Whether the loop has a last round that computes its result from the parameter, and does not just store that.
pub(super) fn needs_at_end(name: Global, expr: &Expr, param: Var) -> bool {
    match expr {
        Expr::Case(case) => case.outcomes().any(|outcome| needs_at_end(name, outcome, param)),
        Expr::Let(_, _, body) | Expr::LetRec(_, body) | Expr::Force(_, _, _, body) => {
            needs_at_end(name, body, param)
        }
        Expr::Choice(sides) => sides.iter().any(|side| needs_at_end(name, side, param)),
        Expr::Free(_, body) => needs_at_end(name, body, param),
        _ => !expr.calls(name) && !expr.is_value() && expr.free_vars().contains(&param),
    }
}

/// Whether some path of the step starts afresh, so that the earlier steps may never be needed.
pub(super) fn may_discard(step: &Expr, param: Var) -> bool {
    let has_param = |expr: &Expr| expr.free_vars().contains(&param);
    let Expr::Case(case) = step else { return false };
    has_param(step)
        && !has_param(&case.scrutinee)
        && case.outcomes().any(|it| *it != Expr::Fail && !has_param(it))
}

/// The functions that a recursive binding calls with itself.
pub(super) fn knotted(program: &Program) -> Set<Global> {
    let mut knotted = Set::default();
    let mut note = |node: &Expr| {
        let Expr::LetRec(bindings, _) = node else { return };
        let is_own = |arg: &Expr| arg.free_vars().iter().any(|var| bindings.iter().any(|it| it.0 == *var));
        for (_, value) in bindings {
            value.walk(&mut |part| {
                knotted.extend(if let Expr::Call(name, args) = part {
                    args.iter().any(is_own).then_some(*name)
                } else {
                    None
                });
            });
        }
    };
    program.functions.values().for_each(|function| function.body.walk(&mut note));
    knotted
}

/// How a call's result is used where it is made. The least of a function's uses counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    /// The front of a list may be all that is needed.
    Front,
    /// A list is walked to its end.
    Whole,
}

/// For the functions whose result is given straight to a case or a loop over a list.
pub(super) fn uses(program: &Program, facts: &Facts) -> Map<Global, Use> {
    let mut uses: Map<Global, Use> = Map::default();
    let mut note = |node: &Expr| {
        let (list, kind) = match node {
            Expr::Case(case) if matches!(case.scrutinee, Expr::Call(..)) && drops_tail(case) => {
                (&case.scrutinee, Use::Front)
            }
            Expr::Call(consumer, args) if facts.recursion(*consumer).is_some() => {
                let Function { params, body, .. } = &*program.functions[consumer];
                let is_list = |(_, (arg, param)): &(usize, (&Expr, &Var))| {
                    matches!(arg, Expr::Call(name, _) if facts.recursion(*name).is_some())
                        && takes_list_apart(body, **param)
                };
                let Some((position, (list, &param))) = args.iter().zip(params).enumerate().find(is_list)
                else {
                    return;
                };
                // What another producer needs depends on its own consumer.
                match walks_to_end(*consumer, body) {
                    true if descends(*consumer, body, position, param) => (list, Use::Whole),
                    // The loop runs over another of its arguments.
                    true => return,
                    false if passes_all_on(*consumer, body) => return,
                    false => (list, Use::Front),
                }
            }
            _ => return,
        };
        if let Expr::Call(producer, _) = list {
            uses.entry(*producer).and_modify(|known| *known = kind.min(*known)).or_insert(kind);
        }
    };
    program.functions.values().for_each(|function| function.body.walk(&mut note));
    uses
}

fn is_on_list(case: &Case) -> bool {
    matches!(case.branches[0].head, Head::Con(name) if name.is_prelude(":") || name.is_prelude("[]"))
}

fn drops_tail(case: &Case) -> bool {
    let mut cells = case.branches.iter().filter(|branch| !branch.fields.is_empty());
    is_on_list(case) && cells.all(|branch| !branch.body.free_vars().contains(&branch.fields[1]))
}

fn takes_list_apart(body: &Expr, param: Var) -> bool {
    body.contains(
        |node| matches!(node, Expr::Case(case) if case.scrutinee == Expr::Var(param) && is_on_list(case)),
    )
}

/// Whether the function calls itself with something made of a part of the parameter in its place.
fn descends(name: Global, body: &Expr, position: usize, param: Var) -> bool {
    let mut parts = Set::default();
    body.walk(&mut |node| {
        if let Expr::Case(case) = node
            && matches!(case.scrutinee, Expr::Var(var) if var == param || parts.contains(&var))
        {
            parts.extend(node.binders());
        }
    });
    body.contains(|node| {
        matches!(node, Expr::Call(callee, args)
            if *callee == name && args[position].free_vars().iter().any(|var| parts.contains(var)))
    })
}

/// The outcomes but that for an empty list.
fn after_cells(case: &Case) -> impl Iterator<Item = &Expr> {
    let later = case.branches.iter().filter(|branch| branch.head != Head::Con(Global::prelude("[]")));
    later.map(|branch| &branch.body).chain(&case.default)
}

/// Whether each path needs a call of the function itself, but for those that have met the end of a list.
fn walks_to_end(name: Global, expr: &Expr) -> bool {
    match expr {
        Expr::Call(callee, _) => *callee == name,
        Expr::Primitive(_, operands, _) => operands.iter().any(|operand| walks_to_end(name, operand)),
        Expr::Let(_, _, body) => walks_to_end(name, body),
        Expr::Force(_, _, value, body) => walks_to_end(name, value) || walks_to_end(name, body),
        Expr::Case(case) => {
            walks_to_end(name, &case.scrutinee) || after_cells(case).all(|body| walks_to_end(name, body))
        }
        _ => *expr == Expr::Fail,
    }
}

/// The same, where the call may be suspended.
fn passes_all_on(name: Global, expr: &Expr) -> bool {
    match expr {
        Expr::Case(case) => after_cells(case).all(|body| passes_all_on(name, body)),
        Expr::Let(_, value, body) | Expr::Force(_, _, value, body) => {
            passes_all_on(name, value) || passes_all_on(name, body)
        }
        Expr::Call(callee, _) if *callee == name => true,
        Expr::Con(_, args) | Expr::Call(_, args) => args.iter().any(|arg| passes_all_on(name, arg)),
        _ => *expr == Expr::Fail,
    }
}
