//! Simplifies calls and applications: selects methods, inlines, and asks for specialisations.
//!
//! An inlined body gets its arguments as `let` bindings, so they are shared and lazy as before, and a
//! constant is still evaluated anew at each use.

use super::Optimised;
use super::frames::Frames;
use super::occurrences::Occurrences;
use super::recursion::descends;
use super::simplify::{Scope, Simplifier};
use crate::ir::core::{Expr, Function, Head};
use crate::support::name::{Global, Var};
use std::rc::Rc;

/// A larger function is not expected to shrink enough to be inlined, and is not optimised to find out.
const CANDIDATE_LIMIT: usize = 120;
/// The size up to which an optimised function is inlined anywhere.
const SMALL: usize = 14;
/// The same where a known argument, or a further one, promises more simplification of code that
/// runs repeatedly.
const PROMISING: usize = 40;

/// The size of the largest term that a recursive function is unfolded over.
const SHORT: usize = 5;
/// The length of the longest such list in code that runs repeatedly, whatever its elements are.
const SHORT_LIST: usize = 3;

impl Simplifier<'_, '_> {
    /// `name` on exactly its arguments, and the result applied to any `further` ones.
    pub fn call(&mut self, mut name: Global, mut args: Vec<Expr>, further: Vec<Expr>) -> Expr {
        if self.optimiser.sources[&name].origin.is_selector {
            return match self.select(name, &args[0]) {
                Some(method) => self.apply(method, further),
                None => applied(Expr::Call(name, args), further),
            };
        }
        self.fuse(&mut name, &mut args);
        if let Some(callee) = self.unfoldable(name, &args) {
            let body = self.inline(&callee.params, &callee.body, &Occurrences::of(&callee.body), args);
            return self.apply(body, further);
        }
        if let Some(callee) = self.inlinable(name, &args, !further.is_empty()) {
            let body = self.inline_optimised(&callee, args);
            return self.apply(body, further);
        }
        match self.specialise(name, args, further) {
            Ok((special, args)) => match self.inlinable(special, &args, true) {
                Some(callee) => self.inline_optimised(&callee, args),
                None => Expr::Call(special, args),
            },
            Err((args, further)) => applied(Expr::Call(name, args), further),
        }
    }

    /// The method or superclass that a selector gives for a known dictionary.
    fn select(&mut self, selector: Global, dictionary: &Expr) -> Option<Expr> {
        let Expr::Con(instance, context) = self.view(dictionary).clone() else { return None };
        let source = self.optimiser.sources[&selector].clone();
        let Expr::Case(case) = &source.body else { return None };
        let branch = case.branches.iter().find(|branch| branch.head == Head::Con(instance))?;
        Some(self.inline(&branch.fields, &branch.body, &Occurrences::of(&branch.body), context))
    }

    /// A small recursive function on a short term that is written out, as in `[x] ++ ys`. Each step
    /// leaves less of that term, so the unfolding ends.
    fn unfoldable(&mut self, name: Global, args: &[Expr]) -> Option<Rc<Function>> {
        let callee = self.optimiser.sources[&name].clone();
        let Expr::Case(case) = &callee.body else { return None };
        let position = callee.params.iter().position(|&param| case.scrutinee == Expr::Var(param))?;
        let is_short = matches!(args[position], Expr::Con(..)) && args[position].is_within(SHORT);
        let is_unfolded = is_short && callee.body.is_within(SMALL)
            || is_short_list(&args[position], SHORT_LIST)
                && callee.body.is_within(PROMISING / 2)
                && self.optimiser.repeated.contains(&self.name);
        if !is_unfolded || !descends(name, position, case) {
            return None;
        }
        self.fuel = self.fuel.checked_sub(SMALL)?;
        Some(callee)
    }

    fn inlinable(&mut self, name: Global, args: &[Expr], is_applied: bool) -> Option<Rc<Optimised>> {
        let is_candidate = self.optimiser.sources[&name].body.is_within(CANDIDATE_LIMIT);
        if !is_candidate || self.optimiser.loop_breakers.contains(&name) {
            return None;
        }
        let callee = self.optimiser.optimised(name)?;
        let mut inspected = args
            .iter()
            .zip(&callee.function.params)
            .filter(|(_, it)| callee.profile().inspected.contains(it));
        let is_promising = is_applied || inspected.any(|(arg, _)| self.view(arg).is_value());
        let is_promising = is_promising || super::append::is_copy(name);
        let is_worth_more = is_promising && self.optimiser.repeated.contains(&self.name);
        let limit = match is_worth_more {
            true if self.optimiser.used_once.contains(&name) => CANDIDATE_LIMIT,
            true => PROMISING,
            false => SMALL,
        } + callee.function.params.len();
        if self.optimiser.loop_breakers.contains(&name) || callee.profile().size > limit {
            return None;
        }
        self.fuel = self.fuel.checked_sub(callee.profile().size)?;
        Some(callee)
    }

    fn inline_optimised(&mut self, callee: &Optimised, args: Vec<Expr>) -> Expr {
        self.inline(&callee.function.params, &callee.function.body, &callee.profile().occurrences, args)
    }

    fn inline(&mut self, params: &[Var], body: &Expr, occurrences: &Occurrences, args: Vec<Expr>) -> Expr {
        self.changed = true;
        let (mut scope, mut frames) = (Scope::new(occurrences), Frames::default());
        params.iter().zip(args).for_each(|(&param, arg)| self.bind(param, arg, &mut scope, &mut frames));
        frames.around(self.expr(body, &mut scope))
    }

    /// Applies a simplified function where its value arises. The application is the function's only
    /// use, so a choice that it makes first is still made once.
    pub fn apply(&mut self, function: Expr, mut args: Vec<Expr>) -> Expr {
        if args.is_empty() {
            return function;
        }
        let mut frames = Frames::default();
        let function = frames.peel(function);
        let function = if let Expr::Var(_) = function { self.view(&function).clone() } else { function };
        let result = match function {
            Expr::Partial(name, mut first) => {
                self.changed = true;
                first.append(&mut args);
                match self.optimiser.sources[&name].params.len() {
                    arity if first.len() < arity => self.partial(name, first),
                    arity => {
                        let further = first.split_off(arity);
                        self.call(name, first, further)
                    }
                }
            }
            Expr::Call(name, first) => self.call(name, first, args),
            Expr::Apply(function, mut first) => {
                first.append(&mut args);
                Expr::Apply(function, first)
            }
            Expr::Fail => Expr::Fail,
            mut branching @ (Expr::Case(_) | Expr::Choice(_)) => {
                self.changed = true;
                let like = self.optimiser.supply.var("argument");
                let args: Vec<Expr> =
                    args.into_iter().map(|arg| self.share(like, arg, &mut frames)).collect();
                let mut apply = |outcome: &mut Expr| *outcome = self.apply(outcome.take(), args.clone());
                match &mut branching {
                    Expr::Case(case) => case.outcomes_mut().for_each(&mut apply),
                    _ => branching.for_each_child_mut(apply),
                }
                branching
            }
            function => applied(function, args),
        };
        frames.around(result)
    }
}

fn is_short_list(expr: &Expr, cells: usize) -> bool {
    match expr {
        Expr::Con(name, fields) if name.is_prelude(":") => cells > 0 && is_short_list(&fields[1], cells - 1),
        Expr::Con(name, _) => name.is_prelude("[]"),
        _ => false,
    }
}

pub(super) fn applied(function: Expr, args: Vec<Expr>) -> Expr {
    if args.is_empty() { function } else { Expr::Apply(Box::new(function), args) }
}
