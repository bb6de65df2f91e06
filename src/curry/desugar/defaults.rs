//! A default rule applies where no other does (Antoy and Hanus, "Default Rules for Curry", 2017).
//!
//! Where the others are constructor patterns alone, a `case` decides that, and evaluates no more than it must.
//! Else a set function looks for a rule that applies, with the arguments' choices left outside:
//!
//! ```text
//! f p | g = e          becomes      f p | g = e
//! f'default x = d                   f x = if isEmpty (set1 f.applies x) then d else failed
//!                                   f.applies p | g = ()
//! ```

use super::Desugarer;
use super::classes::variables;
use crate::curry::resolve::tree::{self, Body, Rhs};
use crate::ir::literal::Literal;
use crate::ir::rules::{Alternative, Expr, Mode, Pattern, Primitive, Rule, Site};
use crate::support::name::{Global, Var};

impl Desugarer<'_> {
    pub(super) fn function_rules(&mut self, function: &tree::Function, dictionaries: &[Var]) -> Vec<Rule> {
        let mut rules = self.rules(&function.rules, dictionaries);
        if let Some(Rule { span, patterns, body }) = rules.pop_if(|_| function.has_default) {
            let mut params = Vec::new();
            patterns.iter().for_each(|pattern| pattern.for_each_var(&mut |var| params.push(var)));
            let tests = self.rules_with(&function.rules[..rules.len()], dictionaries, Self::applies);
            let site = Site { operation: "a default rule".into(), span };
            let is_plain =
                |test: &Rule| matches!(test.body, Expr::Con(..)) && !test.patterns.iter().any(has_zero);
            let body = match tests.iter().all(is_plain) {
                true => unless_matched(tests, &params, dictionaries.len(), body, site),
                false => self.unless_solved(tests, &params, dictionaries.len(), body, site),
            };
            rules.push(Rule { span, patterns, body });
        }
        rules
    }

    /// What has a value if some guard holds.
    fn applies(&mut self, rhs: &Rhs) -> Expr {
        let Body::Guarded(branches) = &rhs.body else { return Expr::constant("()") };
        self.with_bindings(&rhs.groups, |this| {
            let test =
                |no, (guard, _): &(tree::Expr, _)| this.branch("a guard", guard, Expr::constant("()"), no);
            branches.iter().rfold(Expr::Fail, test)
        })
    }

    fn unless_solved(
        &mut self,
        tests: Vec<Rule>,
        params: &[Var],
        dictionaries: usize,
        body: Expr,
        site: Site,
    ) -> Expr {
        let (name, (outer, own)) = (self.local_name("applies"), params.split_at(dictionaries));
        self.lift(name, tests);
        let values = self.supply.vars("value", own.len());
        let call = Expr::Call(name, variables(&[outer, &values].concat()));
        let runtime = |predicate, operand| {
            Box::new(Expr::Primitive(Primitive::runtime(predicate), vec![operand], site))
        };
        let none = Alternative { pattern: Pattern::Con(Global::prelude("[]"), Vec::new()), body };
        let search = Expr::Case(site, runtime("prim_first_value", call), vec![none]);
        own.iter().zip(values).rfold(search, |then, (&param, value)| {
            Expr::Force(value, Mode::Flexible, runtime("prim_set_argument", Expr::Var(param)), Box::new(then))
        })
    }
}

/// A rule tells `-0.0` from `0.0`, and a `case` does not.
fn has_zero(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Wildcard => false,
        Pattern::Bind(_, inner) => has_zero(inner),
        Pattern::Literal(literal) => matches!(literal, Literal::Float(number) if number.value() == 0.0),
        Pattern::Con(_, parts) => parts.iter().any(has_zero),
    }
}

fn unless_matched(tests: Vec<Rule>, params: &[Var], dictionaries: usize, body: Expr, site: Site) -> Expr {
    let (pair, unit) = (Global::tuple(2), Global::prelude("()"));
    let subject = params[dictionaries..]
        .iter()
        .rfold(Expr::constant("()"), |rest, &param| Expr::Con(pair, vec![Expr::Var(param), rest]));
    let failing = |test: Rule| {
        let own = test.patterns.into_iter().skip(dictionaries);
        let pattern =
            own.rfold(Pattern::Con(unit, Vec::new()), |rest, first| Pattern::Con(pair, vec![first, rest]));
        Alternative { pattern, body: Expr::Fail }
    };
    let alternatives =
        tests.into_iter().map(failing).chain([Alternative { pattern: Pattern::Wildcard, body }]);
    Expr::Case(site, Box::new(subject), alternatives.collect())
}
