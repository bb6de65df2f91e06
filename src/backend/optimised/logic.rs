//! Equations, normal forms and encapsulated search, with no more work than the facts leave to do.
//!
//! ```text
//! member x (y:ys) = x =:= y ? ...        member([Y|Ys], X, R) :- ( X = Y, R = true ; ... ).
//! ```
//!
//! A free variable is only ever bound to a term without thunks, unless a functional pattern meets a subject
//! that has some. So terms that are built from variables and constructors stay free of thunks.

use super::Generator;
use super::scope::Value;
use super::states::{Place, TermState};
use crate::ir::core::{Expr, Mode, Primitive, Site};
use crate::ir::prolog::{Goal, Term};
use crate::ir::rules::Foreign;
use crate::middle::facts::{Contents, Effects};

fn truth() -> Value {
    Value { term: Term::atom("true"), state: TermState::VALUE }
}

impl<'c> Generator<'c, '_> {
    /// Nothing, where the runtime's general predicate must be called.
    pub(super) fn logic(
        &mut self,
        foreign: Foreign,
        args: &'c [Expr],
        site: Site,
        result: &Term,
    ) -> Option<TermState> {
        let value = match foreign.module.is_none().then_some(foreign.predicate.as_str())? {
            "prim_unify" => self.unify(args),
            _ if Primitive::Foreign(foreign).is_match() => self.match_pattern(args),
            "prim_normal_form" | "prim_ground_normal_form" | "prim_set_argument" => {
                self.normal_form(foreign, &args[0], site)
            }
            "prim_both" => self.both(args),
            "prim_all_values" => return self.closed_search("all", &args[0], site, result),
            "prim_first_value" => return self.closed_search("first", &args[0], site, result),
            _ => return None,
        };
        self.goals.push(Goal::unify(result.clone(), value.term));
        Some(value.state)
    }

    pub(super) fn unify_scalars(&mut self, operands: &'c [Expr]) -> Value {
        let [left, right] = [0, 1].map(|side| self.evaluate(&operands[side], Mode::Flexible));
        let may_have_changed = self.later(left.state).thunk;
        self.goals
            .push(Goal::call(if may_have_changed { "strict_unify" } else { "=" }, [left.term, right.term]));
        truth()
    }

    pub(super) fn unify(&mut self, operands: &'c [Expr]) -> Value {
        let sides = [0, 1].map(|side| self.evaluate(&operands[side], Mode::Flexible));
        self.unify_heads(operands, sides)
    }

    fn unify_heads(&mut self, operands: &'c [Expr], [mut left, mut right]: [Value; 2]) -> Value {
        (left.state, right.state) = (self.later(left.state), self.later(right.state));
        self.check_term(&mut left, &operands[0]);
        self.check_term(&mut right, &operands[1]);
        let [first, second] = [0, 1].map(|side| self.context.facts.expr(&operands[side]));
        let state = left.state.or(right.state);
        let predicate = if state.thunk || (first | second).has(Contents::UNUSUAL) {
            "strict_unify"
        } else if left.term.is_atomic() || right.term.is_atomic() {
            "="
        } else if state.nested {
            "strict_unify"
        } else if self.target.features.concurrency {
            "unify_in_steps"
        } else if first.has(Contents::VARIABLE) && second.has(Contents::VARIABLE) {
            "unify_with_occurs_check"
        } else {
            "="
        };
        self.goals.push(Goal::call(predicate, [left.term, right.term]));
        truth()
    }

    /// Matching a subject that is ground and evaluated throughout is unifying with it.
    pub(super) fn match_pattern(&mut self, operands: &'c [Expr]) -> Value {
        let subject = self.suspend(&operands[1]);
        let is_plain = !self.context.facts.expr(&operands[1]).has(Contents::VARIABLE | Contents::UNUSUAL);
        if is_plain && !subject.state.is_lazy() {
            let pattern = self.evaluate(&operands[0], Mode::Flexible);
            return self.unify_heads(operands, [pattern, subject]);
        }
        self.states.raise(Place::Bound, TermState::anything(&self.target.features));
        let pattern = self.suspend(&operands[0]);
        self.goals.push(Goal::call("match_pattern", [pattern.term, subject.term]));
        truth()
    }

    /// Nothing shares the conjuncts, so they need no thunks.
    fn both(&mut self, sides: &'c [Expr]) -> Value {
        let left = self.suspended_call(&sides[0], false).term;
        let task = self.target.fresh("task");
        self.goals.push(Goal::call("spawn_call", [left, task.clone()]));
        let right = self.evaluate_atomic(&sides[1], Mode::Flexible);
        self.goals.extend([Goal::unify(right.term, truth().term), Goal::call("join_task", [task])]);
        truth()
    }

    fn normal_form(&mut self, foreign: Foreign, operand: &'c Expr, site: Site) -> Value {
        let facts = self.context.facts.expr(operand);
        let mut head = self.evaluate(operand, Mode::Flexible);
        self.check_term(&mut head, operand);
        let Value { term, state } = head;
        let state = self.later(state);
        let waits = foreign.predicate != "prim_normal_form";
        let has_work = state.is_lazy() || waits && facts.has(Contents::VARIABLE);
        if !has_work {
            return Value { term, state };
        }
        let opens_functions = foreign.predicate == "prim_set_argument";
        let normal = self.target.fresh("normal");
        // Only a program that marks its thunks can tell a normal form by its being ground.
        if opens_functions
            && self.target.marks_thunks
            && !self.target.features.steps
            && !self.later(TermState::FREE).thunk
        {
            self.goals.push(Goal::call("normalise_in_place", [self.target.site(site), term, normal.clone()]));
            return Value { term: normal, state: TermState::VALUE };
        }
        let goals = self.target.foreign(foreign, vec![term], site, normal.clone());
        self.goals.extend(goals);
        let nested = !opens_functions && facts.has(Contents::FUNCTION);
        Value { term: normal, state: TermState { thunk: false, free: state.free && !waits, nested } }
    }

    /// A search that can meet no choice, variable or reference from outside need not look for any.
    fn closed_search(
        &mut self,
        how_many: &str,
        goal: &'c Expr,
        site: Site,
        result: &Term,
    ) -> Option<TermState> {
        let (inputs, value) = (self.context.facts.inputs(goal), self.context.facts.expr(goal));
        if !inputs.is_plain() || inputs.has(Contents::REFERENCE) || self.target.features.steps {
            return None;
        }
        let Value { term: call, state } = self.suspended_call(goal, false);
        let is_lazy = self.later(state).is_lazy();
        self.goals.push(if value.effects().intersects(Effects::WAITS | Effects::ACTS) {
            let (site, thunk) = (self.target.site(site), self.target.thunk(call));
            Goal::call("search_closed", [Term::atom(how_many), site, thunk, result.clone()])
        } else {
            let call = if is_lazy {
                Term::compound("call", [Term::compound("run_to_normal_form", [call])])
            } else {
                call
            };
            Goal::call(format!("{how_many}_of_call"), [call, result.clone()])
        });
        Some(TermState { nested: is_lazy && value.has(Contents::FUNCTION), ..TermState::VALUE })
    }
}
