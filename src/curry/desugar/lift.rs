//! Lambda lifting (Johnsson, 1985): a function that was local gets the variables that it uses from
//! outside as further parameters, in front of its own.

use super::environment::{self, Slot};
use super::walk::walk;
use crate::ir::rules::{Expr, Function, Pattern};
use crate::support::name::{Global, Map, OrderedSet, Set, Supply, Var};
use std::ops::RangeInclusive;

/// How many variables a function captures if they are packed. With more it is refused later on.
const PACKED: RangeInclusive<usize> = 17..=1000;

#[derive(Default)]
struct Uses {
    captured: OrderedSet<Var>,
    mentioned: Set<Var>,
    bound: Set<Var>,
    callers: OrderedSet<usize>,
    callees: OrderedSet<usize>,
}

impl Uses {
    fn may_be_packed(&self) -> bool {
        self.callers.len() == 1 && PACKED.contains(&self.captured.len())
    }
}

/// Completes a top-level function and those that were lifted out of it.
pub(super) fn add_captured_variables(family: &mut [(Global, Function)], supply: &mut Supply) {
    if family.len() == 1 {
        return;
    }
    let index: Map<Global, usize> = family.iter().enumerate().map(|(at, member)| (member.0, at)).collect();
    let uses = captured_variables(family, &index);
    let flat = |own: &Uses| own.captured.iter().copied().map(Slot::of).collect::<Vec<_>>();
    // A packed function gets its slots from its caller, which therefore comes first.
    let is_packed = packed_functions(&uses);
    let mut slots: Vec<Vec<Slot>> = uses
        .iter()
        .zip(&is_packed)
        .map(|(own, &packed)| if packed { Vec::new() } else { flat(own) })
        .collect();
    let mut ready: Vec<usize> = (0..uses.len()).filter(|&at| !is_packed[at]).collect();
    while let Some(at) = ready.pop() {
        let (own, function) = (&uses[at], &mut family[at].1);
        let must_open = |slot: &Slot| {
            let splits = |&callee: &usize| {
                let has =
                    |wanted| slot.any_variable(&mut |var| uses[callee].captured.contains(&var) == wanted);
                has(true) && (!is_packed[callee] || has(false))
            };
            slot.any_variable(&mut |var| own.mentioned.contains(&var)) || own.callees.iter().any(splits)
        };
        let mut bound = Vec::new();
        let patterns: Vec<Pattern> =
            slots[at].iter().map(|slot| slot.pattern(&must_open, &mut bound)).collect();
        for &callee in own.callees.iter().filter(|&&callee| is_packed[callee]) {
            slots[callee] = environment::packed(&uses[callee].captured, &bound, supply);
            ready.push(callee);
        }
        let at_hand: Set<Var> = bound.iter().map(Slot::var).collect();
        function.arity += patterns.len();
        function.origin.captured = patterns.len();
        for rule in &mut function.rules {
            rule.patterns.splice(..0, patterns.iter().cloned());
            walk(&mut rule.body, &mut |expr| {
                if let Expr::Call(name, args) | Expr::Partial(name, args) = expr
                    && let Some(&callee) = index.get(name)
                {
                    args.splice(..0, slots[callee].iter().map(|slot| slot.argument(&at_hand)));
                }
            });
        }
    }
}

/// Those that capture much and have one caller, unless that is only called from among them in turn.
fn packed_functions(uses: &[Uses]) -> Vec<bool> {
    let mut is_packed = vec![false; uses.len()];
    let mut callers: Vec<usize> = (0..uses.len()).filter(|&at| !uses[at].may_be_packed()).collect();
    while let Some(caller) = callers.pop() {
        for &callee in uses[caller].callees.iter().filter(|&&callee| uses[callee].may_be_packed()) {
            is_packed[callee] = true;
            callers.push(callee);
        }
    }
    is_packed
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
                Expr::Var(var) => {
                    needed.push((at, *var));
                    uses[at].mentioned.insert(*var);
                }
                Expr::Call(name, _) | Expr::Partial(name, _) => {
                    if let Some(&callee) = index.get(name) {
                        uses[callee].callers.insert(at);
                        uses[at].callees.insert(callee);
                    }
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
