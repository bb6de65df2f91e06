//! The strategies that look at the whole goal between steps, to simplify it or to choose a position. The
//! goal is data: a list of equations, which `stepwise.pl` or `positions.pl` works through.
//!
//! Each function has a predicate for one narrowing step. After the arguments it takes the pending call,
//! which it replaces by a right side, and the equations before and after it has put conditions in front.

use super::emit::{self, Emitter};
use super::matching::{self, Inspection, Row, inspected_position};
use super::resolution::{CHECKED_UNIFY, irreducibility};
use super::{GoalCode, Strategy, answer, rewriting};
use crate::ir::prolog::{CONS, Clause, Goal, Term};
use crate::rule_file::{self, Equality, Equation, Rule, Symbol};

pub(super) fn translate(emitter: &mut Emitter) -> Option<GoalCode> {
    let (request, strategy) = (emitter.request, emitter.request.method.strategy);
    let function = match strategy {
        Strategy::LazySimplify | Strategy::Outer => on_demand,
        Strategy::LazyUnify => by_equations,
        _ => by_unification,
    };
    request.functions.iter().for_each(|&symbol| function(symbol, emitter));
    emitter.add_dispatch("narrow_call", 3, "The narrowing steps of a pending call", emitter.own_predicates());
    if strategy.simplifies() {
        rewriting::translate(emitter);
    }

    let query = request.query?;
    let (mut body, mut answer) = (solve(&query.equations, emitter), answer(query));
    let rules = || request.functions.iter().flat_map(|&symbol| request.system.rules_of(symbol));
    if matches!(
        strategy,
        Strategy::LazyUnify | Strategy::Simple | Strategy::Lse | Strategy::Outermost | Strategy::Outer
    ) {
        let mut fact = |symbol: Symbol| {
            let call = emit::applied(symbol, emitter.fresh_terms("x", symbol.arity));
            Clause::fact(Term::compound("is_call", [call]))
        };
        let facts = request.functions.iter().map(|&symbol| fact(symbol)).collect();
        emitter.add_table("is_call", 1, "The functions", facts);
    }
    if strategy == Strategy::Outermost {
        let fact = |rule: &Rule| {
            let [call, left] = [emitter.root_of(&rule.left()), emit::term(&rule.left())];
            let body = vec![Goal::call(CHECKED_UNIFY, [call.clone(), left])];
            Clause { head: Term::compound("unifies_with_rule", [call]), body }
        };
        let clauses = rules().map(fact).collect();
        emitter.add_table("unifies_with_rule", 1, "The left sides", clauses);
    }
    if strategy == Strategy::Lse {
        let clause = |rule: &Rule| {
            let (limit, place) = (emitter.fresh("limit"), place(rule));
            let body =
                [vec![Goal::call("<", [place, limit.clone()])], solve(&rule.conditions, emitter)].concat();
            Clause { head: Term::compound("is_earlier_redex", [emit::term(&rule.left()), limit]), body }
        };
        let clauses = rules().map(clause).collect();
        emitter.add_table(
            "is_earlier_redex",
            2,
            "The ground calls that a rule before some place rewrites",
            clauses,
        );
    }
    if strategy == Strategy::LazyUnify {
        let solved = std::mem::replace(&mut answer, emitter.fresh("answer"));
        body.push(Goal::call("answer_in_normal_form", [solved, answer.clone()]));
    } else if strategy.equality() == Equality::Ordinary {
        let redexes =
            rules().map(|rule| (emit::term(&rule.left()), solve(&rule.conditions, emitter))).collect();
        body.push(irreducibility(&answer, redexes, emitter));
    }
    Some(GoalCode { body, answer })
}

/// A number that orders the rules.
fn place(rule: &Rule) -> Term {
    Term::int(rule.span.start as usize + 1)
}

fn solve(equations: &[Equation], emitter: &mut Emitter) -> Vec<Goal> {
    let (solver, options): (_, &[&str]) = match emitter.request.method.strategy {
        Strategy::LazySimplify => ("narrow_lazily", &[]),
        Strategy::LazyUnify => ("unify_lazily", &[]),
        Strategy::Normalizing => ("narrow_innermost", &["narrow_or_leave"]),
        Strategy::NormalizingInnermost => ("narrow_innermost", &["narrow_pending"]),
        Strategy::Simple => ("narrow_anywhere", &[]),
        Strategy::BasicAny => ("narrow_basic", &["any_call"]),
        Strategy::LeftToRight => ("narrow_basic", &["call_from_left"]),
        Strategy::Lse => ("narrow_lse", &[]),
        Strategy::Outermost => ("narrow_outermost", &[]),
        Strategy::Outer => ("narrow_outer", &[]),
        other => unreachable!("`{}` is not stepwise", other.name()),
    };
    let mut body = Vec::new();
    let list = Term::list(delayed_equations(equations, emitter, &mut body));
    let args = [list].into_iter().chain(options.iter().copied().map(Term::atom));
    body.extend((!equations.is_empty()).then(|| Goal::call(solver, args)));
    body
}

