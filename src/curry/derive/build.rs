//! Short ways to write resolved Curry about one data type.

use crate::curry::resolve::tree::{
    Constructor, Data, Expr, ExprKind, Function, Pattern, PatternKind, Ref, Rule,
};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Supply, Var};
use crate::support::source::Span;

pub(super) struct Builder<'a> {
    pub data: &'a Data,
    /// The place that all the code is said to stand at.
    pub span: Span,
    pub supply: &'a mut Supply,
}

impl<'a> Builder<'a> {
    pub fn new(data: &'a Data, span: Span, supply: &'a mut Supply) -> Self {
        Builder { data, span, supply }
    }

    pub fn expr(&self, kind: ExprKind) -> Expr {
        Expr { span: self.span, kind }
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern { span: self.span, kind }
    }

    fn reference(&mut self, target: Ref) -> Expr {
        let id = self.supply.node();
        self.expr(ExprKind::Ref(target, id))
    }

    pub fn var(&mut self, var: Var) -> Expr {
        self.reference(Ref::Local(var))
    }

    pub fn apply(&self, head: Expr, args: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Apply(Box::new(head), args))
    }

    /// A call of a Prelude function.
    pub fn call<const N: usize>(&mut self, name: &str, args: [Expr; N]) -> Expr {
        let head = self.reference(Ref::Global(Global::prelude(name)));
        self.apply(head, args.into())
    }

    /// `a op (b op c)`, or nothing where there are no operands.
    pub fn chain(&mut self, operator: &str, operands: Vec<Expr>) -> Option<Expr> {
        operands.into_iter().rev().reduce(|right, left| self.call(operator, [left, right]))
    }

    pub fn construct(&self, name: Global, args: Vec<Expr>) -> Expr {
        self.apply(self.expr(ExprKind::Con(name)), args)
    }

    pub fn int(&mut self, value: usize) -> Expr {
        let id = self.supply.node();
        self.expr(ExprKind::Literal(Literal::int(value), id))
    }

    pub fn string(&mut self, text: &str) -> Expr {
        let id = self.supply.node();
        self.expr(ExprKind::Literal(Literal::string(text), id))
    }

    /// A new variable, with the pattern that binds it.
    pub fn parameter(&mut self, name: &str) -> (Pattern, Var) {
        let var = self.supply.var(name);
        (self.pattern(PatternKind::Var(var)), var)
    }

    /// The pattern for a constructor, with a new variable for each field.
    pub fn take_apart(&mut self, constructor: &Constructor) -> (Pattern, Vec<Var>) {
        let (parts, vars) = constructor.fields.iter().map(|_| self.parameter("x")).unzip();
        (self.pattern(PatternKind::Con(constructor.name, parts)), vars)
    }

    pub fn rule(&self, patterns: Vec<Pattern>, body: Expr) -> Rule {
        Rule { span: self.span, patterns, rhs: body.into() }
    }

    /// A function with no rules, as for a type with no constructors, has no value.
    pub fn function(&mut self, mut rules: Vec<Rule>) -> Function {
        if rules.is_empty() {
            let failed = self.call("failed", []);
            rules.push(self.rule(Vec::new(), failed));
        }
        Function { id: self.supply.node(), rules }
    }

    pub fn index_name(&self) -> Ref {
        Ref::Global(Global::new(self.data.name.module, format!("{}@index", self.data.name.name)))
    }

    /// The number of the constructor that `var` starts with.
    pub fn index_of(&mut self, var: Var) -> Expr {
        let (head, arg) = (self.reference(self.index_name()), self.var(var));
        self.apply(head, vec![arg])
    }

    pub fn is_enumeration(&self) -> bool {
        let constructors = &self.data.constructors;
        !constructors.is_empty() && constructors.iter().all(|constructor| constructor.fields.is_empty())
    }
}
