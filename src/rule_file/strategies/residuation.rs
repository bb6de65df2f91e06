//! `residuation`: a predicate is its flattened clauses. A function has a clause that matches for each
//! rule, and a last one that waits, with `when/2`, for the variables that keep a rule from matching.
//!
//! Every predicate has one more argument, the record of the waiting calls that `residuate.pl` keeps.

use super::emit::{self, Emitter, commit_if};
use super::matching::{inspected_position, tests};
use super::resolution::CHECKED_UNIFY;
use super::{GoalCode, answer};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::rule_file::flat::{self, Flattener, Style};
use crate::rule_file::{self, Equation, Rule, Symbol};
use crate::support::name::Name;

pub(super) fn translate(emitter: &mut Emitter) -> Option<GoalCode> {
    let (request, waiting) = (emitter.request, emitter.fresh("waiting"));
    let mut generator = Generator { emitter, waiting: waiting.clone() };
    for &function in request.functions {
        if request.system.is_predicate(function) {
            generator.predicate(function)
        } else {
            generator.function(function)
        }
    }
    let query = request.query?;
    let mut body = vec![Goal::call("nothing_waiting", [waiting.clone()])];
    body.extend(generator.solve(&query.equations));
    body.push(Goal::call("all_resumed", [waiting]));
    Some(GoalCode { body, answer: answer(query) })
}

struct Generator<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    waiting: Term,
}

impl Generator<'_, '_> {
    fn call(&self, name: Name, args: Vec<Term>) -> Term {
        Term::Compound(name, args).extended(self.waiting.clone())
    }

