//! A module in which every name stands for one entity.
//!
//! Operators are applications, patterns are told from expressions, records are positional, and the
//! rules of a function are together. Bindings come in groups, each after the groups it depends on.

pub use crate::curry::syntax::ast::{ConstructorForm, Fixity};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Name, NodeId, OrderedSet, Var};
use crate::support::source::Span;

pub struct Module {
    pub name: Name,
    pub datas: Vec<Data>,
    pub synonyms: Vec<Synonym>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    pub defaults: Option<Vec<Type>>,
    pub externals: Vec<External>,
    pub groups: Vec<Vec<Binding>>,
    /// Whether the types of this module get `Data` instances by themselves.
    pub derives_data: bool,
}

pub struct Goal {
    /// The variables of the outermost `free` declarations, whose bindings an answer shows.
    pub unknowns: Vec<Var>,
    pub groups: Vec<Vec<Binding>>,
    pub expr: Expr,
}

pub struct Data {
    pub name: Global,
    pub span: Span,
    pub params: Vec<Name>,
    pub is_newtype: bool,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<(Global, Span)>,
}

pub struct Constructor {
    pub name: Global,
    pub form: ConstructorForm,
    pub fixity: Fixity,
    pub fields: Vec<Type>,
    pub labels: Vec<(Global, Span)>,
}

pub struct Synonym {
    pub name: Global,
    pub span: Span,
    pub params: Vec<Name>,
    pub body: Type,
}

pub struct Class {
    pub name: Global,
    pub span: Span,
    pub params: Vec<Name>,
    pub supers: Vec<Constraint>,
    /// Each functional dependency, as the positions that determine and those that are determined.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub methods: Vec<(Global, Signature)>,
    pub defaults: Vec<Method>,
}

pub struct Instance {
    pub id: NodeId,
    pub head: Constraint,
    pub context: Context,
    pub methods: Vec<Method>,
}

pub enum Context {
    Written(Vec<Constraint>),
    /// To be inferred from the fields of a data type. An implicit instance is dropped if that fails.
    Derived {
        data: Global,
        implicit: bool,
    },
}

pub struct Method {
    pub name: Global,
    pub function: Function,
}

pub struct External {
    pub name: Global,
    pub span: Span,
    pub signature: Signature,
}

#[derive(Clone)]
pub struct Signature {
    pub context: Vec<Constraint>,
    pub body: Type,
}

#[derive(Clone)]
pub struct Constraint {
    pub class: Global,
    pub args: Vec<Type>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone)]
pub enum TypeKind {
    Con(Global),
    Var(Name),
    Apply(Box<Type>, Vec<Type>),
}

impl Type {
    /// Visits the constructors and variables from left to right.
    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Type)) {
        match &self.kind {
            TypeKind::Apply(head, args) => {
                head.for_each_leaf(visit);
                args.iter().for_each(|arg| arg.for_each_leaf(visit));
            }
            TypeKind::Con(_) | TypeKind::Var(_) => visit(self),
        }
    }

    pub fn spine(&self) -> (&Type, Vec<&Type>) {
        match &self.kind {
            TypeKind::Apply(head, last) => {
                let (head, mut args) = head.spine();
                args.extend(last);
                (head, args)
            }
            TypeKind::Con(_) | TypeKind::Var(_) => (self, Vec::new()),
        }
    }
}

/// A function or variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ref {
    Global(Global),
    Local(Var),
}

impl Ref {
    pub fn name(self) -> Name {
        match self {
            Ref::Global(global) => global.name,
            Ref::Local(var) => var.name,
        }
    }
}

pub enum Binding {
    /// Any top-level definition, and a local one with parameters.
    Function {
        name: Ref,
        signature: Option<Signature>,
        function: Function,
    },
    /// Local only. Its variables are shared and monomorphic.
    Pattern {
        pattern: Pattern,
        rhs: Rhs,
        signatures: Vec<(Var, Signature)>,
    },
    Free {
        var: Var,
        span: Span,
        signature: Option<Signature>,
    },
}

