//! Code for a case: a test, a chain of unifications, or a predicate with a clause for each branch.
//!
//! Only clauses can narrow, and only they are indexed. An if-then-else saves the call.

use super::Generator;
use super::scope::{Value, inputs};
use super::states::{Place, TermState};
use crate::backend::target::comparison;
use crate::ir::core::{Branch, Case, Expr, Head, MATCH_LABEL, Mode, Primitive};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::ir::rules::{Relation, Scalar};
use crate::middle::facts::Contents;
use crate::support::name::Var;

/// The most tests in one if-then-else.
const CHAIN_LIMIT: usize = 3;

/// A branch's code, with its pattern unless it is the default.
pub(super) type Arm = (Option<Term>, Vec<Goal>);

impl<'c> Generator<'c, '_> {
    pub(super) fn case(&mut self, case: &'c Case, result: &Term) -> TermState {
        if let Expr::Primitive(Primitive::Compare(scalar, relation), operands, site) = &case.scrutinee {
            let test = self.test(*scalar, *relation, operands, *site);
            if case.outcome(&Head::boolean(false)) == &Expr::Fail {
                self.goals.push(test);
                return self.evaluate_into(case.outcome(&Head::boolean(true)), result);
            }
            return self.condition(test, case, |this, body| this.evaluate_into(body, result));
        }
        if let Expr::Primitive(primitive, operands, _) = &case.scrutinee
            && primitive.is_runtime("prim_is_var")
        {
            let Value { term, state } = self.evaluate(&operands[0], Mode::Flexible);
            if !state.free {
                return self.evaluate_into(case.outcome(&Head::boolean(false)), result);
            }
            return self
                .condition(Goal::call("var", [term]), case, |this, body| this.evaluate_into(body, result));
        }
        let subject = match case.is_on_atoms(self.target.catalog) {
            true => self.evaluate_atomic(&case.scrutinee, case.mode),
            false => self.evaluate(&case.scrutinee, case.mode),
        };
        if let ([branch], None) = (&case.branches[..], &case.default)
            && !case.compares_floats()
        {
            self.take_apart(subject, branch, case);
            return self.evaluate_into(&branch.body, result);
        }
        let term = self.named(subject.term);
        self.make_shared(case.outcomes());
        let mark = self.target.supply.node();
        let (arms, state) =
            self.branches(case, &term, subject.state, |this, body| this.evaluate_into(body, result));
        let goals = if subject.state.free && self.function.name.name.contains(MATCH_LABEL) {
            // A pattern's variable is unbound as a rule, so no index would spare a choice.
            let side = |(pattern, body): Arm| {
                pattern.map(|it| Goal::unify(term.clone(), it)).into_iter().chain(body).collect()
            };
            vec![Goal::Or(arms.into_iter().map(side).collect())]
        } else if subject.state.free || case.branches.len() > CHAIN_LIMIT && !case.compares_floats() {
            let mut captured = inputs(arms.iter().flat_map(|arm| &arm.1), mark);
            captured.retain(|input| *input != term && input != result);
            let name = self.function.name.auxiliary(&format!("_{}", self.tables.len() + 1));
            let call =
                Term::compound(self.target.predicate(name), [term.clone()].into_iter().chain(captured));
            let call = call.extended(result.clone());
            self.tables.push(table(&call, &term, arms));
            vec![Goal::Call(call)]
        } else {
            chain(case, &term, arms, case.is_complete(self.target.catalog))
        };
        self.goals.extend(goals);
        state
    }

    /// Whether a function that starts with this case can match `first`, its first argument, in its heads.
    pub(super) fn suits_clause_heads(&self, case: &Case, first: &Value) -> bool {
        let is_subject = matches!(case.scrutinee, Expr::Var(var) if first.term == Term::Var(var));
        let is_ready = !first.state.thunk && (!first.state.free || case.mode == Mode::Flexible);
        let is_indexed = case.default.is_none() || case.branches.len() > CHAIN_LIMIT;
        is_subject && is_ready && is_indexed && !case.compares_floats()
    }

    /// Matches the only branch. A term that the last goal has built is not built.
    fn take_apart(&mut self, Value { term, state }: Value, branch: &Branch, case: &Case) {
        let subject = self.named(term);
        let pattern = self.enter(branch, case, &subject, state);
        if let (Some(Goal::Call(Term::Compound(sign, sides))), Term::Compound(functor, fields)) =
            (self.goals.last(), &pattern)
            && let [left, Term::Compound(built, parts)] = &sides[..]
            && (sign.as_str(), left, built, parts.len()) == ("=", &subject, functor, fields.len())
            && matches!(case.scrutinee, Expr::Primitive(..))
        {
            let matches: Vec<Goal> =
                fields.iter().zip(parts).map(|(a, b)| Goal::unify(a.clone(), b.clone())).collect();
            self.goals.pop();
            return self.goals.extend(matches);
        }
        if let (Expr::Var(var), Term::Compound(_, fields)) = (&case.scrutinee, &pattern) {
            self.keep_only_fields(*var, fields, state.nested);
        }
        self.goals.extend((pattern != subject).then(|| Goal::unify(subject, pattern)));
    }

    /// An if-then-else for a case on a comparison. `write` writes the code of an outcome.
    pub(super) fn condition(
        &mut self,
        test: Goal,
        case: &'c Case,
        write: impl Fn(&mut Self, &'c Expr) -> TermState,
    ) -> TermState {
        self.make_shared(case.outcomes());
        let [(yes, first), (no, second)] =
            [true, false].map(|value| self.block(|this| write(this, case.outcome(&Head::boolean(value)))));
        self.goals.push(Goal::If(vec![test], yes, no));
        first.or(second)
    }

    pub(super) fn branches(
        &mut self,
        case: &'c Case,
        subject: &Term,
        whole: TermState,
        write: impl Fn(&mut Self, &'c Expr) -> TermState,
    ) -> (Vec<Arm>, TermState) {
        let branches = case.branches.iter().map(|branch| (Some(branch), &branch.body));
        let (mut arms, mut all) = (Vec::new(), TermState::VALUE);
        for (branch, body) in branches.chain(case.default.iter().map(|body| (None, body))) {
            let (goals, (pattern, state)) = self.block(|this| {
                (branch.map(|branch| this.enter(branch, case, subject, whole)), write(this, body))
            });
            arms.push((pattern, goals));
            all = all.or(state);
        }
        (arms, all)
    }

    /// Brings the fields of a branch into scope, and returns its pattern.
    fn enter(&mut self, branch: &Branch, case: &Case, subject: &Term, whole: TermState) -> Term {
        let nested = self.later(whole).nested;
        if let Expr::Var(var) = case.scrutinee {
            self.remember(
                var,
                Value { term: subject.clone(), state: TermState { nested, ..TermState::VALUE } },
            );
        }
        match &branch.head {
            Head::Literal(literal) => Term::Literal(literal.clone()),
            Head::Con(name) => {
                let unpacked =
                    if let Expr::Var(var) = case.scrutinee { self.scope.fields(var) } else { None };
                let field = |(position, &var): (usize, &Var)| {
                    let thunk = nested && self.read(Place::Field(*name, position)).thunk;
                    let free = self.context.facts.variable(var).has(Contents::FREE);
                    let state = TermState { thunk, free, nested };
                    let term = unpacked
                        .as_ref()
                        .map_or_else(|| self.target.fresh(var.name), |it| it[position].clone());
                    self.remember(var, Value { term, state })
                };
                let fields = branch.fields.iter().enumerate().map(field).collect();
                if unpacked.is_some() { Term::atom("unit") } else { self.target.constructor(*name, fields) }
            }
        }
    }
}

pub(super) fn chain(case: &Case, subject: &Term, arms: Vec<Arm>, is_complete: bool) -> Vec<Goal> {
    let link = |otherwise: Option<Vec<Goal>>, (pattern, mut body): Arm| {
        let test = match pattern {
            None => return Some(body),
            Some(pattern) if is_complete && otherwise.is_none() && pattern.is_atomic() => return Some(body),
            Some(float) if case.compares_floats() => {
                comparison(Scalar::Float, Relation::Equal, vec![subject.clone(), float])
            }
            Some(pattern) => {
                Goal::call(if pattern.is_atomic() { "==" } else { "=" }, [subject.clone(), pattern])
            }
        };
        match otherwise {
            Some(otherwise) => return Some(vec![Goal::If(vec![test], body, otherwise)]),
            None => body.insert(0, test),
        }
        Some(body)
    };
    arms.into_iter().rfold(None, link).unwrap_or_default()
}

/// A clause for each arm. The first argument of `call` is the subject.
pub(super) fn table(call: &Term, subject: &Term, arms: Vec<Arm>) -> Vec<Clause> {
    let has_default = arms.iter().any(|arm| arm.0.is_none());
    let clause = |(pattern, mut body): Arm| {
        let mut head = call.clone();
        if let (Some(pattern), Term::Compound(_, args)) = (pattern, &mut head) {
            let mut is_used = false;
            body.iter().for_each(|goal| goal.walk_terms(&mut |term| is_used |= term == subject));
            body.splice(..0, has_default.then(|| Goal::call("!", [])));
            // SWI-Prolog indexes on a unification that comes straight after the head.
            if is_used && matches!(subject, Term::Var(_)) {
                body.insert(0, Goal::unify(subject.clone(), pattern));
            } else {
                args[0] = pattern;
            }
        }
        Clause { head, body }
    };
    arms.into_iter().map(clause).collect()
}
