//! Decides where running ahead is likely to pay.
//!
//! A *producer* makes one lazy call of itself on each path, so it builds a list or the like; it runs
//! ahead at that call. A *helper* is a small function that only tests and calls itself last, such as the
//! comparison of two strings. Any other lazy expression is tried if it is small and calls nothing, or, in
//! a loop, only helpers.

use super::gates::Gates;
use crate::ir::core::{Expr, Head, Primitive, Program};
use crate::ir::literal::Literal;
use crate::support::graph;
use crate::support::name::{Global, Map, Set};
use std::cmp::Reverse;

/// The size of the largest expression that is tried where it stands.
const EXPRESSION_LIMIT: usize = 80;
/// The size of the largest function that gets a variant to run ahead.
const FUNCTION_LIMIT: usize = 140;
/// The size of all functions with a variant. Those in the innermost loops come first.
const ALL_VARIANTS: usize = 2400;
/// What the ways of giving up add to the size of any variant.
const VARIANT_OVERHEAD: usize = 25;
/// In a large program, the size of the largest expression that any other function tries.
const COLD_LIMIT: usize = 10;
/// How deep helpers may call other helpers.
const HELPER_LEVELS: usize = 3;

#[derive(Default)]
pub(super) struct SpeculationPlan {
    producers: Set<Global>,
    /// Each with its level.
    helpers: Map<Global, usize>,
    /// What the helpers so far call. None of those becomes a helper later, as a cycle would spend no fuel.
    called: Set<Global>,
    /// The functions that call themselves.
    loops: Set<Global>,
    /// The helpers that call themselves, or another such.
    spenders: Set<Global>,
    /// The spenders that another function's variant may call.
    nested: Set<Global>,
    /// The functions that call a spender other than themselves.
    sharers: Set<Global>,
    /// Their predicates are called from outside, and so can take no further argument.
    roots: Set<Global>,
    is_large: bool,
    /// Whether a free variable may be made before it is needed.
    pub makes_variables: bool,
}

/// What a variant does with fuel, which each recursive call spends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FuelUse {
    None,
    Takes,
    /// It gives back what is left.
    Returns,
}

pub(super) fn ahead_of(name: Global) -> Global {
    name.auxiliary("@ahead")
}

/// Whether the primitive has one value and no effect, once its operands have passed some tests.
fn is_early_primitive(primitive: Primitive) -> bool {
    match primitive {
        Primitive::Arithmetic(operation) => !operation.is_rounding(),
        Primitive::Compare(..) => true,
        Primitive::UnifyScalars => false,
        Primitive::Foreign(_) => primitive.is_conversion(),
    }
}

impl SpeculationPlan {
    pub fn new(program: &Program, roots: &[Global], gates: &Gates, makes_variables: bool) -> SpeculationPlan {
        let functions = &program.functions;
        let callees: Vec<Vec<usize>> = functions.values().map(|function| program.callees(function)).collect();
        let groups = graph::components(functions.len(), |at| callees[at].iter().copied());
        let loops: Set<Global> =
            functions.iter().filter(|(name, it)| it.body.calls(**name)).map(|it| *it.0).collect();
        let classified = |is_admitted: &dyn Fn(usize, Global) -> bool| {
            let mut plan =
                SpeculationPlan { loops: loops.clone(), makes_variables, ..SpeculationPlan::default() };
            for (at, (&name, function)) in
                groups.iter().flatten().filter_map(|&at| Some((at, functions.get_index(at)?)))
            {
                if is_admitted(at, name) && function.body.is_within(FUNCTION_LIMIT) {
                    plan.classify(name, &function.body);
                }
            }
            plan
        };
        let mut plan = classified(&|_, name| !gates.has_accumulator(name));
        let mut wanted: Vec<usize> =
            plan.variants().filter_map(|name| functions.get_index_of(&name)).collect();
        let cost = |at: usize| functions[at].body.size() + VARIANT_OVERHEAD;
        if wanted.iter().map(|&at| cost(at)).sum::<usize>() > ALL_VARIANTS {
            let depths = loop_depths(&groups, &callees);
            wanted.sort_by_key(|&at| (Reverse(depths[at]), at));
            let mut size = 0;
            let fits = |&at: &usize| {
                size += cost(at);
                size <= ALL_VARIANTS
            };
            let admitted: Set<usize> = wanted.into_iter().take_while(fits).collect();
            plan = classified(&|at, _| admitted.contains(&at));
        }
        for name in plan.variants().collect::<Vec<_>>() {
            functions[&name].body.walk(&mut |node| match node {
                Expr::Call(callee, _) if *callee != name && plan.spenders.contains(callee) => {
                    plan.nested.insert(*callee);
                    plan.sharers.insert(name);
                }
                _ => {}
            });
        }
        SpeculationPlan { roots: roots.iter().copied().collect(), is_large: program.is_large, ..plan }
    }

