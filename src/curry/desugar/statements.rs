//! `do` blocks and list comprehensions.

use super::Desugarer;
use crate::curry::resolve::tree::{self, Statement};
use crate::ir::literal::Literal;
use crate::ir::rules::{Alternative, Expr, Pattern, Rule, Site};
use crate::support::name::{Global, NodeId, Var};

/// What follows the elements of a comprehension: a generator's function on the rest of its list, or
/// else the empty list.
type Rest = Option<(Global, Var)>;

fn remainder(rest: Rest) -> Expr {
    rest.map_or(Expr::constant("[]"), |(generator, tail)| Expr::Call(generator, vec![Expr::Var(tail)]))
}

impl Desugarer<'_> {
    pub(super) fn do_block(&mut self, statements: &[Statement], last: &tree::Expr, monad: NodeId) -> Expr {
        let Some((first, later)) = statements.split_first() else { return self.expr(last) };
        let later = |this: &mut Self| this.do_block(later, last, monad);
        let (operator, action, then) = match first {
            Statement::Let(groups) => return self.with_bindings(groups, later),
            Statement::Expr(action) => (">>", action, later(self)),
            Statement::Bind { pattern, source, refutable } => {
                let (name, span) = (self.local_name("do"), pattern.span);
                let (mut parameter, mut body) = self.matching_one(pattern, later);
                if let Some(id) = refutable {
                    let mut args = self.dictionaries(*id);
                    args.push(Expr::Literal(Literal::string("a pattern in a do block does not match")));
                    let mismatch = self.call_prelude("fail", args, span);
                    (parameter, body) =
                        self.or_else(Alternative { pattern: parameter, body }, mismatch, pattern);
                }
                self.lift(name, vec![Rule { span, patterns: vec![parameter], body }]);
                (">>=", source, Expr::Partial(name, Vec::new()))
            }
        };
        let mut args = self.dictionaries(monad);
        args.extend([self.expr(action), then]);
        self.call_prelude(operator, args, action.span)
    }

    /// A variable pattern, and the rigid match of that variable.
    fn or_else(&mut self, wanted: Alternative, mismatch: Expr, written: &tree::Pattern) -> (Pattern, Expr) {
        let var = self.supply.var("x");
        let alternatives = vec![wanted, Alternative { pattern: Pattern::Wildcard, body: mismatch }];
        let site = Site { operation: "<-".into(), span: written.span };
        (Pattern::var(var), Expr::Case(site, Box::new(Expr::Var(var)), alternatives))
    }

    /// Wadler's translation, which builds no list but the result: each generator is a recursive
    /// function that puts its elements in front of what follows them.
    pub(super) fn comprehension(
        &mut self,
        element: &tree::Expr,
        statements: &[Statement],
        rest: Rest,
    ) -> Expr {
        let Some((first, later)) = statements.split_first() else {
            return Expr::cons(self.expr(element), remainder(rest));
        };
        match first {
            Statement::Let(groups) => {
                self.with_bindings(groups, |this| this.comprehension(element, later, rest))
            }
            Statement::Expr(condition) => {
                let kept = self.comprehension(element, later, rest);
                self.branch("a condition", condition, kept, remainder(rest))
            }
            Statement::Bind { pattern, source, .. } => {
                let (name, tail, span) =
                    (self.local_name("generator"), self.supply.var("rest"), pattern.span);
                let next = Some((name, tail));
                let (head, body) =
                    self.matching_one(pattern, |this| this.comprehension(element, later, next));
                let (head, body) =
                    self.or_else(Alternative { pattern: head, body }, remainder(next), pattern);
                let nil = Pattern::Con(Global::prelude("[]"), Vec::new());
                let cons = Pattern::Con(Global::prelude(":"), vec![head, Pattern::var(tail)]);
                let rules = [(nil, remainder(rest)), (cons, body)];
                self.lift(name, rules.map(|(list, body)| Rule { span, patterns: vec![list], body }).into());
                Expr::Call(name, vec![self.expr(source)])
            }
        }
    }
}
