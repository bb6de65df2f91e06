//! Desugars expressions.

use super::Desugarer;
use super::calls::call;
use super::conditions::Otherwise;
use crate::curry::resolve::tree::{self, ExprKind, Ref};
use crate::ir::literal::Literal;
use crate::ir::rules::{Alternative, Expr, Site};
use crate::support::name::NodeId;
use crate::support::source::Span;

impl Desugarer<'_> {
    pub(super) fn expr(&mut self, expr: &tree::Expr) -> Expr {
        self.applied(expr, Vec::new())
    }

    /// The expression, applied to any arguments.
    pub(super) fn applied(&mut self, expr: &tree::Expr, args: Vec<Expr>) -> Expr {
        let span = expr.span;
        let head = match &expr.kind {
            ExprKind::Apply(head, first) => {
                let mut all = self.arguments(head, first);
                all.extend(args);
                return self.applied(head, all);
            }
            ExprKind::Ref(target, id) => {
                let mut all = self.dictionaries(*id);
                all.extend(args);
                return self.reference(*target, all, span);
            }
            ExprKind::Con(name) => return self.construct(*name, args, span),
            ExprKind::Lambda(rules) => return self.anonymous("lambda", rules, args),
            ExprKind::Case { flexible: true, scrutinee, alternatives } => {
                let all = std::iter::once(self.expr(scrutinee)).chain(args).collect();
                return self.anonymous("fcase", alternatives, all);
            }
            ExprKind::Case { flexible: false, scrutinee, alternatives } => {
                self.case(scrutinee, alternatives, span)
            }
            ExprKind::Literal(literal, id) => self.literal(literal, *id, span),
            ExprKind::Unknown | ExprKind::Omitted => {
                let var = self.supply.var("unknown");
                Expr::Var(var).with_free(vec![var])
            }
            ExprKind::List(elements) => {
                let elements: Vec<Expr> = elements.iter().map(|element| self.expr(element)).collect();
                elements.into_iter().rfold(Expr::constant("[]"), |tail, head| Expr::cons(head, tail))
            }
            ExprKind::Let(groups, body) => self.with_bindings(groups, |this| this.expr(body)),
            ExprKind::If(condition, yes, no) => {
                let (yes, no) = (self.expr(yes), self.expr(no));
                self.branch("if", condition, yes, no)
            }
            ExprKind::Do(statements, last, id) => self.do_block(statements, last, *id),
            ExprKind::Comprehension(element, statements) => self.comprehension(element, statements, None),
            ExprKind::Typed(inner, _, id) => {
                let params = self.elaboration.parameters.get(id).into_iter().flatten().copied();
                self.expr(inner).within(params.zip(self.dictionaries(*id)).collect())
            }
            ExprKind::Invalid => unreachable!("a program with an invalid expression is refused"),
        };
        head.applied(args)
    }

    fn reference(&mut self, target: Ref, args: Vec<Expr>, span: Span) -> Expr {
        match target {
            Ref::Global(name) => self.call_global(name, args, span),
            Ref::Local(var) => match self.locals.get(&var) {
                Some(&(name, arity)) => call(name, arity, args),
                None => Expr::Var(var).applied(args),
            },
        }
    }

    fn anonymous(&mut self, kind: &str, rules: &[tree::Rule], args: Vec<Expr>) -> Expr {
        let name = self.local_name(kind);
        let lifted = self.rules(rules, &[]);
        self.lift(name, lifted);
        call(name, rules[0].patterns.len(), args)
    }

    fn case(&mut self, scrutinee: &tree::Expr, rules: &[tree::Rule], span: Span) -> Expr {
        let scrutinee = Box::new(self.expr(scrutinee));
        let alternative = |(index, rule): (usize, &tree::Rule)| {
            let otherwise = if index + 1 == rules.len() { Otherwise::Fail } else { Otherwise::FallThrough };
            let (pattern, body) = self.matching_one(&rule.patterns[0], |this| this.rhs(&rule.rhs, otherwise));
            Alternative { pattern, body }
        };
        let site = Site { operation: "case".into(), span };
        Expr::Case(site, scrutinee, rules.iter().enumerate().map(alternative).collect())
    }

    pub(super) fn literal(&mut self, literal: &Literal, id: NodeId, span: Span) -> Expr {
        let conversion = match literal {
            Literal::String(codes) if codes.is_empty() => return Expr::constant("[]"),
            Literal::Char(_) | Literal::String(_) => return Expr::Literal(literal.clone()),
            Literal::Int(_) => "fromInt",
            Literal::Float(_) => "fromFloat",
        };
        let mut args = self.dictionaries(id);
        let is_instance = |instance| matches!(args[0], Expr::Con(name, _) if name.is_prelude(instance));
        if is_instance("Num@Int") || is_instance("Fractional@Float") {
            return Expr::Literal(literal.clone());
        }
        if let Some(float) = literal.as_float().filter(|_| is_instance("Num@Float")) {
            return Expr::Literal(float);
        }
        args.push(Expr::Literal(literal.clone()));
        self.call_prelude(conversion, args, span)
    }
}