    /// Whether the function's own predicate is given the fuel for its run.
    pub fn takes_burst(&self, name: Global) -> bool {
        self.producers.contains(&name) && !self.roots.contains(&name)
    }

    fn classify(&mut self, name: Global, body: &Expr) {
        if self_calls(body, name) > 1 {
            return;
        }
        self.helpers.insert(name, 0);
        let level = self.completes(body, name).then(|| 1 + self.helper_level(body));
        self.helpers.remove(&name);
        if self.reaches_lazy_call(body, name) {
            self.producers.insert(name);
        } else if !self.called.contains(&name) {
            let Some(level) = level.filter(|&level| level <= HELPER_LEVELS) else { return };
            self.helpers.insert(name, level);
            body.walk(&mut |node| {
                self.called.extend(if let Expr::Call(it, _) = node { Some(*it) } else { None })
            });
            if self.loops.contains(&name) || self.calls_spender(body) {
                self.spenders.insert(name);
            }
        }
    }

    /// Whether the expression calls a helper that spends fuel.
    pub fn calls_spender(&self, expr: &Expr) -> bool {
        expr.contains(|node| matches!(node, Expr::Call(callee, _) if self.spenders.contains(callee)))
    }

    pub fn shares_fuel(&self, name: Global) -> bool {
        self.sharers.contains(&name)
    }

    pub fn fuel_use(&self, name: Global) -> FuelUse {
        if self.nested.contains(&name) {
            FuelUse::Returns
        } else if self.spenders.contains(&name) || self.producers.contains(&name) {
            FuelUse::Takes
        } else {
            FuelUse::None
        }
    }

    fn helper_level(&self, body: &Expr) -> usize {
        let mut level = 0;
        body.walk(&mut |node| {
            if let Expr::Call(callee, _) = node {
                level = level.max(self.helpers.get(callee).copied().unwrap_or(0));
            }
        });
        level
    }

    /// The functions that may be asked to run ahead.
    pub fn variants(&self) -> impl Iterator<Item = Global> {
        self.producers.iter().chain(self.helpers.keys()).copied()
    }

    fn runs_ahead(&self, name: Global) -> bool {
        self.producers.contains(&name) || self.helpers.contains_key(&name)
    }

    /// Whether code of `source_function` that runs ahead may go on in `callee`.
    pub fn has_variant(&self, callee: Global, source_function: Global) -> bool {
        match callee == source_function {
            true => self.runs_ahead(source_function),
            false => {
                self.helpers.contains_key(&callee)
                    && (self.runs_ahead(source_function) || self.loops.contains(&source_function))
            }
        }
    }

    pub fn recurs(&self, expr: &Expr, source_function: Global) -> bool {
        expr.calls(source_function)
    }

    /// Whether code that runs ahead can test for the expression's value, and then has it.
    pub fn can_peek(&self, expr: &Expr, source_function: Global) -> bool {
        match expr {
            Expr::Var(_) | Expr::Literal(_) => true,
            Expr::Case(_) | Expr::Let(..) => {
                let steps = self
                    .next_steps(expr, source_function)
                    .filter(|_| expr.is_within(EXPRESSION_LIMIT) && !self.recurs(expr, source_function));
                steps.is_some_and(|steps| steps.into_iter().all(|step| self.can_peek(step, source_function)))
            }
            Expr::Call(callee, _) => *callee != source_function && self.has_variant(*callee, source_function),
            Expr::Primitive(primitive, operands, _) => {
                is_early_primitive(*primitive)
                    && operands.iter().all(|operand| self.can_name(operand, source_function))
            }
            _ => false,
        }
    }

    /// The same, for a value that stands in a term.
    fn can_name(&self, expr: &Expr, source_function: Global) -> bool {
        !matches!(expr, Expr::Primitive(Primitive::Compare(..) | Primitive::Foreign(_), ..))
            && self.can_peek(expr, source_function)
    }

