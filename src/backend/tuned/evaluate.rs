//! Code for an expression whose value is needed now.

use super::Compiler;
use super::facts::{Place, Status};
use super::scope::{Binding, Value};
use crate::backend::target::truth_value;
use crate::core::{Expr, Mode, Primitive, Site};
use crate::name::{Global, Var};
use crate::prolog::{Goal, Term};

impl<'c> Compiler<'c, '_> {
    /// The head normal form of an expression.
    pub(super) fn evaluate(&mut self, expr: &'c Expr, mode: Mode) -> Value {
        let value = match expr {
            Expr::Var(var) => return self.evaluate_variable(*var, mode),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => return self.suspend(expr),
            Expr::Primitive(Primitive::UnifyScalars, operands, _) => return self.unify_scalars(operands),
            _ => {
                let term = self.target.fresh("h");
                self.scope.depth += 1;
                let status = self.evaluate_into(expr, &term);
                self.scope.depth -= 1;
                Value { term, status }
            }
        };
        self.settle(value, mode)
    }

    fn evaluate_variable(&mut self, var: Var, mode: Mode) -> Value {
        let value = match self.scope.get(var).clone() {
            Binding::Waiting(expr, _) => self.evaluate(expr, mode),
            Binding::Made(value) => self.settle(value, mode),
        };
        Value { status: value.status, term: self.remember(var, value) }
    }

    /// Evaluates a term if it may be a thunk, and waits for it if the mode asks for that.
    fn settle(&mut self, Value { term, status }: Value, mode: Mode) -> Value {
        let mode = if status.free { mode } else { Mode::Flexible };
        let settled = Status { thunk: false, free: status.free && mode == Mode::Flexible };
        let status = if mode == Mode::Flexible { status } else { status.later(&self.target.features) };
        if status.thunk {
            let head = self.target.fresh(if let Term::Var(var) = term { var.name } else { "h".into() });
            self.force(term, status, mode, head.clone());
            return Value { term: head, status: settled };
        }
        if let Mode::Rigid(site) = mode {
            let wait = Goal::call("wait_for", [term.clone(), self.target.site(site)]);
            self.goals.push(Goal::If(vec![Goal::call("var", [term.clone()])], vec![wait], Vec::new()));
        }
        Value { term, status: settled }
    }

    /// `hnf/2` or `rigid/3`, spelt out.
    fn force(&mut self, term: Term, status: Status, mode: Mode, head: Term) {
        let features = &self.target.features;
        let is_closed = !status.free && !features.concurrency && !features.abandons_thunks();
        let goal = match mode {
            _ if is_closed => self.target.closed_hnf(term, head),
            Mode::Flexible => self.target.open_hnf(term, head),
            Mode::Rigid(_) => {
                let general = vec![self.target.hnf(term.clone(), mode, head.clone())];
                Goal::If(vec![Goal::call("atomic", [term.clone()])], vec![Goal::unify(head, term)], general)
            }
        };
        self.goals.push(goal);
    }

    /// Binds `result` to the head normal form of an expression, and returns the status of that.
    pub(super) fn evaluate_into(&mut self, expr: &'c Expr, result: &Term) -> Status {
        let value = match expr {
            Expr::Var(var) => match self.scope.get(*var).clone() {
                Binding::Waiting(value, depth) if depth == self.scope.depth => {
                    return self.evaluate_into(value, result);
                }
                Binding::Made(Value { term, status }) if status.thunk => {
                    self.force(term, status, Mode::Flexible, result.clone());
                    return Status { thunk: false, ..status };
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
                self.tie(bindings);
                return self.evaluate_into(body, result);
            }
            Expr::Free(vars, body) => {
                vars.iter().for_each(|&var| drop(self.introduce(var, Status { thunk: false, free: true })));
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
                // Prolog's compiler refuses arithmetic on a variable that no earlier goal can have bound.
                self.goals.extend((self.scope.depth > 0).then(|| Goal::unify(result.clone(), Term::int(0))));
                self.goals.push(Goal::call("fail", []));
                return Status::VALUE;
            }
        };
        self.goals.push(Goal::unify(result.clone(), value.term));
        value.status
    }

    fn call(&mut self, name: Global, args: &'c [Expr], result: &Term) -> Status {
        let mut values: Vec<Option<Value>> = vec![None; args.len()];
        for &(position, mode) in self.context.demands.get(&name).into_iter().flatten() {
            values
                .iter_mut()
                .flatten()
                .for_each(|earlier| earlier.status = earlier.status.later(&self.target.features));
            values[position] = Some(self.evaluate(&args[position], mode));
        }
        let mut terms = Vec::new();
        for (position, (value, arg)) in values.into_iter().zip(args).enumerate() {
            let value = value.unwrap_or_else(|| self.suspend(arg));
            self.facts.raise(Place::Param(name, position), value.status);
            terms.push(value.term);
        }
        let call = self.predicate_call(name, terms, result.clone());
        self.goals.push(Goal::Call(call));
        self.read(Place::Result(name))
    }

    fn apply(&mut self, function: &'c Expr, args: &'c [Expr], result: &Term) -> Status {
        let site = Site { operation: "an application".into(), span: self.origin.span };
        let function = self.evaluate(function, Mode::Rigid(site));
        let function = self.named(function.term);
        let args: Vec<Term> = args.iter().map(|arg| self.suspend(arg).term).collect();
        let args: Vec<Term> = args.into_iter().map(|arg| self.named(arg)).collect();
        let goal = self.target.fresh("goal");
        let is_exact =
            Goal::unify(function.clone(), Term::compound("partial", [Term::int(args.len()), goal.clone()]));
        let exact = Goal::call("enter", [goal].into_iter().chain(args.clone()).chain([result.clone()]));
        let general = Goal::call("apply_function", [function, Term::list(args), result.clone()]);
        self.goals.push(Goal::If(vec![is_exact], vec![exact], vec![general]));
        Status { thunk: false, free: self.target.features.free_variables }
    }

    fn primitive(&mut self, primitive: Primitive, args: &'c [Expr], site: Site, result: &Term) -> Status {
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
                return Status {
                    thunk: false,
                    free: foreign.may_be_free && self.target.features.free_variables,
                };
            }
        };
        self.goals.push(goal);
        Status::VALUE
    }

    fn unify_scalars(&mut self, operands: &'c [Expr]) -> Value {
        let left = self.evaluate(&operands[0], Mode::Flexible);
        let right = self.evaluate(&operands[1], Mode::Flexible);
        let may_have_changed = left.status.later(&self.target.features).thunk;
        self.goals
            .push(Goal::call(if may_have_changed { "strict_unify" } else { "=" }, [left.term, right.term]));
        Value { term: Term::atom("true"), status: Status::VALUE }
    }

    fn choice(&mut self, sides: &'c [Expr], result: &Term) -> Status {
        self.make_shared(sides.iter());
        let side = |side| self.block(|this| this.evaluate_into(side, result));
        let (sides, statuses): (Vec<_>, Vec<_>) = sides.iter().map(side).unzip();
        self.goals.push(Goal::Or(sides));
        statuses.into_iter().fold(Status::VALUE, Status::or)
    }
}