    fn flattener(&mut self) -> Flattener<'_> {
        Flattener { system: self.emitter.system, style: Style::Resolution, supply: self.emitter.supply }
    }

    fn goals(&self, goals: &[flat::Goal]) -> Vec<Goal> {
        let goal = |goal: &flat::Goal| match goal {
            flat::Goal::Call(symbol, args) => {
                Goal::Call(self.call(self.emitter.predicate(*symbol), emit::terms(args)))
            }
            flat::Goal::Unify(left, right) => Goal::call(CHECKED_UNIFY, [left, right].map(emit::term)),
        };
        goals.iter().map(goal).collect()
    }

    fn solve(&mut self, equations: &[Equation]) -> Vec<Goal> {
        let goals = self.flattener().equations(equations);
        self.goals(&goals)
    }

    fn predicate(&mut self, symbol: Symbol) {
        let (system, name) = (self.emitter.system, self.emitter.predicate(symbol));
        let clause = |rule: &Rule| {
            let (patterns, repetitions) = rule.linear_patterns(self.emitter.supply);
            let unify = emit::relate(CHECKED_UNIFY, &repetitions);
            let body = [unify, self.emitter.narrowing_step(rule), self.solve(&rule.conditions)].concat();
            Clause { head: self.call(name, emit::terms(&patterns)), body }
        };
        let clauses = system.rules_of(symbol).iter().map(clause).collect();
        self.emitter.add(symbol, clauses);
    }

    /// The first argument of the table is the root of the first inspected argument, for the index.
    fn function(&mut self, symbol: Symbol) {
        let (rules, table) = (self.emitter.system.rules_of(symbol), self.emitter.helper(symbol, "rules"));
        let (args, key) = (self.emitter.fresh_terms("x", symbol.arity + 1), self.emitter.fresh("key"));
        let call = self.call(self.emitter.predicate(symbol), args.clone());
        let has_conditions = rules.iter().any(|rule| !rule.conditions.is_empty());
        let ticket =
            (has_conditions && self.emitter.is_interruptible()).then(|| self.emitter.fresh("ticket"));
        let keyed =
            self.call(table, [vec![key.clone()], Vec::from_iter(ticket.clone()), args.clone()].concat());
        let position = inspected_position(rules);
        let mut body = Vec::from_iter(position.map(|at| Goal::call("matching_key", [args[at].clone(), key])));
        body.extend(ticket.clone().map(|ticket| Goal::call("new_ticket", [ticket])));
        body.push(Goal::Call(keyed.clone()));
        self.emitter.add(symbol, vec![Clause { head: call.clone(), body }]);

        let mut clauses: Vec<Clause> =
            rules.iter().map(|rule| self.rule(rule, table, position, ticket.clone())).collect();
        let sides = Term::list(rules.iter().map(|rule| self.left_side(rule)).collect::<Vec<_>>());
        let site = Term::atom(format!("a call of `{symbol}`"));
        let wait = [sides, Term::list(args[..symbol.arity].to_vec()), site, call, self.waiting.clone()];
        clauses.push(Clause { head: keyed, body: vec![Goal::call("residuate", wait)] });
        self.emitter.add(symbol, clauses);
    }

    fn left_side(&mut self, rule: &Rule) -> Term {
        let (patterns, repetitions) = rule.linear_patterns(self.emitter.supply);
        let pairs = repetitions.iter().map(|equation| Term::compound("=", equation.sides().map(emit::term)));
        Term::compound("-", [Term::list(emit::terms(&patterns)), Term::list(pairs)])
    }

    fn rule(&mut self, rule: &Rule, table: Name, position: Option<usize>, ticket: Option<Term>) -> Clause {
        let (patterns, repetitions) = rule.linear_patterns(self.emitter.supply);
        let key = match position {
            Some(at) => self.emitter.root_of(&patterns[at]),
            None => self.emitter.fresh("key"),
        };
        let mut body = Vec::new();
        let args = tests(&patterns, "nonvar", self.emitter, &mut body);
        body.extend(emit::relate("==", &repetitions));
        body.extend(self.commitment(rule, &args, ticket.clone()));
        let result = self.result(&rule.right, &mut body);
        Clause {
            head: self.call(table, [vec![key], Vec::from_iter(ticket), args, vec![result]].concat()),
            body,
        }
    }

    /// A call is rewritten once. A condition settles that only if it holds with nothing guessed or waiting.
    fn commitment(&mut self, rule: &Rule, args: &[Term], ticket: Option<Term>) -> Vec<Goal> {
        if rule.conditions.is_empty() {
            let take = ticket.map(|ticket| Goal::call("take_ticket", [ticket]));
            return [vec![Goal::call("!", [])], Vec::from_iter(take), self.emitter.step(rule)].concat();
        }
        let mut goals = [self.emitter.narrowing_step(rule), self.solve(&rule.conditions)].concat();
        let extra = rule.extra_variables();
        if !rule.right.occurrences().any(|var| extra.contains(&var)) {
            let state = self.emitter.fresh("state");
            goals.insert(
                0,
                Goal::Call(
                    self.call("residual_state".into(), vec![Term::list(args.to_vec()), state.clone()]),
                ),
            );
            let is_last =
                self.emitter.system.rules_of(rule.symbol).last().is_some_and(|it| std::ptr::eq(it, rule));
            let outer = (ticket.is_some() && !is_last).then(|| self.emitter.fresh("meter"));
            goals.push(commit_if(Goal::Call(self.call("same_residual_state".into(), vec![state])), ticket));
            if let Some(outer) = outer {
                goals.insert(0, Goal::call("keep_turn", [Term::list(args.to_vec()), outer.clone()]));
                goals.push(Goal::call("end_turn", [outer]));
            }
        }
        goals
    }

    /// The constructors of a right side meet the result before its calls are rewritten.
    fn result(&mut self, right: &rule_file::Term, body: &mut Vec<Goal>) -> Term {
        let mut goals = Vec::new();
        let mut result = self.flattener().term(right, &mut goals);
        if right.is_variable() || !result.is_variable() {
            let value =
                std::mem::replace(&mut result, rule_file::Term::Var(self.emitter.supply.var("result")));
            goals.insert(0, flat::Goal::Unify(result.clone(), value));
        }
        body.extend(self.goals(&goals));
        emit::term(&result)
    }
}
