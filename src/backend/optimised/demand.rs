//! Finds the arguments that a caller may evaluate in a function's place.
//!
//! Being needed is not enough in Curry: evaluating an argument may choose, fail, wait or raise an error,
//! so the order matters. The demands of a function are the parameters that it evaluates first, in the
//! same order on every path, before anything else that could do one of those things. A caller that
//! evaluates them in that order does just what the function would have done.
//!
//! Recursion is assumed harmless until shown otherwise. So the one visible change is that a call that
//! would loop for ever, without evaluating an argument, may meet that argument's failure or error.
//!
//! An argument that may choose is no demand once a call has come before it, since each of its values would
//! repeat that call.

use super::Demands;
use crate::ir::core::{Case, Catalog, Expr, Features, Function, Mode, Primitive, Program};
use crate::middle::facts::{Contents, Effects, Facts};
use crate::support::name::{Global, Map, OrderedSet, Set, Var};

/// The nodes that a walk may visit for each of its body. It follows a `let` again in each branch.
const VISITS: usize = 16;

/// What comes after the demands found so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// The expression has its value, and nothing else has happened.
    Returns,
    /// Something else may happen.
    Unknown,
    /// As far as is known yet, it only recurs.
    Never,
}

#[derive(Clone, PartialEq)]
struct Summary {
    demands: Vec<(usize, Mode)>,
    end: End,
}

impl Summary {
    /// What holds whichever of the two runs.
    fn meet(mut self, other: &Summary) -> Summary {
        let common = self.demands.iter().zip(&other.demands).take_while(|(a, b)| a == b).count();
        let is_open = |summary: &Summary| summary.end == End::Never && summary.demands.len() == common;
        if is_open(&self) {
            return other.clone();
        }
        if is_open(other) || self == *other {
            return self;
        }
        // Where both evaluate the same parameter and only one waits for it, evaluating it is common.
        let next = self.demands.get(common).zip(other.demands.get(common)).filter(|(a, b)| a.0 == b.0);
        let next = next.map(|(demand, _)| (demand.0, Mode::Flexible));
        self.demands.truncate(common);
        self.demands.extend(next);
        Summary { demands: self.demands, end: End::Unknown }
    }
}

/// The demands of each function that has any.
pub(super) fn analyse(program: &Program, features: &Features, facts: &Facts) -> Demands {
    let never = Summary { demands: Vec::new(), end: End::Never };
    let mut summaries: Map<Global, Summary> =
        program.functions.keys().map(|&name| (name, never.clone())).collect();
    let mut callers: Map<Global, OrderedSet<Global>> = Map::default();
    let mut stale: OrderedSet<Global> = program.functions.keys().copied().collect();
    while let Some(name) = stale.pop() {
        let function = &program.functions[&name];
        let mut walk = Walk::new(name, function, &summaries, &program.catalog, features, facts);
        let end = walk.expr(&function.body, Mode::Flexible);
        let summary = summaries[&name].clone().meet(&Summary { demands: walk.demands, end });
        walk.callees.into_iter().for_each(|callee| _ = callers.entry(callee).or_default().insert(name));
        if summaries.insert(name, summary.clone()) != Some(summary) {
            stale.extend(callers.get(&name).into_iter().flatten());
        }
    }
    let useful = summaries.into_iter().filter(|(_, summary)| !summary.demands.is_empty());
    useful.map(|(name, summary)| (name, summary.demands)).collect()
}

/// Follows a body in the order of its evaluation.
struct Walk<'a> {
    name: Global,
    params: &'a [Var],
    summaries: &'a Map<Global, Summary>,
    catalog: &'a Catalog,
    facts: &'a Facts,
    has_free_variables: bool,
    /// To a search it matters whether a variable has been made yet.
    sees_evaluation: bool,
    lets: Map<Var, &'a Expr>,
    /// The local variables that are evaluated on this path, each with whether it is surely bound.
    evaluated: Vec<(Var, bool)>,
    demands: Vec<(usize, Mode)>,
    callees: Set<Global>,
    /// Whether a call has been made on this path.
    has_called: bool,
    visits_left: usize,
}

impl<'a> Walk<'a> {
    fn new(
        name: Global,
        function: &'a Function,
        summaries: &'a Map<Global, Summary>,
        catalog: &'a Catalog,
        features: &Features,
        facts: &'a Facts,
    ) -> Self {
        let (lets, evaluated, demands, callees) = Default::default();
        let (params, has_free_variables) = (&function.params, features.free_variables);
        let sees_evaluation = has_free_variables && features.encapsulation;
        Walk {
            name,
            has_called: false,
            visits_left: VISITS * function.body.size(),
            sees_evaluation,
            params,
            summaries,
            catalog,
            facts,
            has_free_variables,
            lets,
            evaluated,
            demands,
            callees,
        }
    }

