//! Speculates, or runs ahead: does now what a thunk would do later, as long as that cannot be observed.
//!
//! ```text
//! map f (x:xs) = f x : map f xs       'map@ahead'(Xs, N, R) :-
//!                                         (   N > 0, Xs = [X|Rest]
//!                                         ->  R = [...|Later], M is N - 1, 'map@ahead'(Rest, M, Later)
//!                                         ;   R = thunk(map(Xs), _) ).
//! ```
//!
//! Such code only looks at what is evaluated already, and only does total arithmetic. It never evaluates
//! a thunk, binds a variable, chooses or fails: wherever it would have to, it gives the thunk for the
//! whole expression after all. So it merely applies some rules earlier. Fuel bounds the work that is
//! wasted on cells that nobody asks for.
//!
//! It binds `R` while `Later` is still a hole. That is sound only because the result of an attempt is a
//! new variable, which no thunk holds and no other code sees until the attempt is over.

use super::Generator;
use super::cases::{Arm, chain};
use super::facts::{Place, TermState};
use super::peek::Tests;
use super::plan::ahead_of;
use super::scope::Value;
use crate::backend::target::{comparison, truth_value};
use crate::ir::core::{Case, Expr, Primitive};
use crate::ir::prolog::{Goal, Term};
use crate::support::name::Global;

/// How many recursive calls one run may make.
const FUEL: usize = 32;

#[derive(Default)]
pub(super) struct Speculation {
    /// One for each enclosing attempt.
    fallbacks: Vec<Fallback>,
    /// The variable that counts down, in a variant that speculates.
    pub fuel: Option<Term>,
    /// Whether recursive bindings are being made, which cannot be looked at yet.
    pub in_recursive_let: bool,
}

/// What stands for the thunk of an attempt until it is known whether the code needs one.
struct Fallback {
    placeholder: Term,
    is_used: bool,
}

