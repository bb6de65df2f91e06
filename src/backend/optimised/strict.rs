//! Code that evaluates everything at once, and the gates through which lazy code enters it.
//!
//! ```text
//! map f (x:xs) = f x : map f xs        'map@strict'([X|Xs], R) :- f(X, H), R = [H|T], 'map@strict'(Xs, T).
//! ```
//!
//! A gate runs such code within a limit on inferences. If that fails, raises an error, waits or reaches the
//! limit, all that it has done is undone, and the lazy code runs. Otherwise it has found the value that lazy
//! code would, since [`super::gates`] admits nothing that chooses, binds a variable or acts.
//! `runtime-pl/evaluation/gates.pl` sets the limits.
//!
//! A result may be built from the top down, because nothing sees it before the gate has passed it.

use super::gates::{Batch, Gate, Kind, given_of, strict_of};
use super::macros::Macro;
use super::scope::Value;
use super::states::TermState;
use super::{Generator, Variant};
use crate::ir::core::{Expr, Mode};
use crate::ir::prolog::{Goal, Term};
use crate::support::name::Global;

fn either((term, [passed, failed]): (Term, [TermState; 2])) -> Value {
    Value { term, state: passed.or(failed) }
}

impl<'c> Generator<'c, '_> {
    /// Strict code stays among strict variants, and the variant for given data in itself.
    pub(super) fn variant_to_call(&mut self, name: Global) -> Global {
        if self.is_strict {
            self.states.request(strict_of(name));
            return strict_of(name);
        }
        if self.function.variant == Some(Variant::Given) && name == self.function.source_function {
            return self.function.name;
        }
        name
    }

    /// A search over data that a gate has evaluated goes on in a variant that need not look for thunks in it.
    pub(super) fn call_by_outcome(
        &mut self,
        name: Global,
        args: &'c [Expr],
        result: &Term,
    ) -> Option<TermState> {
        let position =
            self.function.gates?.given_argument(args).filter(|_| self.context.gates.given.contains(&name))?;
        args.iter().for_each(|arg| self.make_inputs(arg));
        let (term, states) =
            self.through_gate(&args[position], |this, gate| this.attempted(&args[position], gate))?;
        self.states.request(given_of(name));
        let calls = [(given_of(name), states[0]), (name, states[1])];
        let [(passed, first), (failed, second)] = calls.map(|(callee, state)| {
            let mut values = vec![None; args.len()];
            values[position] = Some(Value { term: term.clone(), state });
            self.block(|this| this.call_with(callee, args, values, result))
        });
        let thunk = Term::compound("thunk", ["call", "value"].map(|name| self.target.fresh(name)));
        let is_thunk = vec![Goal::call("nonvar", [term.clone()]), Goal::unify(term, thunk)];
        self.goals.push(Goal::If(is_thunk, failed, passed));
        Some(first.or(second))
    }

    /// Binds the result before the last goal, which may then be a last call.
    pub(super) fn build_downwards(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        let before = self.goals.len();
        let Value { term, state } = self.suspend(expr);
        let is_call = matches!(self.goals[before..].last(), Some(Goal::Call(Term::Compound(name, _))) if name.contains("@strict"))
            || matches!(self.goals[before..].last(), Some(Goal::If(..)));
        self.goals.insert(self.goals.len() - usize::from(is_call), Goal::unify(result.clone(), term));
        state
    }

    /// Writes the code of the expression's gate, if it has one here.
    fn through_gate<T>(
        &mut self,
        expr: &'c Expr,
        write: impl FnOnce(&mut Self, Gate) -> Option<T>,
    ) -> Option<T> {
        let gate = self.function.gates?.at(expr)?;
        let is_plain = !self.is_strict
            && !self.speculation.needs_unfinished(expr)
            && (matches!(gate.kind, Kind::Chain(_)) || !self.speculation.is_running_ahead());
        if !is_plain || self.entered_gates.contains(&gate.number) {
            return None;
        }
        self.entered_gates.push(gate.number);
        let written = write(self, gate);
        self.entered_gates.pop();
        written
    }

    /// For an expression whose value is needed now.
    pub(super) fn needed(&mut self, expr: &'c Expr, result: &Term) -> Option<TermState> {
        self.through_gate(expr, |this, gate| {
            let allowance = match gate.kind {
                Kind::Repeated => 0,
                Kind::Accumulator(allowance) => allowance,
                Kind::Chain(_) => return None,
                Kind::Shared => {
                    let value = either(this.attempted(expr, gate)?);
                    let Value { term, state } = this.settle(value, Mode::Flexible, Macro::Force);
                    this.goals.push(Goal::unify(result.clone(), term));
                    return Some(state);
                }
            };
            let [strict, lazy] = [true, false].map(|is_strict| this.suspended_call(expr, is_strict));
            let (limits, calls) =
                ([gate.number, allowance].map(Term::int), [strict.term, lazy.term, result.clone()]);
            this.goals.push(match this.context.checks_facts {
                true => Goal::call("through_open_gate", calls),
                false => Goal::call("needed_through_gate", limits.into_iter().chain(calls)),
            });
            Some(strict.state.or(lazy.state))
        })
    }

    /// For an expression whose value may be needed later.
    pub(super) fn early(&mut self, expr: &'c Expr) -> Option<Value> {
        self.through_gate(expr, |this, gate| match gate.kind {
            Kind::Chain(batch) => Some(this.shortened(expr, gate.number, batch)),
            _ => this.attempted(expr, gate).map(either),
        })
    }

    /// The expression's value or its thunk, with the state of each.
    fn attempted(&mut self, expr: &'c Expr, gate: Gate) -> Option<(Term, [TermState; 2])> {
        let mut args = vec![Term::int(gate.number)];
        let predicate = match gate.kind {
            Kind::Repeated | Kind::Chain(_) => return None,
            Kind::Shared => "shared_through_gate",
            Kind::Accumulator(allowance) => {
                args.push(Term::int(allowance));
                "early_through_gate"
            }
        };
        let (strict, lazy, term) =
            (self.suspended_call(expr, true), self.thunk(expr), self.target.fresh("t"));
        args.extend([strict.term, lazy.term, term.clone()]);
        self.goals.push(Goal::call(predicate, args));
        Some((term, [strict.state, lazy.state]))
    }

    /// The next link of a chain of thunks, which is evaluated now and then so that it stays short.
    fn shortened(&mut self, expr: &'c Expr, number: usize, batch: Batch) -> Value {
        let Value { term, state } = self.postponed(expr);
        let term = self.named(term);
        if state.thunk {
            let shorten = Goal::call(
                "shorten_chain",
                [number, batch.links, batch.allowance].map(Term::int).into_iter().chain([term.clone()]),
            );
            self.goals.push(Goal::If(
                vec![Goal::call("compound", [term.clone()])],
                vec![shorten],
                Vec::new(),
            ));
        }
        Value { term, state }
    }
}
