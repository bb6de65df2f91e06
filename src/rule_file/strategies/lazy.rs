//! `lazy`: a clause for each rule, which evaluates the arguments that it inspects from left to right and
//! gives a head normal form.
//!
//! ```text
//! s(M) + N = s(M + N).      '+@rules'(s(_), X, N, R) :-
//!                               force_call(X), X = s(M), delay_call(M + N, T), R = s(T).
//! ```
//!
//! The first argument is the root of the first inspected argument if that is known, for the index.
//!
//! `outermost-resolution` has the same runtime: a pending call is a literal with its produced variable. But
//! a clause unifies its whole head first, the result too, and then proves the literals whose variables that
//! has met.
//!
//! ```text
//! '+@rules'(s(_), X, N, s(T)) :- unify_head([X = s(M)], Needed), prove_needed(Needed), delay_call(M + N, T).
//! ```

use super::emit::{self, ANY, Emitter, applied, commit_if};
use super::matching::{inspected_position, tests};
use super::{GoalCode, Strategy, answer};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::rule_file::{self, Equation, Rule, Symbol};

pub(super) fn translate(emitter: &mut Emitter) -> Option<GoalCode> {
    let request = emitter.request;
    request.functions.iter().for_each(|&symbol| function(symbol, emitter));
    emitter.add_dispatch(
        "evaluate_call",
        1,
        "The head normal forms of a pending call",
        emitter.own_predicates(),
    );
    request.query.map(|query| GoalCode { body: solve(&query.equations, emitter), answer: answer(query) })
}

fn function(symbol: Symbol, emitter: &mut Emitter) {
    let rules = emitter.system.rules_of(symbol);
    let name = emitter.rules_predicate(symbol, true, |args, call| {
        let lefts = Term::list(rules.iter().map(|rule| Term::list(rule.patterns.iter().map(outline))));
        Goal::call("rewrite_on_demand", [lefts, Term::atom("force_into"), Term::list(args.to_vec()), call])
    });
    let position = inspected_position(rules).filter(|_| rules.len() > 1);
    let has_alternatives = rules.len() > 1 || !rules[0].conditions.is_empty();
    let free = (emitter.request.method.dynamic_cut && has_alternatives).then(|| emitter.fresh("free"));
    let ticket = (free.is_some() && emitter.is_interruptible()).then(|| emitter.fresh("ticket"));
    let cut: Vec<Term> = free.iter().chain(&ticket).cloned().collect();
    let mut table = name;
    if position.is_some() || free.is_some() {
        table = emitter.helper(symbol, "rules");
        let (args, key) =
            (emitter.fresh_terms("x", symbol.arity + 1), position.map(|_| emitter.fresh("key")));
        let collect =
            |free| Goal::call("free_variables_in", [Term::list(args[..symbol.arity].to_vec()), free]);
        let mut body = Vec::from_iter(free.clone().map(collect));
        body.extend(ticket.map(|ticket| Goal::call("new_ticket", [ticket])));
        body.extend(
            position.zip(key.clone()).map(|(at, key)| Goal::call("known_root", [args[at].clone(), key])),
        );
        body.push(Goal::call(table, key.into_iter().chain(cut.clone()).chain(args.clone())));
        emitter.add(symbol, vec![Clause { head: Term::Compound(name, args), body }]);
    }
    let clause = |rule: &Rule| {
        let key = position.map(|at| emitter.root_of(&rule.patterns[at]));
        let (args, body) = match emitter.request.method.strategy {
            Strategy::OutermostResolution => resolving(rule, emitter),
            _ => inspecting(rule, &cut, emitter),
        };
        Clause { head: Term::compound(table, key.into_iter().chain(cut.clone()).chain(args)), body }
    };
    let clauses = rules.iter().map(clause).collect();
    emitter.add(symbol, clauses);
}

/// A pattern without its variables.
fn outline(pattern: &rule_file::Term) -> Term {
    pattern
        .symbol()
        .map_or(Term::atom(ANY), |symbol| applied(symbol, pattern.args().iter().map(outline).collect()))
}

/// The arguments and the body of a clause of `lazy`. For the dynamic cut, `cut` has the list of the variables
/// that the call had at its start, and may have a ticket.
fn inspecting(written: &Rule, cut: &[Term], emitter: &mut Emitter) -> (Vec<Term>, Vec<Goal>) {
    let (rule, result, mut body) = (written.left_linear(emitter.supply), emitter.fresh("result"), Vec::new());
    let args = tests(&rule.patterns, "force_call", emitter, &mut body);
    body.extend(emitter.narrowing_step(written));
    body.extend(solve(&rule.conditions, emitter));
    body.extend(
        cut.first().map(|free| commit_if(Goal::call("are_unbound", [free.clone()]), cut.get(1).cloned())),
    );
    evaluate(&rule.right, result.clone(), emitter, &mut body);
    ([args, vec![result]].concat(), body)
}

/// The same for `outermost-resolution`.
fn resolving(written: &Rule, emitter: &mut Emitter) -> (Vec<Term>, Vec<Goal>) {
    let (rule, needed, mut pairs) =
        (written.left_linear(emitter.supply), emitter.fresh("needed"), Vec::new());
    let mut parameter = |pattern: &rule_file::Term| {
        if pattern.is_variable() {
            return emit::term(pattern);
        }
        let arg = emitter.fresh("x");
        pairs.push(Term::compound("=", [arg.clone(), emit::term(pattern)]));
        arg
    };
    let args: Vec<Term> = rule.patterns.iter().map(&mut parameter).collect();
    let mut body = emitter.narrowing_step(written);
    if !pairs.is_empty() {
        body.insert(0, Goal::call("unify_head", [Term::list(pairs), needed.clone()]));
        body.push(Goal::call("prove_needed", [needed]));
    }
    body.extend(solve(&rule.conditions, emitter));
    let result = if rule.right.is_variable() || emitter.system.called(&rule.right).is_some() {
        let result = emitter.fresh("result");
        evaluate(&rule.right, result.clone(), emitter, &mut body);
        result
    } else {
        emitter.delayed(&rule.right, &mut body)
    };
    ([args, vec![result]].concat(), body)
}

fn evaluate(term: &rule_file::Term, result: Term, emitter: &mut Emitter, body: &mut Vec<Goal>) {
    if let Some(function) = emitter.system.called(term) {
        let args = emitter.delayed_all(term.args(), body);
        return body.push(Goal::Call(Term::Compound(emitter.predicate(function), args).extended(result)));
    }
    let value = emitter.delayed(term, body);
    body.push(if term.is_variable() {
        Goal::call("force_into", [value, result])
    } else {
        Goal::unify(result, value)
    });
}

fn solve(equations: &[Equation], emitter: &mut Emitter) -> Vec<Goal> {
    let mut body = Vec::new();
    for Equation { left, right } in equations {
        let is_call = emitter.system.called(left).is_some();
        let value = if is_call { emitter.fresh("value") } else { emitter.delayed(left, &mut body) };
        if is_call {
            evaluate(left, value.clone(), emitter, &mut body);
        }
        let other = emitter.delayed(right, &mut body);
        body.push(Goal::call(
            if is_call && other.is_atomic() { "=" } else { "strictly_equal" },
            [value, other],
        ));
    }
    body
}