    /// What comes after the expression's first step, if code that runs ahead can take that step.
    pub fn next_steps<'e>(&self, expr: &'e Expr, source_function: Global) -> Option<Vec<&'e Expr>> {
        match expr {
            Expr::Let(_, _, body) => Some(vec![body]),
            Expr::Free(_, body) if self.makes_variables => Some(vec![body]),
            Expr::Force(_, _, value, body) if self.can_name(value, source_function) => Some(vec![body]),
            Expr::Case(case) => {
                let is_test = matches!(case.scrutinee, Expr::Primitive(Primitive::Compare(..), ..));
                let is_visible = if is_test {
                    self.can_peek(&case.scrutinee, source_function)
                } else {
                    self.can_name(&case.scrutinee, source_function)
                };
                let has_floats = matches!(case.branches[0].head, Head::Literal(Literal::Float(_)));
                (is_visible && !has_floats && case.branches.len() <= 4).then(|| case.outcomes().collect())
            }
            _ => None,
        }
    }

    pub fn is_worth_trying(&self, expr: &Expr, source_function: Global) -> bool {
        let is_cold = self.is_large && !self.runs_ahead(source_function);
        let may_call = |callee: Global| match callee == source_function {
            true => self.producers.contains(&source_function),
            false => self.has_variant(callee, source_function) && self.loops.contains(&source_function),
        };
        match expr {
            Expr::Call(callee, _) => may_call(*callee),
            _ if *expr == Expr::Fail
                || !expr.is_within(if is_cold { COLD_LIMIT } else { EXPRESSION_LIMIT }) =>
            {
                false
            }
            _ => {
                let calls_others =
                    expr.contains(|node| matches!(node, Expr::Call(callee, _) if !may_call(*callee)));
                !calls_others && self.completes(expr, source_function)
            }
        }
    }

    /// Whether each path can be taken to its end, or has no value.
    fn completes(&self, expr: &Expr, source_function: Global) -> bool {
        match (self.next_steps(expr, source_function), expr) {
            (Some(steps), _) => {
                steps.into_iter().all(|step| *step == Expr::Fail || self.completes(step, source_function))
            }
            (None, Expr::Call(callee, _)) if *callee == source_function => true,
            (None, _) => expr.is_value() || self.can_peek(expr, source_function),
        }
    }

    /// Whether some path can be taken to a constructor or binding that suspends a call of `source_function`.
    fn reaches_lazy_call(&mut self, body: &Expr, source_function: Global) -> bool {
        fn search(plan: &SpeculationPlan, expr: &Expr, source_function: Global) -> bool {
            let here = match expr {
                Expr::Con(..) => plan.recurs(expr, source_function),
                Expr::Let(_, value, _) => plan.recurs(value, source_function),
                _ => false,
            };
            here || plan
                .next_steps(expr, source_function)
                .into_iter()
                .flatten()
                .any(|step| search(plan, step, source_function))
        }
        self.producers.insert(source_function);
        let found = search(self, body, source_function);
        self.producers.remove(&source_function);
        found
    }
}

/// The most calls of `name` on one path.
fn self_calls(expr: &Expr, name: Global) -> usize {
    match expr {
        Expr::Case(case) => {
            self_calls(&case.scrutinee, name)
                + case.outcomes().map(|it| self_calls(it, name)).max().unwrap_or(0)
        }
        Expr::Choice(sides) => sides.iter().map(|side| self_calls(side, name)).max().unwrap_or(0),
        _ => {
            let mut count = usize::from(matches!(expr, Expr::Call(callee, _) if *callee == name));
            expr.for_each_child(|child| count += self_calls(child, name));
            count
        }
    }
}

/// For each function, the most recursions that a call of it can be inside.
fn loop_depths(groups: &[Vec<usize>], callees: &[Vec<usize>]) -> Vec<usize> {
    let mut depths = vec![0; callees.len()];
    for group in groups.iter().rev() {
        let is_loop = group.len() > 1 || callees[group[0]].contains(&group[0]);
        let depth = group.iter().map(|&at| depths[at]).max().unwrap_or(0) + usize::from(is_loop);
        for &at in group.iter().flat_map(|&at| &callees[at]).chain(group) {
            depths[at] = depth.max(depths[at]);
        }
    }
    depths
}
