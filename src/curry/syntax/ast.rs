//! A module as it is written.
//!
//! In Curry scope, not letter case, decides what a name is, and a pattern may hold calls. So the
//! parser reads patterns and left-hand sides as expressions, and leaves operator chains flat.
//! Built-in syntax appears under the names `()`, `[]`, `:`, `(,)`, `(,,)` and `->`.

use crate::ir::literal::Literal;
use crate::support::name::Name;
use crate::support::source::Span;

pub struct Module {
    pub options: Options,
    /// Absent where there is no header.
    pub name: Option<Ident>,
    pub exports: Option<Vec<Export>>,
    pub imports: Vec<Import>,
    pub decls: Vec<TopDecl>,
}

/// An expression to evaluate, with its optional `where` block.
pub struct Goal {
    /// The blocks of bindings that it stands in, the outermost first.
    pub enclosing: Vec<Vec<Decl>>,
    pub expr: Expr,
    pub decls: Vec<Decl>,
}

/// What the pragmas at the head of a file ask for.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub extensions: Vec<Extension>,
    pub case_mode: CaseMode,
    /// What follows each `-W`, in order.
    pub warning_flags: Vec<String>,
    pub preprocessing: Preprocessing,
}

/// What `-F --pgmF=currypp` turns on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Preprocessing {
    /// With operations that are marked `DET`.
    pub default_rules: bool,
    pub contracts: bool,
    /// Whether the choices of a condition stay inside it.
    pub encapsulates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    AnonFreeVars,
    Cpp,
    FlexibleContexts,
    FlexibleInstances,
    FunctionalDependencies,
    FunctionalPatterns,
    MultiParamTypeClasses,
    NegativeLiterals,
    NoAnonFreeVars,
    NoDataDeriving,
    NoFunctionalPatterns,
    NoImplicitPrelude,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CaseMode {
    /// Haskell's convention, but a breach is only a warning.
    #[default]
    Curry,
    Free,
    Haskell,
    Prolog,
    Goedel,
}

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A name with an optional module qualifier: `map`, `Data.List.sum`, `P.+`.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    pub qualifier: Option<Name>,
    pub name: Name,
    pub span: Span,
}

#[derive(Debug)]
pub enum Export {
    Item(Item),
    Module(Ident),
}

/// An entry of an export or import list. With no members it may name a value, a type or a class.
#[derive(Debug)]
pub struct Item {
    pub path: Path,
    pub members: Option<Members>,
}

#[derive(Debug)]
pub enum Members {
    All,
    Listed(Vec<Ident>),
}

#[derive(Debug)]
pub struct Import {
    pub module: Ident,
    pub qualified: bool,
    pub alias: Option<Ident>,
    pub selection: Selection,
}

#[derive(Debug)]
pub enum Selection {
    Everything,
    Only(Vec<Item>),
    Hiding(Vec<Item>),
}

#[derive(Debug)]
pub enum TopDecl {
    Data(Data),
    Synonym(Synonym),
    Class(Class),
    Instance(Instance),
    Default(Span, Vec<Type>),
    Value(Decl),
}

/// `data`, `newtype` or `external data`.
#[derive(Debug)]
pub struct Data {
    pub name: Ident,
    pub params: Vec<Ident>,
    pub is_newtype: bool,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Path>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Ident,
    pub form: ConstructorForm,
    /// One for each field; `a, b :: T` gives two.
    pub fields: Vec<Type>,
    /// One for each field of a record, and none otherwise.
    pub labels: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorForm {
    Prefix,
    Infix,
    Record,
}

#[derive(Debug)]
pub struct Synonym {
    pub name: Ident,
    pub params: Vec<Ident>,
    pub body: Type,
}

#[derive(Debug)]
pub struct Class {
    pub context: Vec<Constraint>,
    pub name: Ident,
    pub params: Vec<Ident>,
    /// Each `a b -> c`.
    pub dependencies: Vec<(Vec<Ident>, Vec<Ident>)>,
    pub decls: Vec<Decl>,
}

#[derive(Debug)]
pub struct Instance {
    pub context: Vec<Constraint>,
    pub head: Constraint,
    pub decls: Vec<Decl>,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub class: Path,
    pub args: Vec<Type>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct QualifiedType {
    pub context: Vec<Constraint>,
    pub body: Type,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

/// `[a]`, `(a, b)` and `a -> b` are applications of `[]`, `(,)` and `->`.
#[derive(Clone, Debug)]
pub enum TypeKind {
    /// A type constructor or a variable.
    Name(Path),
    Anonymous,
    Apply(Box<Type>, Vec<Type>),
}

/// A declaration that may stand in a `let` or `where` as well as at the top.
#[derive(Debug)]
pub enum Decl {
    Fixity(Fixity, Vec<Ident>),
    Signature(Vec<Ident>, QualifiedType),
    /// A rule of a function, or a pattern binding.
    Equation(Expr, Rhs),
    Free(Vec<Ident>),
    External(Vec<Ident>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Associativity {
    pub fn keyword(self) -> &'static str {
        match self {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        }
    }
}

#[derive(Debug)]
pub struct Rhs {
    pub body: Body,
    /// The `where` block.
    pub decls: Vec<Decl>,
}

#[derive(Debug)]
pub enum Body {
    Plain(Expr),
    /// Each guard with its expression.
    Guarded(Vec<(Expr, Expr)>),
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A variable, function or constructor; also an operator in parentheses, `()`, `[]` and `(,)`.
    Name(Path),
    Literal(Literal),
    Wildcard,
    /// A head and at least one argument.
    Apply(Box<Expr>, Vec<Expr>),
    /// Operands with at least one operator or minus sign, before fixities are known.
    Chain(Vec<Link>),
    Paren(Box<Expr>),
    /// Two or more components.
    Tuple(Vec<Expr>),
    /// One or more elements.
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `(e op)`
    LeftSection(Box<Expr>, Path),
    /// `(op e)`
    RightSection(Path, Box<Expr>),
    Lambda(Vec<Expr>, Box<Expr>),
    Let(Vec<Decl>, Box<Expr>),
    /// The statements before the last, and the last, which is an expression.
    Do(Vec<Statement>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Case {
        flexible: bool,
        scrutinee: Box<Expr>,
        alternatives: Vec<(Expr, Rhs)>,
    },
    Typed(Box<Expr>, QualifiedType),
    /// `e { l = v }`: a construction, an update or a pattern.
    Record(Box<Expr>, Vec<(Path, Expr)>),
    /// `x@p`, valid in patterns only.
    As(Ident, Box<Expr>),
    /// `~p`, valid in patterns only.
    Lazy(Box<Expr>),
}

/// A chain has the shape `Minus* Operand (Operator Minus* Operand)*`.
#[derive(Debug)]
pub enum Link {
    Operand(Expr),
    /// A symbol, or a name in backquotes.
    Operator(Path),
    /// A prefix minus.
    Minus(Span),
}

#[derive(Debug)]
pub enum Statement {
    /// `pattern <- expression`
    Bind(Expr, Expr),
    Let(Vec<Decl>),
    Expr(Expr),
}
