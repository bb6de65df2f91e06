//! Code for an expression whose value is needed now.

use super::Generator;
use super::macros::Macro;
use super::scope::{Binding, Value};
use super::states::{Place, TermState};
use crate::backend::target::truth_value;
use crate::ir::core::{Expr, Mode, Primitive, Site};
use crate::ir::prolog::{Goal, Term};
use crate::middle::facts::Effects;
use crate::support::name::{Global, Var};

impl<'c> Generator<'c, '_> {
    /// The head normal form of an expression.
    pub(super) fn evaluate(&mut self, expr: &'c Expr, mode: Mode) -> Value {
        let value = match expr {
            Expr::Var(var) => return self.evaluate_variable(*var, mode, Macro::Force),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => return self.suspend(expr),
            Expr::Primitive(Primitive::UnifyScalars, operands, _) => return self.unify_scalars(operands),
            Expr::Primitive(primitive, operands, _) if primitive.is_runtime("prim_unify") => {
                return self.unify(operands);
            }
            Expr::Primitive(primitive, operands, _) if primitive.is_match() => {
                return self.match_pattern(operands);
            }
            _ => {
                let term = self.target.fresh("h");
                self.scope.depth += 1;
                let state = self.evaluate_into(expr, &term);
                self.scope.depth -= 1;
                Value { term, state }
            }
        };
        self.settle(value, mode, Macro::Force)
    }

    /// The same for a number, a character or a constructor without fields.
    pub(super) fn evaluate_atomic(&mut self, expr: &'c Expr, mode: Mode) -> Value {
        match expr {
            Expr::Var(var) => self.evaluate_variable(*var, mode, Macro::ForceAtomic),
            _ => self.evaluate(expr, mode),
        }
    }

    fn evaluate_variable(&mut self, var: Var, mode: Mode, closed: Macro) -> Value {
        let value = match self.scope.get(var).clone() {
            Binding::Waiting(expr, _) => self.evaluate(expr, mode),
            Binding::Made(value) => self.settle(value, mode, self.closed_force(var, closed)),
        };
        Value { state: value.state, term: self.remember(var, value) }
    }

    /// Evaluates a term if it may be a thunk, and waits for it if the mode asks for that.
    pub(super) fn settle(&mut self, Value { term, state }: Value, mode: Mode, closed: Macro) -> Value {
        let mode = if state.free { mode } else { Mode::Flexible };
        let state = if mode == Mode::Flexible { state } else { self.later(state) };
        let settled = TermState { thunk: false, free: state.free && mode == Mode::Flexible, ..state };
        if state.thunk {
            let head = self.target.fresh(if let Term::Var(var) = term { var.name } else { "h".into() });
            self.force(Value { term, state }, mode, closed, head.clone());
            return Value { term: head, state: settled };
        }
        if let Mode::Rigid(site) = mode {
            let wait = Goal::call("wait_for", [term.clone(), self.target.site(site)]);
            self.goals.push(Goal::If(vec![Goal::call("var", [term.clone()])], vec![wait], Vec::new()));
        }
        Value { term, state: settled }
    }

    /// Erasing the call of a thunk that leaves a choice frees nothing. It may be left out unless a thunk can
    /// be found in the middle of its work, or must be told from a ground term.
    fn closed_force(&self, var: Var, usual: Macro) -> Macro {
        let may_keep = !self.target.marks_thunks
            && !self.target.features.recursive_bindings
            && !self.target.features.references;
        if may_keep && self.context.facts.variable(var).head.contains(Effects::CHOOSES) {
            Macro::ForceChoice
        } else {
            usual
        }
    }

    /// `hnf/2` or `rigid/3`, with no call where there is nothing to do.
    fn force(&mut self, Value { term, state }: Value, mode: Mode, closed: Macro, head: Term) {
        let features = &self.target.features;
        let is_closed = !state.free && !features.concurrency && !features.abandons_thunks();
        let goal = match mode {
            _ if is_closed => closed.call([term, head]),
            Mode::Flexible => Macro::ForceOpen.call([term, head]),
            Mode::Rigid(site) => Macro::ForceRigid.call([term, self.target.site(site), head]),
        };
        self.goals.push(goal);
    }

    /// Binds `result` to the head normal form of an expression, and returns the state of that.
    pub(super) fn evaluate_into(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        if let Some(state) = self.needed(expr, result) {
            return state;
        }
        let value = match expr {
            Expr::Var(var) => match self.scope.get(*var).clone() {
                Binding::Waiting(value, depth) if depth == self.scope.depth => {
                    return self.evaluate_into(value, result);
                }
                Binding::Made(Value { term, state }) if state.thunk => {
                    self.force(
                        Value { term, state },
                        Mode::Flexible,
                        self.closed_force(*var, Macro::Force),
                        result.clone(),
                    );
                    return TermState { thunk: false, ..state };
                }
                _ => self.evaluate(expr, Mode::Flexible),
            },
            Expr::Con(..) if self.is_strict => return self.build_downwards(expr, result),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => self.suspend(expr),
            Expr::Call(name, args) => return self.call(*name, args, result),
            Expr::Apply(function, args) => return self.apply(function, args, result),
            Expr::Primitive(primitive, args, site) => return self.primitive(*primitive, args, *site, result),
            Expr::Let(var, value, body) => {
                if let Some(state) =
                    self.let_by_outcome(*var, value, body, |this| this.evaluate_into(body, result))
                {
                    return state;
                }
                self.scope.postpone(*var, value);
                return self.evaluate_into(body, result);
            }
            Expr::LetRec(bindings, body) => {
                self.recursive_let(bindings);
                return self.evaluate_into(body, result);
            }
            Expr::Free(vars, body) => {
                vars.iter().for_each(|&var| drop(self.introduce(var, TermState::FREE)));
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
        if let Some(state) = self.call_by_outcome(name, args, result) {
            return state;
        }
        let name = self.variant_to_call(name);
        self.call_with(name, args, vec![None; args.len()], result)
    }

    /// Some arguments may have their `values` already.
    pub(super) fn call_with(
        &mut self,
        name: Global,
        args: &'c [Expr],
        mut values: Vec<Option<Value>>,
        result: &Term,
    ) -> TermState {
        for &(position, mode) in self.context.demands.get(&name).into_iter().flatten() {
            values.iter_mut().flatten().for_each(|earlier| earlier.state = self.later(earlier.state));
            values[position] = Some(match values[position].take() {
                Some(value) => self.settle(value, mode, Macro::Force),
                None => self.evaluate(&args[position], mode),
            });
        }
        let mut terms = Vec::new();
        for (position, (value, arg)) in values.into_iter().zip(args).enumerate() {
            let mut value = value.unwrap_or_else(|| self.suspend(arg));
            self.check_term(&mut value, arg);
            self.states.raise(Place::Param(name, position), value.state);
            terms.push(value.term);
        }
        let call = self.predicate_call(name, terms, result.clone());
        let state = self.read(Place::Result(name));
        match self.context.checks_facts {
            true => self.checked_call(name, call, result, state),
            false => self.goals.push(Goal::Call(call)),
        }
        state
    }

    fn apply(&mut self, function: &'c Expr, args: &'c [Expr], result: &Term) -> TermState {
        let site = Site { operation: "an application".into(), span: self.function.origin.span };
        let function = self.evaluate(function, Mode::Rigid(site));
        let function = self.named(function.term);
        let args: Vec<Term> = args.iter().map(|arg| self.suspend(arg).term).collect();
        let args: Vec<Term> = args.into_iter().map(|arg| self.named(arg)).collect();
        self.goals.push(Macro::Apply.call([function].into_iter().chain(args).chain([result.clone()])));
        TermState { thunk: false, ..TermState::anything(&self.target.features) }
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
                if let Some(state) = self.logic(foreign, args, site, result) {
                    return state;
                }
                // It decides itself what to evaluate and when, in strict code too. A search must come first.
                let is_strict = self.is_strict;
                self.is_strict &= primitive.is_conversion();
                let args = args.iter().map(|arg| self.suspend(arg).term).collect();
                self.is_strict = is_strict;
                let goals = self.target.foreign(foreign, args, site, result.clone());
                self.goals.extend(goals);
                return TermState {
                    thunk: false,
                    free: foreign.may_be_free && self.target.features.free_variables,
                    nested: !primitive.is_conversion(),
                };
            }
        };
        self.goals.push(goal);
        TermState::VALUE
    }

    fn choice(&mut self, sides: &'c [Expr], result: &Term) -> TermState {
        self.make_shared(sides.iter());
        let mark = self.target.supply.node();
        let side = |side| self.block(|this| this.evaluate_into(side, result));
        let (sides, states): (Vec<_>, Vec<_>) = sides.iter().map(side).unzip();
        match forced_by_all(&sides).filter(|_| self.target.features.views).cloned() {
            Some(term) => self.goals.extend(self.target.choice_on_view(term, sides, mark)),
            None => self.goals.push(Goal::Or(sides)),
        }
        states.into_iter().fold(TermState::VALUE, TermState::or)
    }
}

/// The term that each side begins by evaluating.
fn forced_by_all(sides: &[Vec<Goal>]) -> Option<&Term> {
    let mut forced = sides.iter().map(|side| Macro::ForceOpen.subject(side.first()?));
    let first = forced.next()??;
    forced.all(|it| it == Some(first)).then_some(first)
}
