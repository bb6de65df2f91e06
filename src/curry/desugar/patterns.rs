//! Reduces patterns to linear constructor patterns. What else they ask for moves to the right:
//!
//! ```text
//! f x x ~(a, _) (g y) = e     becomes     f x x' p v = let y free; a = first p
//!                                                      in g y =:<= v &> x =:= x' &> e
//! ```

use super::Desugarer;
use super::externals::unify;
use crate::curry::resolve::tree::{self, PatternKind};
use crate::ir::literal::Literal;
use crate::ir::rules::{Expr, Pattern, Primitive, Site};
use crate::support::name::{Global, NodeId, OrderedSet, Set, Var};

#[derive(Default)]
struct Obligations<'p> {
    /// The variables that the linear patterns bind.
    bound: Set<Var>,
    /// Each functional pattern, with the variable that stands for it.
    calls: Vec<(&'p tree::Pattern, Var)>,
    free: OrderedSet<Var>,
    shared: Vec<(Var, Expr)>,
    equations: Vec<(Var, Var)>,
}

impl Desugarer<'_> {
    pub(super) fn matching_one(
        &mut self,
        pattern: &tree::Pattern,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> (Pattern, Expr) {
        let (mut patterns, body) = self.matching(std::slice::from_ref(pattern), body);
        (patterns.remove(0), body)
    }

    pub(super) fn matching(
        &mut self,
        written: &[tree::Pattern],
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> (Vec<Pattern>, Expr) {
        let mut owed = Obligations::default();
        let patterns = written.iter().map(|pattern| self.linear(pattern, &mut owed)).collect();
        let Some(span) = written.first().map(|pattern| pattern.span) else { return (patterns, body(self)) };
        let site = Site { operation: "a pattern".into(), span };
        let mut conditions = Vec::new();
        // One match for all functional patterns, so that a variable in two of them counts as repeated.
        let calls = std::mem::take(&mut owed.calls);
        let sides: Vec<_> =
            calls.into_iter().map(|(call, var)| (self.as_expr(call, &mut owed), Expr::Var(var))).collect();
        let pair = |first, second| Expr::Con(Global::tuple(2), vec![first, second]);
        if let Some((left, right)) = sides.into_iter().reduce(|a, b| (pair(a.0, b.0), pair(a.1, b.1))) {
            conditions.push(Expr::Primitive(Primitive::runtime("prim_match"), vec![left, right], site));
        }
        conditions
            .extend(owed.equations.iter().map(|&(a, b)| unify(None, vec![Expr::Var(a), Expr::Var(b)], site)));
        let guard =
            |then, condition| Expr::If(site, Box::new(condition), Box::new(then), Box::new(Expr::Fail));
        let body = conditions.into_iter().rfold(body(self), guard);
        (patterns, body.within(owed.shared).with_free(owed.free.into_iter().collect()))
    }

    fn linear<'p>(&mut self, pattern: &'p tree::Pattern, owed: &mut Obligations<'p>) -> Pattern {
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Var(var) | PatternKind::Repeated(var) => {
                Pattern::var(self.first_or_copy(*var, owed))
            }
            PatternKind::As(var, inner) | PatternKind::RepeatedAs(var, inner) => {
                Pattern::Bind(self.first_or_copy(*var, owed), Box::new(self.linear(inner, owed)))
            }
            PatternKind::Literal(Literal::String(codes), _) => {
                let cons = |tail, &code| {
                    Pattern::Con(Global::prelude(":"), vec![Pattern::Literal(Literal::Char(code)), tail])
                };
                codes.iter().rfold(Pattern::Con(Global::prelude("[]"), Vec::new()), cons)
            }
            PatternKind::Literal(literal, id) => Pattern::Literal(self.pattern_literal(literal, *id)),
            PatternKind::Con(name, args) if self.is_newtype(*name) => self.linear(&args[0], owed),
            PatternKind::Con(name, args) => {
                Pattern::Con(*name, args.iter().map(|arg| self.linear(arg, owed)).collect())
            }
            PatternKind::Lazy(inner) => Pattern::var(self.lazy(inner, owed)),
            PatternKind::Call(..) => {
                let var = self.supply.var("argument");
                owed.calls.push((pattern, var));
                Pattern::var(var)
            }
            PatternKind::Invalid(_) => unreachable!("a program with an invalid pattern is refused"),
        }
    }

    /// The variable itself where it is not bound yet, and else a new one that must equal it.
    fn first_or_copy(&mut self, var: Var, owed: &mut Obligations) -> Var {
        if !owed.free.contains(&var) && owed.bound.insert(var) {
            return var;
        }
        let copy = self.supply.var(var.name);
        owed.equations.push((var, copy));
        copy
    }

    fn lazy(&mut self, inner: &tree::Pattern, owed: &mut Obligations) -> Var {
        let mut parts = Vec::new();
        let whole = self.bind_lazily(inner, &mut parts);
        for (var, part) in parts {
            let var = self.first_or_copy(var, owed);
            owed.shared.push((var, part));
        }
        whole
    }

    fn pattern_literal(&self, literal: &Literal, id: NodeId) -> Literal {
        literal
            .as_float()
            .filter(|_| self.elaboration.float_patterns.contains(&id))
            .unwrap_or(literal.clone())
    }

    /// A functional pattern, or a part of one, as the expression that is narrowed.
    fn as_expr(&mut self, pattern: &tree::Pattern, owed: &mut Obligations) -> Expr {
        let var = match &pattern.kind {
            PatternKind::Wildcard => self.supply.var("unknown"),
            PatternKind::Var(var) | PatternKind::Repeated(var) if !owed.bound.contains(var) => *var,
            PatternKind::Var(var) | PatternKind::Repeated(var) => self.first_or_copy(*var, owed),
            PatternKind::Lazy(inner) => self.lazy(inner, owed),
            PatternKind::As(var, inner) | PatternKind::RepeatedAs(var, inner) => {
                let (var, value) = (self.first_or_copy(*var, owed), self.as_expr(inner, owed));
                owed.shared.push((var, value));
                return Expr::Var(var);
            }
            PatternKind::Literal(literal, id) => return self.literal(literal, *id, pattern.span),
            PatternKind::Con(name, args) => {
                let args = args.iter().map(|arg| self.as_expr(arg, owed)).collect();
                return self.construct(*name, args, pattern.span);
            }
            PatternKind::Call(function, args) => {
                let args = args.iter().map(|arg| self.as_expr(arg, owed)).collect();
                return self.applied(function, args);
            }
            PatternKind::Invalid(_) => unreachable!("a program with an invalid pattern is refused"),
        };
        owed.free.insert(var);
        Expr::Var(var)
    }
}
