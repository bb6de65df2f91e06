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
//! whole expression after all. So it merely applies some rules earlier.
//!
//! Fuel bounds the work that is wasted on what nobody asks for. Each recursive call spends one, and a helper
//! gives back what it leaves, so one run makes a fixed number of calls however the helpers nest. A run
//! starts with little. It gets more only when all that it has made has been demanded.
//!
//! It binds `R` while `Later` is still a hole. That is sound only because the result of an attempt is a
//! new variable, which no thunk holds and no other code sees until the attempt is over.

use super::Generator;
use super::cases::{Arm, chain};
use super::peek::Tests;
use super::plan::{FuelUse, ahead_of};
use super::scope::Value;
use super::states::{Place, TermState};
use crate::backend::target::{comparison, truth_value};
use crate::ir::core::{Case, Expr, Primitive};
use crate::ir::prolog::{Goal, Term};
use crate::support::name::{Global, Var};

/// How many recursive calls a run may make at first, and when it is taken up again.
const FIRST_FUEL: usize = 12;
const LATER_FUEL: usize = 64;
/// A function that shares its fuel with helpers gets more. Each result is more needed work there too.
const SHARED_FACTOR: usize = 4;
/// How deep attempts nest. Each writes its expression twice, once to try it and once as a thunk.
const NESTING_LIMIT: usize = 5;

#[derive(Default)]
pub(super) struct Speculation {
    /// The attempts around this point, with those whose thunk it is in.
    nesting: usize,
    /// One for each enclosing attempt.
    fallbacks: Vec<Fallback>,
    /// What is left at this point, in a variant that has fuel.
    pub fuel: Option<Term>,
    /// What each path of the innermost attempt binds to that, if later code needs it.
    fuel_left: Option<Term>,
    /// The fuel with which a producer starts a run of itself.
    pub burst: Option<Term>,
    /// Whether this is the code of a variant itself, and not that of a thunk in it.
    in_variant: bool,
    /// The recursive bindings that are being made, which cannot be looked at yet.
    pub unfinished: Vec<Var>,
}

impl Speculation {
    pub fn needs_unfinished(&self, expr: &Expr) -> bool {
        !self.unfinished.is_empty() && expr.free_vars().iter().any(|var| self.unfinished.contains(var))
    }

    pub fn is_running_ahead(&self) -> bool {
        !self.fallbacks.is_empty()
    }
}

/// What stands for the thunk of an attempt until it is known whether the code needs one.
struct Fallback {
    placeholder: Term,
    is_used: bool,
}