pub struct Function {
    pub id: NodeId,
    /// At least one, all with the same number of patterns.
    pub rules: Vec<Rule>,
    /// Whether the last rule applies only where no other does. Its patterns are variables.
    pub has_default: bool,
}

impl Function {
    pub fn new(id: NodeId, rules: Vec<Rule>) -> Function {
        Function { id, rules, has_default: false }
    }

    pub fn arity(&self) -> usize {
        self.rules[0].patterns.len()
    }

    pub fn span(&self) -> Span {
        self.rules[0].span
    }
}

pub struct Rule {
    /// The left-hand side.
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

pub struct Rhs {
    pub groups: Vec<Vec<Binding>>,
    pub body: Body,
}

impl From<Expr> for Rhs {
    fn from(expr: Expr) -> Self {
        Rhs { groups: Vec::new(), body: Body::Plain(expr) }
    }
}

pub enum Body {
    Plain(Expr),
    Guarded(Vec<(Expr, Expr)>),
}

pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

/// A `NodeId` marks a place that may need dictionaries.
pub enum ExprKind {
    Ref(Ref, NodeId),
    Con(Global),
    Literal(Literal, NodeId),
    /// `_`: a new free variable.
    Unknown,
    /// A record field that is left out: a new free variable, of any type.
    Omitted,
    Apply(Box<Expr>, Vec<Expr>),
    List(Vec<Expr>),
    Lambda(Vec<Rule>),
    Let(Vec<Vec<Binding>>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// Each alternative has one pattern.
    Case {
        flexible: bool,
        scrutinee: Box<Expr>,
        alternatives: Vec<Rule>,
    },
    Do(Vec<Statement>, Box<Expr>, NodeId),
    Comprehension(Box<Expr>, Vec<Statement>),
    Typed(Box<Expr>, Signature, NodeId),
    /// An expression for which an error has been reported.
    Invalid,
}

pub enum Statement {
    /// In a `do` block, `refutable` marks the call of `fail` where the pattern may not match.
    Bind {
        pattern: Pattern,
        source: Expr,
        refutable: Option<NodeId>,
    },
    Let(Vec<Vec<Binding>>),
    Expr(Expr),
}

pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

pub enum PatternKind {
    Wildcard,
    Var(Var),
    /// A later occurrence of a variable on the same left-hand side.
    Repeated(Var),
    Literal(Literal, NodeId),
    Con(Global, Vec<Pattern>),
    As(Var, Box<Pattern>),
    /// An as-pattern whose name is such a later occurrence.
    RepeatedAs(Var, Box<Pattern>),
    Lazy(Box<Pattern>),
    /// A functional pattern.
    Call(Box<Expr>, Vec<Pattern>),
    /// A pattern for which an error has been reported, with the parts that bind variables.
    Invalid(Vec<Pattern>),
}

impl Pattern {
    fn collect_vars(&self, vars: &mut OrderedSet<Var>) {
        match &self.kind {
            PatternKind::Wildcard | PatternKind::Literal(..) => {}
            PatternKind::Var(var) | PatternKind::Repeated(var) => _ = vars.insert(*var),
            PatternKind::As(var, inner) | PatternKind::RepeatedAs(var, inner) => {
                vars.insert(*var);
                inner.collect_vars(vars);
            }
            PatternKind::Lazy(inner) => inner.collect_vars(vars),
            PatternKind::Con(_, args) | PatternKind::Call(_, args) | PatternKind::Invalid(args) => {
                args.iter().for_each(|arg| arg.collect_vars(vars));
            }
        }
    }

    /// The variables in the pattern, from left to right.
    pub fn vars(&self) -> OrderedSet<Var> {
        let mut vars = OrderedSet::default();
        self.collect_vars(&mut vars);
        vars
    }
}
