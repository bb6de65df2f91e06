//! Decides where lazy code tries strict code, and on what grounds.
//!
//! Being pure makes that safe, but not cheap: `head (sort xs)` needs little of what it could compute. So a
//! gate stands only where the runtime has a measure for the work that is worth trying. See [`Kind`].

use super::Demands;
use super::loops::{self, Step, Use};
use super::purity::{self, Survey, Surveyor};
use crate::ir::core::{Expr, Features, Function, Program};
use crate::middle::facts::{Effects, Facts};
use crate::support::name::{Global, Map, OrderedSet, Set};

/// The size of all strict code, since it comes beside the lazy code.
const STRICT_LIMIT: usize = 4000;
/// The size of the largest expression with a gate, which is written out twice.
const EXPRESSION_LIMIT: usize = 400;
/// The runtime has a place for each. Libraries in one process share those, so all have this many.
pub(super) const MOST_GATES: usize = 48;
/// The inferences for one step of an accumulator that the loop ends by needing, and the same where all of its
/// spine is going to be walked. Any other gets only what its loop is seen to spend.
const STEP_ALLOWANCE: usize = 2000;
const WALKED_STEP_ALLOWANCE: usize = 500_000;
/// How long a chain of thunks gets.
const BATCH: usize = 64;
/// The inferences for one link of a chain: in a field that may never be needed, in what will be, and a cell of a table.
const LINK_ALLOWANCE: usize = 6;
const NEEDED_LINK_ALLOWANCE: usize = 100;
const ELEMENT_ALLOWANCE: usize = 30;

#[derive(Clone, Copy)]
pub(super) struct Gate {
    /// From 1.
    pub number: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A part of a loop's body. Lazy code shows now and then what it needs.
    Repeated,
    /// What a loop makes of one of its parameters for the next round, with the inferences that it may take.
    Accumulator(usize),
    /// The same for a small step, which has no strict code. Its thunks are evaluated in batches.
    Chain(Batch),
    /// What a search is given, and would compute again in each branch. It gets a share of the run's time.
    Shared,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Batch {
    pub links: usize,
    /// The inferences for each.
    pub allowance: usize,
}

/// The gates in one body.
#[derive(Default)]
pub(super) struct Sites(Map<*const Expr, Gate>);

impl Sites {
    pub fn at(&self, expr: &Expr) -> Option<Gate> {
        self.0.get(&std::ptr::from_ref(expr)).copied()
    }

    /// The one argument that is shared by a search, if the others are small enough to be written twice.
    pub fn given_argument(&self, args: &[Expr]) -> Option<usize> {
        let position =
            args.iter().position(|arg| self.at(arg).is_some_and(|gate| gate.kind == Kind::Shared))?;
        args.iter().enumerate().all(|(at, arg)| at == position || arg.is_within(1)).then_some(position)
    }
}

#[derive(Default)]
pub(super) struct Gates {
    pub sites: Map<Global, Sites>,
    /// The functions that strict code may call.
    pub strict: OrderedSet<Global>,
    /// The searches with a variant for the data that a gate has evaluated.
    pub given: OrderedSet<Global>,
    finite: Set<Global>,
}

pub(super) fn given_of(name: Global) -> Global {
    name.auxiliary("@given")
}

pub(super) fn strict_of(name: Global) -> Global {
    name.auxiliary("@strict")
}

impl Gates {
    /// If it `is_eager`, every call that may have a gate gets one, so that tests meet much strict code.
    pub fn new(
        program: &Program,
        facts: &Facts,
        demands: &Demands,
        makes_variables: bool,
        features: &Features,
        is_eager: bool,
    ) -> Gates {
        if program.is_large {
            return Gates::default();
        }
        let surveyor = Surveyor { program, facts, demands, makes_variables, bodies: Map::default() };
        let (gates, count, size) = Default::default();
        let mut planner = Planner { surveyor, gates, count, size, uses: loops::uses(program, facts) };
        let knotted = if features.recursive_bindings { loops::knotted(program) } else { Set::default() };
        for (&name, function) in &program.functions {
            if planner.count == MOST_GATES || planner.size > STRICT_LIMIT - EXPRESSION_LIMIT {
                break;
            }
            let searches = facts.result(name).head.intersects(Effects::CHOOSES | Effects::BINDS);
            if facts.recursion(name).is_some() {
                planner.accumulators(name, function);
                if knotted.contains(&name) {
                    planner.elements(name, function);
                }
                planner.repeated(name, &function.body, true);
            } else if searches || features.encapsulation {
                planner.shared(name, &function.body, searches);
            }
            if is_eager {
                planner.everywhere(name, &function.body);
            }
        }
        let mut gates: Gates = planner.gates;
        gates.finite = purity::finite(&gates.strict, program);
        gates
    }