impl<'c> Generator<'c, '_> {
    /// The expression, evaluated as far as is free of risk, if the plan expects that to pay.
    pub(super) fn speculate(&mut self, expr: &'c Expr) -> Option<Value> {
        if self.is_strict
            || self.speculation.nesting >= NESTING_LIMIT && !matches!(expr, Expr::Call(..))
            || self.speculation.needs_unfinished(expr)
            || !self.context.plan.is_worth_trying(expr, self.function.source_function)
        {
            return None;
        }
        self.make_inputs(expr);
        let term = self.target.fresh("t");
        let plan = &self.context.plan;
        let has_fuel = self.speculation.fuel.is_some();
        let recurs = plan.recurs(expr, self.function.source_function);
        let left = (has_fuel && !recurs && plan.calls_spender(expr)).then(|| self.target.fresh("fuel"));
        let outer = std::mem::replace(&mut self.speculation.fuel_left, left);
        let state = self.or_thunk(expr, |this| this.attempt(expr, &term));
        let left = std::mem::replace(&mut self.speculation.fuel_left, outer);
        if has_fuel && recurs {
            self.speculation.fuel = Some(Term::int(0));
        } else if left.is_some() {
            self.speculation.fuel = left;
        }
        Some(Value { term, state })
    }

    /// The further parameters of a variant.
    pub(super) fn fuel_parameters(&mut self) -> Vec<Term> {
        let fuel_use = self.context.plan.fuel_use(self.function.source_function);
        let fuel = (fuel_use != FuelUse::None).then(|| self.target.fresh("fuel"));
        let left = (fuel_use == FuelUse::Returns).then(|| self.target.fresh("left"));
        self.speculation = Speculation {
            fuel: fuel.clone(),
            fuel_left: left.clone(),
            in_variant: true,
            ..Speculation::default()
        };
        fuel.into_iter().chain(left).collect()
    }

    /// The body of a variant. `whole` is the call that it stands for.
    pub(super) fn variant_body(&mut self, whole: &'c Expr, result: &Term) -> TermState {
        let (plan, source) = (&self.context.plan, self.function.source_function);
        let body = &self.context.functions[&source].body;
        let Some(fuel) = self.speculation.fuel.clone().filter(|_| plan.recurs(body, source)) else {
            return self.or_thunk(whole, |this| this.attempt(body, result));
        };
        // Fuel that passes between functions can fall below zero.
        let is_shared = plan.shares_fuel(source) || plan.fuel_use(source) == FuelUse::Returns;
        let has_fuel = Goal::call(if is_shared { ">" } else { "\\==" }, [fuel, Term::int(0)]);
        let tests = Tests { goals: vec![has_fuel], learnt: Vec::new() };
        self.or_thunk(whole, |this| this.guarded(tests, result, |this| this.attempt(body, result)))
    }

    /// The fuel for a new run of the function.
    pub(super) fn burst(&self, name: Global) -> Term {
        let own = self.speculation.burst.clone().filter(|_| name == self.function.source_function);
        own.unwrap_or_else(|| self.scaled(FIRST_FUEL, name))
    }

    /// The state in the code of a thunk that is made here. If a variant has made that, all before it has
    /// been demanded.
    pub(super) fn speculation_in_thunk(&self) -> Speculation {
        let burst =
            self.speculation.in_variant.then(|| self.scaled(LATER_FUEL, self.function.source_function));
        Speculation { burst, nesting: self.speculation.nesting, ..Speculation::default() }
    }

    fn scaled(&self, fuel: usize, name: Global) -> Term {
        let shares = self.context.plan.shares_fuel(name);
        Term::int(if shares { SHARED_FACTOR * fuel } else { fuel })
    }

    /// Ends a path of an attempt.
    fn return_fuel(&mut self) {
        if let (Some(left), Some(fuel)) = (&self.speculation.fuel_left, &self.speculation.fuel) {
            self.goals.push(Goal::unify(left.clone(), fuel.clone()));
        }
    }

    /// Writes an attempt, with the thunk for `whole` wherever it gives up.
    fn or_thunk(&mut self, whole: &'c Expr, attempt: impl FnOnce(&mut Self) -> TermState) -> TermState {
        self.speculation.fallbacks.push(Fallback { placeholder: self.target.fresh("thunk"), is_used: false });
        self.speculation.nesting += 1;
        let depth = std::mem::take(&mut self.scope.depth);
        let (mut goals, mut state) = self.block(attempt);
        self.scope.depth = depth;
        if let Some(Fallback { placeholder, is_used: true }) = self.speculation.fallbacks.pop() {
            let thunk = self.thunk(whole);
            let Term::Compound(_, parts) = &thunk.term else { unreachable!("a thunk is a compound term") };
            let call = &parts[0];
            let mut fill = |term: &mut Term| {
                if *term == placeholder {
                    // A variable of its own costs nothing in the branches that make no thunk.
                    *term = self.target.thunk(call.clone());
                }
            };
            goals.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut fill));
            state = state.or(thunk.state);
        }
        self.speculation.nesting -= 1;
        self.goals.extend(goals);
        state
    }

    fn give_up(&mut self, result: &Term) -> TermState {
        let fallback = self.speculation.fallbacks.last_mut().expect("an attempt has a fallback");
        fallback.is_used = true;
        self.goals.push(Goal::unify(result.clone(), fallback.placeholder.clone()));
        self.return_fuel();
        TermState::VALUE
    }

    /// Binds `result` to a term with the value of the expression.
    fn attempt(&mut self, expr: &'c Expr, result: &Term) -> TermState {
        let (plan, mut tests) = (&self.context.plan, Tests::default());
        let can_step = plan.next_steps(expr, self.function.source_function).is_some();
        match expr {
            Expr::Var(_) | Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => self.give(expr, result),
            Expr::Let(var, value, body) => self
                .let_by_outcome(*var, value, body, |this| this.attempt(body, result))
                .unwrap_or_else(|| {
                    self.scope.postpone(*var, value);
                    self.attempt(body, result)
                }),
            Expr::Free(vars, body) if can_step => {
                vars.iter().for_each(|&var| drop(self.introduce(var, TermState::FREE)));
                self.attempt(body, result)
            }
            Expr::Call(name, args) if plan.has_variant(*name, self.function.source_function) => {
                self.call_ahead(*name, args, true, result)
            }
            Expr::Force(var, _, value, body) if can_step => {
                let Value { term, state } = self.peek_any(value, &mut tests);
                self.guarded(tests, result, |this| {
                    let term = this.computed(value, term);
                    this.remember(*var, Value { term, state });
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
                            operands.iter().map(|operand| self.peek_any(operand, &mut tests).term).collect();
                        self.target.foreign(foreign, args, *site, result.clone())
                    }
                    _ => vec![Goal::call("is", [result.clone(), self.peek_any(expr, &mut tests).term])],
                };
                self.guarded(tests, result, |this| {
                    this.goals.extend(goals);
                    this.return_fuel();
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
        self.return_fuel();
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
            other => self.peek_any(other, &mut tests),
        };
        tests.goals.extend(subject.state.free.then(|| Goal::call("nonvar", [subject.term.clone()])));
        self.guarded(tests, result, |this| {
            let term = this.computed(&case.scrutinee, subject.term);
            this.make_shared(case.outcomes());
            let (mut arms, state) =
                this.branches(case, &term, subject.state, |this, body| this.attempt(body, result));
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
        let is_body =
            self.speculation.in_variant && self.speculation.fallbacks.len() == 1 && case.default.is_none();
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
        let Speculation { fuel, fuel_left, .. } = &self.speculation;
        args.extend(fuel.iter().chain(fuel_left).chain([result]).cloned());
        let again = vec![Goal::call(self.target.predicate(self.function.name), args)];
        let (otherwise, _) = self.block(|this| this.give_up(result));
        let pattern = Term::compound("thunk", [self.target.fresh("call"), value.clone()]);
        (Some(pattern), vec![Goal::If(vec![Goal::call("nonvar", [value])], again, otherwise)])
    }

    /// If the call `is_last` on its path, it ends that.
    pub(super) fn call_ahead(
        &mut self,
        name: Global,
        args: &'c [Expr],
        is_last: bool,
        result: &Term,
    ) -> TermState {
        let (variant, fuel_use) = (ahead_of(name), self.context.plan.fuel_use(name));
        self.states.request(variant);
        let (mut terms, _) = self.store(args, |position| Place::Param(variant, position));
        match self.speculation.fuel.clone() {
            _ if fuel_use == FuelUse::None => {}
            None => terms.push(self.burst(name)),
            Some(fuel) if name != self.function.source_function => terms.push(fuel),
            Some(fuel) => {
                let less = self.target.fresh("fuel");
                self.goals.push(Goal::call("is", [less.clone(), Term::compound("-", [fuel, Term::int(1)])]));
                terms.push(less);
            }
        }
        if fuel_use == FuelUse::Returns {
            let given = self.speculation.fuel_left.clone().filter(|_| is_last);
            let left = given.unwrap_or_else(|| self.target.fresh("fuel"));
            terms.push(left.clone());
            self.speculation.fuel = self.speculation.fuel.as_ref().map(|_| left);
        } else if is_last {
            self.return_fuel();
        }
        let call = Term::Compound(self.target.predicate(variant), terms);
        self.goals.push(Goal::Call(call.extended(result.clone())));
        self.read(Place::Result(variant))
    }
}