impl<'c> Generator<'c, '_> {
    /// The expression, evaluated as far as is free of risk, if the plan expects that to pay.
    pub(super) fn speculate(&mut self, expr: &'c Expr) -> Option<Value> {
        if self.speculation.in_recursive_let
            || !self.context.plan.is_worth_trying(expr, self.function.source_function)
        {
            return None;
        }
        self.make_inputs(expr);
        let term = self.target.fresh("t");
        let state = self.or_thunk(expr, |this| this.attempt(expr, &term));
        Some(Value { term, state })
    }

    /// The body of the function that runs ahead for `source_function`. `whole` is the call that it stands for.
    pub(super) fn ahead_body(&mut self, whole: &'c Expr, fuel: Term, result: &Term) -> TermState {
        self.speculation.fuel = Some(fuel.clone());
        let (has_fuel, body) = (
            Goal::call("\\==", [fuel, Term::int(0)]),
            &self.context.functions[&self.function.source_function].body,
        );
        self.or_thunk(whole, |this| {
            this.guarded(Tests { goals: vec![has_fuel], learnt: Vec::new() }, result, |this| {
                this.attempt(body, result)
            })
        })
    }

    /// Writes an attempt, with the thunk for `whole` wherever it gives up.
    fn or_thunk(&mut self, whole: &'c Expr, attempt: impl FnOnce(&mut Self) -> TermState) -> TermState {
        self.speculation.fallbacks.push(Fallback { placeholder: self.target.fresh("thunk"), is_used: false });
        let depth = std::mem::take(&mut self.scope.depth);
        let (mut goals, mut state) = self.block(attempt);
        self.scope.depth = depth;
        if let Some(Fallback { placeholder, is_used: true }) = self.speculation.fallbacks.pop() {
            let thunk = self.thunk(whole);
            let mut fill = |term: &mut Term| {
                if *term == placeholder {
                    *term = thunk.term.clone();
                }
            };
            goals.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut fill));
            state = state.or(thunk.state);
        }
        self.goals.extend(goals);
        state
    }

    fn give_up(&mut self, result: &Term) -> TermState {
        let fallback = self.speculation.fallbacks.last_mut().expect("an attempt has a fallback");
        fallback.is_used = true;
        self.goals.push(Goal::unify(result.clone(), fallback.placeholder.clone()));
        TermState::VALUE
    }

    /// Binds `result` to a term with the value of the expression.
    fn attempt(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        let (plan, mut tests) = (&self.context.plan, Tests::default());
        let can_step = plan.next_steps(expr, self.function.source_function).is_some();
        match expr {
            Expr::Var(_) | Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => self.give(expr, result),
            Expr::Let(var, value, body) => {
                self.scope.postpone(*var, value);
                self.attempt(body, result)
            }
            Expr::Call(name, args) if plan.has_variant(*name, self.function.source_function) => {
                self.call_ahead(*name, args, result)
            }
            Expr::Force(var, _, value, body) if can_step => {
                let term = self.peek_any(value, &mut tests);
                self.guarded(tests, result, |this| {
                    let term = this.computed(value, term);
                    this.remember(*var, Value { term, state: TermState::VALUE });
                    this.attempt(body, result)
                })
            }
            Expr::Case(case) if can_step => self.attempt_case(case, result),
            Expr::Primitive(primitive, operands, site)
                if plan.can_peek(expr, self.function.source_function) =>
            {
                let goals = match *primitive {
                    Primitive::Compare(scalar, relation) => {
                        let test = comparison(scalar, relation, self.peek_all(operands, scalar, &mut tests));
                        vec![truth_value(test, result.clone())]
                    }
                    Primitive::Foreign(foreign) => {
                        let args =
                            operands.iter().map(|operand| self.peek_any(operand, &mut tests)).collect();
                        self.target.foreign(foreign, args, *site, result.clone())
                    }
                    _ => vec![Goal::call("is", [result.clone(), self.peek_any(expr, &mut tests)])],
                };
                self.guarded(tests, result, |this| {
                    this.goals.extend(goals);
                    TermState::VALUE
                })
            }
            _ => self.give_up(result),
        }
    }

    /// Binds the result of an attempt to a term. A recursive call comes after that, as a last call.
    fn give(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        let before = self.goals.len();
        let Value { term, state } = self.suspend(expr);
        let runs_ahead =
            self.goals.len() > before && self.context.plan.recurs(expr, self.function.source_function);
        self.goals.insert(self.goals.len() - usize::from(runs_ahead), Goal::unify(result.clone(), term));
        state
    }

    fn guarded(
        &mut self,
        tests: Tests,
        result: &Term,
        then: impl FnOnce(&mut Self) -> TermState,
    ) -> TermState {
        if tests.goals.is_empty() {
            return then(self);
        }
        let (yes, state) = self.block(|this| {
            for (var, term) in tests.learnt {
                this.remember(var, Value { term, state: TermState::VALUE });
            }
            then(this)
        });
        let (no, _) = self.block(|this| this.give_up(result));
        self.goals.push(Goal::If(tests.goals, yes, no));
        state
    }

    fn attempt_case(&mut self, case: &'c Case, result: &Term) -> TermState {
        let mut tests = Tests::default();
        if let Expr::Primitive(Primitive::Compare(scalar, relation), operands, _) = &case.scrutinee {
            let test = comparison(*scalar, *relation, self.peek_all(operands, *scalar, &mut tests));
            return self.guarded(tests, result, |this| {
                this.condition(test, case, |this, body| this.attempt(body, result))
            });
        }
        // A pattern does not match a thunk, so only a default or an unbound variable needs a test first.
        let parameter = self.parameter_of_variant(case);
        let subject = match &case.scrutinee {
            Expr::Var(var) if parameter.is_some() => self.variable(*var),
            Expr::Var(_) | Expr::Call(..) if case.default.is_none() => self.dereferenced(&case.scrutinee),
            other => Value { term: self.peek_any(other, &mut tests), state: TermState::VALUE },
        };
        tests.goals.extend(subject.state.free.then(|| Goal::call("nonvar", [subject.term.clone()])));
        self.guarded(tests, result, |this| {
            let term = this.computed(&case.scrutinee, subject.term);
            this.make_shared(case.outcomes());
            let (mut arms, state) = this.branches(case, &term, |this, body| this.attempt(body, result));
            // A list's cell is likelier than its end.
            arms.sort_by_key(|(pattern, _)| pattern.as_ref().map_or(2, |it| usize::from(it.is_atomic())));
            let is_complete = !subject.state.thunk && case.is_complete(this.target.catalog);
            arms.extend(
                parameter.filter(|_| subject.state.thunk).map(|position| this.retry(position, result)),
            );
            arms.extend(
                (!is_complete && case.default.is_none())
                    .then(|| (None, this.block(|this| this.give_up(result)).0)),
            );
            this.goals.extend(chain(case, &term, arms, is_complete));
            state
        })
    }

    /// The position of the parameter that this case takes apart, in the body of a variant.
    fn parameter_of_variant(&self, case: &Case) -> Option<usize> {
        let is_body = self.speculation.fuel.is_some()
            && self.speculation.fallbacks.len() == 1
            && case.default.is_none();
        let params = &self.context.functions[&self.function.source_function].params;
        params.iter().position(|&param| is_body && case.scrutinee == Expr::Var(param))
    }

    /// The arm for a parameter that is an evaluated thunk: the variant starts again with its value. So
    /// the usual case, a constructor, is not slowed down by looking for that.
    fn retry(&mut self, position: usize, result: &Term) -> Arm {
        let params = &self.context.functions[&self.function.source_function].params;
        let mut args: Vec<Term> = params.iter().map(|&param| self.variable(param).term).collect();
        let value = self.target.fresh("value");
        args[position] = value.clone();
        args.extend(self.speculation.fuel.clone().into_iter().chain([result.clone()]));
        let again = vec![Goal::call(self.target.predicate(self.function.name), args)];
        let (otherwise, _) = self.block(|this| this.give_up(result));
        let pattern = Term::compound("thunk", [self.target.fresh("call"), value.clone()]);
        (Some(pattern), vec![Goal::If(vec![Goal::call("nonvar", [value])], again, otherwise)])
    }

    pub(super) fn call_ahead(&mut self, name: Global, args: &'c [Expr], result: &Term) -> TermState {
        let variant = ahead_of(name);
        self.facts.request(variant);
        let mut terms = self.store(args, |position| Place::Param(variant, position));
        terms.push(match self.speculation.fuel.clone().filter(|_| name == self.function.source_function) {
            Some(left) => {
                let less = self.target.fresh("fuel");
                self.goals.push(Goal::call("is", [less.clone(), Term::compound("-", [left, Term::int(1)])]));
                less
            }
            None => Term::int(FUEL),
        });
        self.goals
            .push(Goal::Call(Term::Compound(self.target.predicate(variant), terms).extended(result.clone())));
        self.read(Place::Result(variant))
    }
}