    /// Follows the expressions in turn, as long as each returns.
    fn sequence(&mut self, steps: impl IntoIterator<Item = (&'a Expr, Mode)>) -> End {
        steps
            .into_iter()
            .map(|(expr, mode)| self.expr(expr, mode))
            .find(|&end| end != End::Returns)
            .unwrap_or(End::Returns)
    }

    fn expr(&mut self, expr: &'a Expr, mode: Mode) -> End {
        let Some(left) = self.visits_left.checked_sub(1) else { return End::Unknown };
        self.visits_left = left;
        let mode = if self.has_free_variables { mode } else { Mode::Flexible };
        let only_if =
            |end, is_harmless: bool| if end == End::Returns && !is_harmless { End::Unknown } else { end };
        match expr {
            Expr::Var(var) => self.variable(*var, mode),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => End::Returns,
            Expr::Call(name, args) => {
                self.callees.insert(*name);
                let summary = &self.summaries[name];
                let group = |name| self.facts.recursion(name).map(|it| it.group);
                self.has_called |= group(*name).is_some() && group(*name) == group(self.name);
                let end =
                    self.sequence(summary.demands.iter().map(|&(position, mode)| (&args[position], mode)));
                self.has_called = true;
                match end {
                    End::Returns if summary.end == End::Unknown && self.is_total(*name) => End::Returns,
                    End::Returns => only_if(summary.end, !self.may_wait(expr, mode)),
                    end => end,
                }
            }
            Expr::Apply(function, _) => only_if(self.expr(function, Mode::Flexible), false),
            Expr::Primitive(Primitive::Foreign(_), ..) | Expr::Choice(_) | Expr::Fail => End::Unknown,
            Expr::Primitive(primitive, operands, site) => {
                let mode =
                    if *primitive == Primitive::UnifyScalars { Mode::Flexible } else { Mode::Rigid(*site) };
                only_if(
                    self.sequence(operands.iter().map(|operand| (operand, mode))),
                    primitive.is_total(operands),
                )
            }
            Expr::Let(var, value, body) => {
                self.lets.insert(*var, value);
                self.expr(body, mode)
            }
            Expr::LetRec(_, body) | Expr::Free(_, body) => self.expr(body, mode),
            Expr::Force(var, own, value, body) => match self.expr(value, *own) {
                End::Returns => {
                    self.evaluated.push((*var, *own != Mode::Flexible));
                    self.expr(body, mode)
                }
                end => end,
            },
            Expr::Case(case) => {
                let may_narrow = case.mode == Mode::Flexible && self.facts.may_be_free(&case.scrutinee);
                match only_if(
                    self.expr(&case.scrutinee, case.mode),
                    case.is_complete(self.catalog) && !may_narrow,
                ) {
                    End::Returns => self.branches(case, mode),
                    end => end,
                }
            }
        }
    }

    /// Whether no call of the function can do anything but give a value that is bound.
    fn is_total(&self, function: Global) -> bool {
        let result = self.facts.result(function);
        !self.sees_evaluation && result.head.is_empty() && !result.has(Contents::FREE)
    }

    fn may_wait(&self, expr: &Expr, mode: Mode) -> bool {
        mode != Mode::Flexible && self.facts.may_be_free(expr)
    }

    fn variable(&mut self, var: Var, mode: Mode) -> End {
        let mode = if self.facts.variable(var).has(Contents::FREE) { mode } else { Mode::Flexible };
        let waits = mode != Mode::Flexible;
        if let Some(position) = self.params.iter().position(|&param| param == var) {
            let count = self.demands.len();
            match self.demands.iter_mut().enumerate().find(|(_, demand)| demand.0 == position) {
                None if self.has_called && self.facts.variable(var).head.contains(Effects::CHOOSES) => {
                    return End::Unknown;
                }
                None => self.demands.push((position, mode)),
                Some((_, demand)) if !waits || demand.1 != Mode::Flexible => {}
                Some((index, demand)) if index + 1 == count => demand.1 = mode,
                Some(_) => return End::Unknown,
            }
            return End::Returns;
        }
        if self.evaluated.iter().any(|&(done, is_bound)| done == var && (is_bound || !waits)) {
            return End::Returns;
        }
        let end = self.lets.get(&var).copied().map_or(End::Unknown, |value| self.expr(value, mode));
        self.evaluated.push((var, waits));
        end
    }

    fn branches(&mut self, case: &'a Case, mode: Mode) -> End {
        let (before, evaluated) = (self.demands.clone(), self.evaluated.len());
        let mut all = Summary { demands: before.clone(), end: End::Never };
        let (had_called, mut any_calls) = (self.has_called, false);
        for outcome in case.outcomes() {
            self.demands.clone_from(&before);
            self.has_called = had_called;
            let end = self.expr(outcome, mode);
            any_calls |= self.has_called;
            self.evaluated.truncate(evaluated);
            all = Summary { demands: std::mem::take(&mut self.demands), end }.meet(&all);
            if all.end == End::Unknown && all.demands == before {
                break;
            }
        }
        (self.demands, self.has_called) = (all.demands, any_calls);
        all.end
    }
}