    /// Whether strict code should evaluate the expression where lazy code suspends it.
    pub fn can_end(&self, expr: &Expr) -> bool {
        purity::can_end(expr, &self.finite, &mut Vec::new())
    }

    pub fn has_accumulator(&self, function: Global) -> bool {
        let is_accumulator = |gate: &Gate| matches!(gate.kind, Kind::Accumulator(_));
        self.sites.get(&function).is_some_and(|sites| sites.0.values().any(is_accumulator))
    }
}

struct Planner<'p> {
    surveyor: Surveyor<'p>,
    gates: Gates,
    count: usize,
    /// Of the strict code so far.
    size: usize,
    uses: Map<Global, Use>,
}

impl Planner<'_> {
    fn has_gate(&self, function: Global, expr: &Expr) -> bool {
        self.gates.sites.get(&function).is_some_and(|sites| sites.at(expr).is_some())
    }

    fn add(&mut self, function: Global, expr: &Expr, kind: Kind) -> bool {
        let has_room = self.count < MOST_GATES && !self.has_gate(function, expr);
        if has_room {
            self.count += 1;
            self.gates.sites.entry(function).or_default().0.insert(expr, Gate { number: self.count, kind });
        }
        has_room
    }

    /// Adds a gate to strict code, if the expression is pure and `is_worth` it.
    fn try_add(&mut self, function: Global, expr: &Expr, kind: Kind, is_worth: fn(&Survey) -> bool) -> bool {
        if expr.is_value() || matches!(expr, Expr::Var(_)) || !expr.is_within(EXPRESSION_LIMIT) {
            return false;
        }
        let Some(survey) = self.surveyor.survey(expr).filter(is_worth) else { return false };
        let new = survey.functions.difference(&self.gates.strict).map(|&name| self.surveyor.size_of(name));
        let size = self.size + expr.size() + new.sum::<usize>();
        let is_added = size <= STRICT_LIMIT && self.add(function, expr, kind);
        if is_added {
            self.size = size;
            self.gates.strict.extend(survey.functions);
        }
        is_added
    }

    /// Whether the expression may lead back to the function.
    fn recurs(&self, function: Global, expr: &Expr) -> bool {
        let group = |name| self.surveyor.facts.recursion(name).map(|recursion| recursion.group);
        expr.contains(|node| matches!(node, Expr::Call(callee, _) if group(*callee) == group(function)))
    }

    /// A part that `is_last` and does not recur runs only once.
    fn repeated(&mut self, function: Global, expr: &Expr, is_last: bool) {
        let is_worth = |survey: &Survey| survey.loops > 1 && survey.suspends;
        if self.has_gate(function, expr) || matches!(expr, Expr::Primitive(it, ..) if it.is_search()) {
            return;
        }
        if expr.is_within(EXPRESSION_LIMIT)
            && !self.recurs(function, expr)
            && (is_last || self.try_add(function, expr, Kind::Repeated, is_worth))
        {
            return;
        }
        match expr {
            Expr::Case(case) => {
                self.repeated(function, &case.scrutinee, false);
                case.outcomes().for_each(|outcome| self.repeated(function, outcome, is_last));
            }
            Expr::Let(_, value, body) | Expr::Force(_, _, value, body) => {
                self.repeated(function, value, false);
                self.repeated(function, body, is_last);
            }
            _ => expr.for_each_child(|child| self.repeated(function, child, false)),
        }
    }

    fn everywhere(&mut self, function: Global, expr: &Expr) {
        if !matches!(expr, Expr::Call(..)) || !self.try_add(function, expr, Kind::Repeated, |_| true) {
            expr.for_each_child(|child| self.everywhere(function, child));
        }
    }

    /// If the expression `is_searched`, its value goes to code that chooses.
    fn shared(&mut self, function: Global, expr: &Expr, is_searched: bool) {
        let facts = self.surveyor.facts;
        let is_worth = |survey: &Survey| survey.loops > 0;
        let chooses = || facts.expr(expr).head.intersects(Effects::CHOOSES | Effects::BINDS);
        let given: Vec<&Expr> = match expr {
            Expr::Call(name, args)
                if facts.result(*name).head.intersects(Effects::CHOOSES | Effects::BINDS) =>
            {
                args.iter().collect()
            }
            Expr::Primitive(primitive, args, _) if primitive.is_runtime("prim_unify") && chooses() => {
                args.iter().collect()
            }
            Expr::Let(_, value, _) if is_searched => vec![value],
            _ => Vec::new(),
        };
        given.into_iter().for_each(|arg| _ = self.try_add(function, arg, Kind::Shared, is_worth));
        if let Expr::Call(name, args) = expr
            && facts.recursion(*name).is_some()
            && self.surveyor.program.functions[name].body.is_within(EXPRESSION_LIMIT)
            && self.gates.sites.get(&function).is_some_and(|sites| sites.given_argument(args).is_some())
        {
            self.gates.given.insert(*name);
        }
        let is_searched = is_searched || matches!(expr, Expr::Primitive(it, ..) if it.is_search());
        expr.for_each_child(|child| {
            if !self.has_gate(function, child) {
                self.shared(function, child, is_searched);
            }
        });
    }

    fn is_demanded(&self, function: Global, position: usize) -> bool {
        self.surveyor.demands.get(&function).is_some_and(|all| all.iter().any(|it| it.0 == position))
    }

    /// Whether its strict code has a loop that builds up what the loop's result is not made of.
    fn may_overwork(&mut self, expr: &Expr) -> bool {
        let Some(survey) = expr.is_within(EXPRESSION_LIMIT).then(|| self.surveyor.survey(expr)).flatten()
        else {
            return false;
        };
        let is_loop =
            |node: &Expr| matches!(node, Expr::Call(it, _) if self.surveyor.facts.recursion(*it).is_some());
        survey.functions.iter().any(|&name| {
            let function = &self.surveyor.program.functions[&name];
            loops::steps(name, function).iter().any(|step| {
                step.expr.contains(is_loop)
                    && !self.is_demanded(name, step.position)
                    && !loops::needs_at_end(name, &function.body, function.params[step.position])
            })
        })
    }

    fn accumulators(&mut self, name: Global, function: &Function) {
        let usage = self.uses.get(&name).copied();
        let is_producer =
            function.body.contains(|node| matches!(node, Expr::Con(..)) && self.recurs(name, node));
        for Step { position, expr: step, is_last_call, is_whole } in loops::steps(name, function) {
            // What only feeds itself is never needed.
            let param = function.params[position];
            if function.body.uses_of(param) == step.uses_of(param) {
                continue;
            }
            let is_demanded = is_whole && self.is_demanded(name, position);
            // What a producer takes apart is its input.
            if is_demanded && !is_last_call || self.recurs(name, step) {
                continue;
            }
            let is_used_at_end =
                loops::needs_at_end(name, &function.body, param) && !loops::may_discard(step, param);
            let is_needed = is_demanded || is_whole && is_used_at_end;
            let is_walked = usage == Some(Use::Whole) && (is_demanded || is_used_at_end || is_producer);
            let allowance = if is_walked && !self.may_overwork(step) {
                WALKED_STEP_ALLOWANCE
            } else if is_needed {
                STEP_ALLOWANCE
            } else {
                0
            };
            let is_worth = |survey: &Survey| survey.loops > 0 && survey.suspends;
            let has_gate =
                usage != Some(Use::Front) && self.try_add(name, step, Kind::Accumulator(allowance), is_worth);
            if !has_gate && !is_demanded && is_used_at_end {
                let link = if allowance > 0 { NEEDED_LINK_ALLOWANCE } else { LINK_ALLOWANCE };
                self.chain(name, step, Batch { links: BATCH, allowance: link });
            }
        }
    }

    /// For a function that is given its own result: each element may rest on several before it,
    /// so one thunk among them would spread to all.
    fn elements(&mut self, name: Global, function: &Function) {
        let mut fields = Vec::new();
        function.body.walk(&mut |node| {
            if let Expr::Con(_, args) = node
                && self.recurs(name, node)
            {
                fields
                    .extend(args.iter().filter(|it| {
                        !matches!(it, Expr::Var(_)) && !it.is_value() && !self.recurs(name, it)
                    }));
            }
        });
        fields
            .into_iter()
            .for_each(|field| self.chain(name, field, Batch { links: 1, allowance: ELEMENT_ALLOWANCE }));
    }

    fn chain(&mut self, function: Global, step: &Expr, batch: Batch) {
        if self.surveyor.makes_variables
            && may_stay_lazy(step)
            && !self.surveyor.facts.expr(step).head.intersects(Effects::IMPURE)
        {
            self.add(function, step, Kind::Chain(batch));
        }
    }
}

/// A counter hardly ever does, and is not worth a place among the gates.
fn may_stay_lazy(step: &Expr) -> bool {
    !matches!(step, Expr::Primitive(_, operands, _) if operands.iter().all(|it| it.is_within(1)) && operands.iter().any(Expr::is_value))
}
