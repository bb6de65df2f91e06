//! Fuses a function that takes a structure apart with the function that builds it, after Wadler's
//! deforestation (1990).
//!
//! ```text
//! len (upto i n)     becomes     len@upto i n = if i > n then 0 else 1 + len@upto (i + 1) n
//! ```
//!
//! The new function is the consumer, with the producer's body in the place where the consumer first
//! looks at its argument. The argument is a call that nothing shares, and it is evaluated in that very
//! place anyway, so nothing is repeated, lost or reordered. Simplifying the new body then cancels the
//! constructor against the case, and meets the same pair of calls again.

use super::cases::for_each_leaf;
use super::occurrences::Usage;
use super::recursion::descends;
use super::simplify::Simplifier;
use super::{Optimised, Optimiser};
use crate::ir::core::{Case, Expr, Function, Head, variables};
use crate::support::name::{Global, Map, Var};
use std::rc::Rc;

/// The size of the largest body that a fusion starts from.
const SIZE_LIMIT: usize = 400;
/// The most functions that are fused into one.
const CHAIN_LIMIT: usize = 6;

#[derive(Default)]
pub(super) struct Fusions {
    /// By consumer, position and producer. Nothing, where they do not fuse.
    made: Map<(Global, usize, Global), Option<Global>>,
    lineage: Map<Global, Lineage>,
}

struct Lineage {
    consumer: Global,
    /// The function in which the pair was first met.
    caller: Global,
    /// How many functions of the program it unites.
    length: usize,
}

impl Fusions {
    pub fn has_made(&self, function: Global) -> bool {
        self.lineage.contains_key(&function)
    }

    fn length(&self, function: Global) -> usize {
        self.lineage.get(&function).map_or(1, |lineage| lineage.length)
    }

    /// Whether `caller` stems from a fusion of this consumer. A sieve, which wraps its input in one more
    /// filter at each step, would otherwise ask for fusions without end.
    fn recurs(&self, consumer: Global, caller: Global) -> bool {
        self.lineage
            .get(&caller)
            .is_some_and(|it| it.consumer == consumer || self.recurs(consumer, it.caller))
    }
}

impl Simplifier<'_, '_> {
    /// Replaces a call's function and arguments by fused ones, if an argument is a call that fuses.
    pub fn fuse(&mut self, consumer: &mut Global, args: &mut Vec<Expr>) {
        let mut position = 0;
        while position < args.len() {
            if let Expr::Call(producer, inner) = &mut args[position]
                && let Some(fused) = self.optimiser.fusion(*consumer, position, *producer, self.name)
            {
                let inner = std::mem::take(inner);
                args.splice(position..=position, inner);
                (*consumer, position, self.changed) = (fused, 0, true);
            } else {
                position += 1;
            }
        }
    }
}

impl Optimiser<'_> {
    fn fusion(
        &mut self,
        consumer: Global,
        position: usize,
        producer: Global,
        caller: Global,
    ) -> Option<Global> {
        let fusions = self.fusions.as_ref()?;
        if let Some(&known) = fusions.made.get(&(consumer, position, producer)) {
            return known;
        }
        let length = fusions.length(consumer) + fusions.length(producer);
        if length > CHAIN_LIMIT || fusions.recurs(consumer, caller) {
            return None;
        }
        let (outer, inner) = (self.settled(consumer)?, self.settled(producer)?);
        let fused = self.combine((consumer, &outer), position, (producer, &inner));
        let fusions = self.fusions.as_mut()?;
        fusions.made.insert((consumer, position, producer), fused);
        fusions.lineage.insert(fused?, Lineage { consumer, caller, length });
        self.loop_breakers.insert(fused?);
        fused
    }

    /// A recursive function in the shape in which its recursion shows: a fusion must be simplified first.
    fn settled(&mut self, name: Global) -> Option<Rc<Optimised>> {
        if !self.loop_breakers.contains(&name) || !self.sources[&name].body.is_within(SIZE_LIMIT) {
            return None;
        }
        match self.fusions.as_ref()?.lineage.contains_key(&name) {
            true => self.optimised(name),
            false => Some(Rc::new(Optimised::from(self.sources[&name].clone()))),
        }
    }

    fn combine(
        &mut self,
        (consumer, outer): (Global, &Optimised),
        position: usize,
        (producer, inner): (Global, &Optimised),
    ) -> Option<Global> {
        let Function { origin, params, body } = &*outer.function;
        let param = params[position];
        let mut body = body.clone();
        let is_first = matches!(&body, Expr::Case(case) if case.scrutinee == Expr::Var(param));
        if outer.profile().occurrences.usage(param) != Usage::Once
            || !builds_recursively(producer, &inner.function.body)
        {
            return None;
        }
        let site = case_on(param, &mut body)?;
        let Expr::Case(case) = site.take() else { return None };
        if !descends(consumer, position, &case) {
            return None;
        }
        let inputs: Vec<Var> = inner.function.params.iter().map(|var| self.supply.var(var.name)).collect();
        let bound = inner.function.params.iter().zip(&inputs);
        *site = bound.rfold(inner.function.body.clone(), |rest, (&var, &input)| {
            Expr::bind(var, Expr::Var(input), rest)
        });
        *site = site.fresh_copy(self.supply);
        for_each_leaf(site, &mut |leaf| {
            // Where the producer only goes on searching, a consumer that has done nothing yet starts over.
            *leaf = if is_first && !leaf.is_value() {
                let mut args = variables(params);
                args[position] = leaf.take();
                Expr::Call(consumer, args)
            } else if let Expr::Con(name, fields) = leaf
                && fields.is_empty()
            {
                case.outcome(&Head::Con(*name)).fresh_copy(self.supply)
            } else {
                Expr::from(Case { scrutinee: leaf.take(), ..(*case).clone() }).fresh_copy(self.supply)
            };
        });
        if !body.is_within(2 * (outer.profile().size + inner.profile().size)) {
            return None;
        }
        let mut params = params.clone();
        params.splice(position..=position, inputs);
        let label = producer.name.as_str().rsplit('.').next().and_then(|name| name.split('@').next());
        Some(self.add(consumer, label.unwrap_or_default(), *origin, params, body))
    }
}

/// Whether some result is a constructor with a call of the function itself in a field.
pub(super) fn builds_recursively(name: Global, body: &Expr) -> bool {
    let mut found = false;
    for_each_leaf(&mut body.clone(), &mut |leaf| {
        let is_recursive = |field: &Expr| matches!(field, Expr::Call(callee, _) if *callee == name);
        found |= matches!(leaf, Expr::Con(_, fields) if fields.iter().any(is_recursive));
    });
    found
}

/// The case whose scrutinee is this variable.
fn case_on(var: Var, expr: &mut Expr) -> Option<&mut Expr> {
    if matches!(expr, Expr::Case(case) if case.scrutinee == Expr::Var(var)) {
        return Some(expr);
    }
    let mut found = None;
    expr.for_each_child_mut(|child| found = found.take().or_else(|| case_on(var, child)));
    found
}
