//! Code for an expression whose value is needed now.

use super::Generator;
use super::facts::{Place, TermState};
use super::macros::Macro;
use super::scope::{Binding, Value};
use crate::backend::target::truth_value;
use crate::ir::core::{Expr, Mode, Primitive, Site};
use crate::ir::prolog::{Goal, Term};
use crate::support::name::{Global, Var};

impl<'c> Generator<'c, '_> {
    /// The head normal form of an expression.
    pub(super) fn evaluate(&mut self, expr: &'c Expr, mode: Mode) -> Value {
        let value = match expr {
            Expr::Var(var) => return self.evaluate_variable(*var, mode),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => return self.suspend(expr),
            Expr::Primitive(Primitive::UnifyScalars, operands, _) => return self.unify_scalars(operands),
            _ => {
                let term = self.target.fresh("h");
                self.scope.depth += 1;
                let state = self.evaluate_into(expr, &term);
                self.scope.depth -= 1;
                Value { term, state }
            }
        };
        self.settle(value, mode)
    }

    fn evaluate_variable(&mut self, var: Var, mode: Mode) -> Value {
        let value = match self.scope.get(var).clone() {
            Binding::Waiting(expr, _) => self.evaluate(expr, mode),
            Binding::Made(value) => self.settle(value, mode),
        };
        Value { state: value.state, term: self.remember(var, value) }
    }

    /// Evaluates a term if it may be a thunk, and waits for it if the mode asks for that.
    fn settle(&mut self, Value { term, state }: Value, mode: Mode) -> Value {
        let mode = if state.free { mode } else { Mode::Flexible };
        let settled = TermState { thunk: false, free: state.free && mode == Mode::Flexible };
        let state = if mode == Mode::Flexible { state } else { state.later(&self.target.features) };
        if state.thunk {
            let head = self.target.fresh(if let Term::Var(var) = term { var.name } else { "h".into() });
            self.force(term, state, mode, head.clone());
            return Value { term: head, state: settled };
        }
        if let Mode::Rigid(site) = mode {
            let wait = Goal::call("wait_for", [term.clone(), self.target.site(site)]);
            self.goals.push(Goal::If(vec![Goal::call("var", [term.clone()])], vec![wait], Vec::new()));
        }
        Value { term, state: settled }
    }

    /// `hnf/2` or `rigid/3`, with no call where there is nothing to do.
    pub(super) fn force(&mut self, term: Term, state: TermState, mode: Mode, head: Term) {
        let features = &self.target.features;
        let is_closed = !state.free && !features.concurrency && !features.abandons_thunks();
        let goal = match mode {
            _ if is_closed => Macro::Force.call([term, head]),
            Mode::Flexible => Macro::ForceOpen.call([term, head]),
            Mode::Rigid(site) => Macro::ForceRigid.call([term, self.target.site(site), head]),
        };
        self.goals.push(goal);
    }

    /// Binds `result` to the head normal form of an expression, and returns the state of that.
    pub(super) fn evaluate_into(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        let value = match expr {
            Expr::Var(var) => match self.scope.get(*var).clone() {
                Binding::Waiting(value, depth) if depth == self.scope.depth => {
                    return self.evaluate_into(value, result);
                }
                Binding::Made(Value { term, state }) if state.thunk => {
                    self.force(term, state, Mode::Flexible, result.clone());
                    return TermState { thunk: false, ..state };
                }
                _ => self.evaluate(expr, Mode::Flexible),
            },
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => self.suspend(expr),
            Expr::Call(name, args) => return self.call(*name, args, result),
            Expr::Apply(function, args) => return self.apply(function, args, result),
            Expr::Primitive(primitive, args, site) => return self.primitive(*primitive, args, *site, result),
            Expr::Let(var, value, body) => {
                self.scope.postpone(*var, value);
                return self.evaluate_into(body, result);
            }
            Expr::LetRec(bindings, body) => {
                self.recursive_let(bindings);
                return self.evaluate_into(body, result);
            }
            Expr::Free(vars, body) => {
                vars.iter()
                    .for_each(|&var| drop(self.introduce(var, TermState { thunk: false, free: true })));
                return self.evaluate_into(body, result);
            }
            Expr::Force(var, mode, value, body) => {
                let value = self.evaluate(value, *mode);
                self.remember(*var, value);
                return self.evaluate_into(body, result);
            }
            Expr::Choice(sides) => return self.choice(sides, result),
            Expr::Case(case) => return self.case(case, result),
            Expr::Fail => {
                self.goals.push(Goal::call("fail", []));
                return TermState::VALUE;
            }
        };
        self.goals.push(Goal::unify(result.clone(), value.term));
        value.state
    }

    fn call(&mut self, name: Global, args: &'c [Expr], result: &Term) -> TermState {
        let mut values: Vec<Option<Value>> = vec![None; args.len()];
        for &(position, mode) in self.context.demands.get(&name).into_iter().flatten() {
            values
                .iter_mut()
                .flatten()
                .for_each(|earlier| earlier.state = earlier.state.later(&self.target.features));
            values[position] = Some(self.evaluate(&args[position], mode));
        }
        let mut terms = Vec::new();
        for (position, (value, arg)) in values.into_iter().zip(args).enumerate() {
            let value = value.unwrap_or_else(|| self.suspend(arg));
            self.facts.raise(Place::Param(name, position), value.state);
            terms.push(value.term);
        }
        let call = self.predicate_call(name, terms, result.clone());
        self.goals.push(Goal::Call(call));
        self.read(Place::Result(name))
    }

    fn apply(&mut self, function: &'c Expr, args: &'c [Expr], result: &Term) -> TermState {
        let site = Site { operation: "an application".into(), span: self.function.origin.span };
        let function = self.evaluate(function, Mode::Rigid(site));
        let function = self.named(function.term);
        let args: Vec<Term> = args.iter().map(|arg| self.suspend(arg).term).collect();
        let args: Vec<Term> = args.into_iter().map(|arg| self.named(arg)).collect();
        self.goals.push(Macro::Apply.call([function].into_iter().chain(args).chain([result.clone()])));
        TermState { thunk: false, free: self.target.features.free_variables }
    }

    fn primitive(&mut self, primitive: Primitive, args: &'c [Expr], site: Site, result: &Term) -> TermState {
        let goal = match primitive {
            Primitive::Arithmetic(operation) => {
                Goal::call("is", [result.clone(), self.arithmetic(operation, args, site)])
            }
            Primitive::Compare(scalar, relation) => {
                truth_value(self.test(scalar, relation, args, site), result.clone())
            }
            Primitive::UnifyScalars => Goal::unify(result.clone(), self.unify_scalars(args).term),
            Primitive::Foreign(foreign) => {
                let args = args.iter().map(|arg| self.suspend(arg).term).collect();
                let goals = self.target.foreign(foreign, args, site, result.clone());
                self.goals.extend(goals);
                return TermState {
                    thunk: false,
                    free: foreign.may_be_free && self.target.features.free_variables,
                };
            }
        };
        self.goals.push(goal);
        TermState::VALUE
    }

    fn unify_scalars(&mut self, operands: &'c [Expr]) -> Value {
        let left = self.evaluate(&operands[0], Mode::Flexible);
        let right = self.evaluate(&operands[1], Mode::Flexible);
        let may_have_changed = left.state.later(&self.target.features).thunk;
        self.goals
            .push(Goal::call(if may_have_changed { "strict_unify" } else { "=" }, [left.term, right.term]));
        Value { term: Term::atom("true"), state: TermState::VALUE }
    }

    fn choice(&mut self, sides: &'c [Expr], result: &Term) -> TermState {
        self.make_shared(sides.iter());
        let side = |side| self.block(|this| this.evaluate_into(side, result));
        let (sides, states): (Vec<_>, Vec<_>) = sides.iter().map(side).unzip();
        self.goals.push(Goal::Or(sides));
        states.into_iter().fold(TermState::VALUE, TermState::or)
    }
}