fn delayed_equations(equations: &[Equation], emitter: &mut Emitter, body: &mut Vec<Goal>) -> Vec<Term> {
    equations
        .iter()
        .map(|it| Term::compound("=", it.sides().map(|side| emitter.delayed(side, body))))
        .collect()
}

/// The last three arguments and the goals of a step, which puts `first` and the conditions in front.
fn step(rule: &Rule, mut first: Vec<Term>, emitter: &mut Emitter) -> (Vec<Term>, Vec<Goal>) {
    let (pending, rest) = (emitter.fresh("pending"), emitter.fresh("rest"));
    let mut body = emitter.narrowing_step(rule);
    first.extend(delayed_equations(&rule.conditions, emitter, &mut body));
    let right = emitter.delayed(&rule.right, &mut body);
    body.push(Goal::call("replace_call", [pending.clone(), right]));
    let next = first.into_iter().rfold(rest.clone(), |tail, head| Term::compound(CONS, [head, tail]));
    (vec![pending, rest, next], body)
}

/// A rule stays with a call while the arguments that it demands are narrowed.
fn on_demand(symbol: Symbol, emitter: &mut Emitter) {
    let system = emitter.system;
    let row = |rule: &Rule| {
        let (patterns, repetitions) = rule.linear_patterns(emitter.supply);
        let first = repetitions.iter().map(|it| Term::compound("=", it.sides().map(emit::term))).collect();
        let (further, body) = step(rule, first, emitter);
        Row { patterns, further, body }
    };
    let rows = system.rules_of(symbol).iter().map(row).collect();
    matching::compile(symbol, emitter.predicate(symbol), rows, Inspection::Narrow, emitter);
}

/// The arguments hold no pending call, so they are unified with the head. For `lse` the place of the rule
/// comes before the equations.
fn by_unification(symbol: Symbol, emitter: &mut Emitter) {
    let (system, name) = (emitter.system, emitter.predicate(symbol));
    let is_lse = emitter.request.method.strategy == Strategy::Lse;
    let has_overlap = is_lse && system.rules_overlap(symbol, emitter.supply);
    let clause = |rule: &Rule| {
        let (patterns, repetitions) = rule.linear_patterns(emitter.supply);
        let first = is_lse.then(|| if has_overlap { place(rule) } else { Term::int(0) });
        let (further, goals) = step(rule, Vec::from_iter(first), emitter);
        let body = [emit::relate(CHECKED_UNIFY, &repetitions), goals].concat();
        Clause { head: Term::Compound(name, [emit::terms(&patterns), further].concat()), body }
    };
    let clauses = system.rules_of(symbol).iter().map(clause).collect();
    emitter.add(symbol, clauses);
}

/// An argument and its pattern become an equation. A function in a pattern is never narrowed. The
/// first argument of the table is the root of the first inspected argument if that is known.
fn by_equations(symbol: Symbol, emitter: &mut Emitter) {
    let (rules, name) = (emitter.system.rules_of(symbol), emitter.predicate(symbol));
    let position = inspected_position(rules);
    let table = position.map_or(name, |_| emitter.helper(symbol, "rules"));
    if let Some(at) = position {
        let (args, key) = (emitter.fresh_terms("x", symbol.arity + 3), emitter.fresh("key"));
        let index = Goal::call("known_root", [args[at].clone(), key.clone()]);
        let body = vec![index, Goal::call(table, [vec![key], args.clone()].concat())];
        emitter.add(symbol, vec![Clause { head: Term::Compound(name, args), body }]);
    }
    let clause = |rule: &Rule| {
        let (patterns, mut equations) = rule.linear_patterns(emitter.supply);
        let key = position.map(|at| emitter.root_of(&patterns[at]));
        let mut inspected = Vec::new();
        let mut parameter = |pattern: rule_file::Term| {
            if pattern.is_variable() {
                return emit::term(&pattern);
            }
            let arg = emitter.supply.var("x");
            inspected.push(Equation { left: rule_file::Term::Var(arg), right: pattern });
            Term::Var(arg)
        };
        let args: Vec<Term> = patterns.into_iter().map(&mut parameter).collect();
        let mut body = emit::relate("may_unify", &inspected);
        equations.splice(..0, inspected);
        let first = equations.iter().map(|equation| Term::compound("=", equation.sides().map(emit::term)));
        let (further, goals) = step(rule, first.collect(), emitter);
        body.extend(goals);
        Clause { head: Term::compound(table, key.into_iter().chain(args).chain(further)), body }
    };
    let clauses = rules.iter().map(clause).collect();
    emitter.add(symbol, clauses);
}
