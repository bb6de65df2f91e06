//! Lambda lifting (Johnsson, 1985): a function that was local gets the variables that it uses from
//! outside as further parameters, in front of its own.

use super::walk::walk;
use crate::ir::rules::{Expr, Function, Pattern};
use crate::support::name::{Global, Map, OrderedSet, Set, Var};

#[derive(Default)]
struct Uses {
    captured: OrderedSet<Var>,
    bound: Set<Var>,
    callers: Vec<usize>,
}

/// Completes a top-level function and those that were lifted out of it.
pub(super) fn add_captured_variables(family: &mut [(Global, Function)]) {
    if family.len() == 1 {
        return;
    }
    let index: Map<Global, usize> = family.iter().enumerate().map(|(at, member)| (member.0, at)).collect();
    let uses = captured_variables(family, &index);
    for ((_, function), own) in family.iter_mut().zip(&uses) {
        function.arity += own.captured.len();
        function.origin.captured = own.captured.len();
        for rule in &mut function.rules {
            rule.patterns.splice(..0, own.captured.iter().copied().map(Pattern::var));
            walk(&mut rule.body, &mut |expr| {
                if let Expr::Call(name, args) | Expr::Partial(name, args) = expr
                    && let Some(&callee) = index.get(name)
                {
                    args.splice(..0, uses[callee].captured.iter().copied().map(Expr::Var));
                }
            });
        }
    }
}

/// A function captures what it mentions and what its callees capture, unless it binds that itself.
fn captured_variables(family: &mut [(Global, Function)], index: &Map<Global, usize>) -> Vec<Uses> {
    let mut uses: Vec<Uses> = family.iter().map(|_| Uses::default()).collect();
    let mut needed = Vec::new();
    for (at, (_, function)) in family.iter_mut().enumerate() {
        let mut bound = Vec::new();
        for rule in &mut function.rules {
            rule.patterns.iter().for_each(|pattern| pattern.for_each_var(&mut |var| bound.push(var)));
            walk(&mut rule.body, &mut |expr| match expr {
                Expr::Var(var) => needed.push((at, *var)),
                Expr::Call(name, _) | Expr::Partial(name, _) => {
                    index.get(name).into_iter().for_each(|&callee| uses[callee].callers.push(at));
                }
                Expr::Let(bindings, _) => bound.extend(bindings.iter().map(|binding| binding.0)),
                Expr::Free(vars, _) => bound.extend(vars.iter()),
                Expr::Force(var, ..) => bound.push(*var),
                Expr::Case(_, _, alternatives) => {
                    alternatives.iter().for_each(|it| it.pattern.for_each_var(&mut |var| bound.push(var)));
                }
                _ => {}
            });
        }
        uses[at].bound.extend(bound);
    }
    needed.reverse();
    while let Some((at, var)) = needed.pop() {
        let own = &mut uses[at];
        if !own.bound.contains(&var) && own.captured.insert(var) {
            needed.extend(own.callers.iter().map(|&caller| (caller, var)));
        }
    }
    uses
}
