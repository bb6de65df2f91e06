//! Assertions of what the code relies on, for `verify`. `runtime-pl/evaluation/checks.pl` evaluates them.

use super::Generator;
use super::scope::Value;
use super::states::TermState;
use crate::ir::core::Expr;
use crate::ir::prolog::{Goal, Term};
use crate::middle::facts::{self, Contents, Effects};
use crate::support::name::Global;

impl Generator<'_, '_> {
    /// Asserts what is known of the term that stands for an expression.
    pub(super) fn check_term(&mut self, value: &mut Value, expr: &Expr) {
        if self.context.checks_facts {
            value.term = self.named(value.term.clone());
            self.assert(value.term.clone(), value.state, self.context.facts.expr(expr));
        }
    }

    fn assert(&mut self, term: Term, state: TermState, facts: facts::Value) {
        let claims = [
            ("evaluated", !state.thunk),
            ("bound", !state.free),
            ("evaluated_inside", !state.nested),
            ("ground", !facts.has(Contents::VARIABLE)),
            ("without_floats", !facts.has(Contents::FLOAT)),
        ];
        let claims: Vec<Term> = claims.into_iter().filter(|it| it.1).map(|it| Term::atom(it.0)).collect();
        let place = Term::atom(self.function.name.to_string());
        self.goals.push(Goal::call("check_term", [Term::list(claims), term, place]));
    }

    /// A call of a function, or of its variant, with the assertions of what it does and gives.
    pub(super) fn checked_call(&mut self, name: Global, call: Term, result: &Term, state: TermState) {
        let source = self.context.variants.get(&name).map_or(name, |variant| variant.0);
        let facts = self.context.facts.result(source);
        // Strict code does more than its function, and code that acts may interrupt itself.
        let excluded = if self.is_strict || facts.head.intersects(Effects::ACTS | Effects::WAITS) {
            Effects::empty()
        } else {
            !facts.head
        };
        let excluded = Term::list(excluded.words().into_iter().map(Term::atom));
        self.goals.push(Goal::call("check_call", [excluded, call, Term::atom(name.to_string())]));
        self.assert(result.clone(), state, facts);
    }
}
