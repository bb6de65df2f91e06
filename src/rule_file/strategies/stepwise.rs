//! `lazy-simplify`, `lazy-unify` and `normalizing`. These simplify the whole goal between steps, so the
//! goal is data: a list of equations, which `stepwise.pl` works through.
//!
//! Each function has a predicate for one narrowing step. After the arguments it takes the pending call,
//! which it replaces by a right side, and the equations before and after it has put conditions in front.

use super::emit::{self, Emitter};
use super::matching::{self, Inspection, Row, inspected_position};
use super::resolution::{CHECKED_UNIFY, irreducibility};
use super::{GoalCode, Strategy, answer, rewriting};
use crate::ir::prolog::{CONS, Clause, Goal, Term};
use crate::rule_file::{self, Equation, Rule, Symbol};

pub(super) fn translate(emitter: &mut Emitter) -> Option<GoalCode> {
    let (request, strategy) = (emitter.request, emitter.request.method.strategy);
    let (function, solver): (fn(Symbol, &mut Emitter), _) = match strategy {
        Strategy::LazySimplify => (on_demand, "narrow_lazily"),
        Strategy::LazyUnify => (by_equations, "unify_lazily"),
        _ => (by_unification, "narrow_innermost"),
    };
    request.functions.iter().for_each(|&symbol| function(symbol, emitter));
    emitter.add_dispatch("narrow_call", 3, "The narrowing steps of a pending call", emitter.own_predicates());
    rewriting::translate(emitter);

    let query = request.query?;
    let (mut body, mut answer) = (solve(solver, &query.equations, emitter), answer(query));
    if strategy == Strategy::Normalizing {
        let rules = request.functions.iter().flat_map(|&symbol| request.system.rules_of(symbol));
        let redexes =
            rules.map(|rule| (emit::term(&rule.left()), solve(solver, &rule.conditions, emitter))).collect();
        body.push(irreducibility(&answer, redexes, emitter));
    } else if strategy == Strategy::LazyUnify {
        let fact = |&symbol: &Symbol| {
            Clause::fact(Term::compound(
                "is_call",
                [emit::applied(symbol, emitter.fresh_terms("x", symbol.arity))],
            ))
        };
        let facts = request.functions.iter().map(fact).collect();
        emitter.add_table("is_call", 1, "The functions", facts);
        let solved = std::mem::replace(&mut answer, emitter.fresh("answer"));
        body.push(Goal::call("answer_in_normal_form", [solved, answer.clone()]));
    }
    Some(GoalCode { body, answer })
}

fn solve(solver: &str, equations: &[Equation], emitter: &mut Emitter) -> Vec<Goal> {
    let mut body = Vec::new();
    let list = Term::list(delayed_equations(equations, emitter, &mut body));
    body.extend((!equations.is_empty()).then(|| Goal::call(solver, [list])));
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
    let mut body = emitter.narrowing_step(rule.symbol);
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
        let (further, body) = step(rule, Vec::new(), emitter);
        Row { patterns: rule.patterns.clone(), further, body }
    };
    let rows = system.rules_of(symbol).iter().map(row).collect();
    matching::compile(symbol, emitter.predicate(symbol), rows, Inspection::Narrow, emitter);
}

/// The arguments hold no pending call, so they are unified with the head.
fn by_unification(symbol: Symbol, emitter: &mut Emitter) {
    let (system, name) = (emitter.system, emitter.predicate(symbol));
    let clause = |rule: &Rule| {
        let (patterns, repetitions) = rule.linear_patterns(emitter.supply);
        let (further, goals) = step(rule, Vec::new(), emitter);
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
