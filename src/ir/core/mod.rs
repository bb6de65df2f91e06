//! The core language, much like FlatCurry: each function has one body, in which all matching is
//! spelt out as cases on one constructor or literal.
//!
//! No variable is bound twice on a path through a body. Arguments and `let` bindings are lazy and
//! shared. There are no lambdas, so an expression is evaluated at most once for each call of the
//! function that holds it.

mod features;
mod print;
mod reach;
mod traverse;

use crate::ir::literal::Literal;
pub use crate::ir::rules::{Catalog, Mode, Origin, Primitive, Site};
use crate::support::name::{Global, OrderedMap, Var};
pub use features::Features;
pub use print::{print_function, print_rule};
pub use reach::reachable;
use std::rc::Rc;

pub struct Program {
    pub functions: OrderedMap<Global, Rc<Function>>,
    pub catalog: Rc<Catalog>,
    /// Whether unknown callers may give its roots any arguments.
    pub is_open: bool,
    /// Whether it is an application of which little runs often, while all takes time to build. The steps that
    /// trade size for speed are then left out or held back.
    pub is_large: bool,
}

impl Program {
    /// The same program with other functions.
    pub fn with(&self, functions: OrderedMap<Global, Rc<Function>>) -> Program {
        Program { functions, catalog: self.catalog.clone(), ..*self }
    }
}

/// What the search must be told as the program runs. Counting here, before any optimisation, makes
/// the counts the same at every level.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Counting {
    /// Each application of a rule.
    pub steps: bool,
    /// Each choice and each narrowing.
    pub branch_points: bool,
    /// Which rule each application is of.
    pub rules: bool,
}

#[derive(Clone)]
pub struct Function {
    pub origin: Origin,
    pub params: Vec<Var>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Var(Var),
    Literal(Literal),
    Con(Global, Vec<Expr>),
    Call(Global, Vec<Expr>),
    /// A function with fewer arguments than it has parameters.
    Partial(Global, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Primitive(Primitive, Vec<Expr>, Site),
    /// A binding that does not refer to itself.
    Let(Var, Box<Expr>, Box<Expr>),
    LetRec(Vec<(Var, Expr)>, Box<Expr>),
    Free(Vec<Var>, Box<Expr>),
    /// Binds the variable to the head normal form of the first expression, then gives the second.
    Force(Var, Mode, Box<Expr>, Box<Expr>),
    /// The values of each of two or more expressions, in order.
    Choice(Vec<Expr>),
    Case(Box<Case>),
    Fail,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    pub mode: Mode,
    pub scrutinee: Expr,
    /// At least one, with distinct heads. Narrowing tries them in order.
    pub branches: Vec<Branch>,
    /// In a rigid case only.
    pub default: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Branch {
    pub head: Head,
    pub fields: Vec<Var>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Con(Global),
    /// A number or a character.
    Literal(Literal),
}

impl Head {
    pub fn boolean(value: bool) -> Head {
        Head::Con(Global::prelude(if value { "True" } else { "False" }))
    }

    pub fn with_fields(&self, fields: &[Var]) -> Expr {
        match self {
            Head::Con(name) => Expr::Con(*name, variables(fields)),
            Head::Literal(literal) => Expr::Literal(literal.clone()),
        }
    }
}

/// Dictionaries are the constructors with an `@` in their names.
pub fn is_dictionary(constructor: Global) -> bool {
    constructor.name.starts_with(char::is_alphabetic) && constructor.name.contains('@')
}

/// The copies that match a functional pattern have this in their names.
pub const MATCH_LABEL: &str = "@match";

pub fn variables(vars: &[Var]) -> Vec<Expr> {
    vars.iter().copied().map(Expr::Var).collect()
}

impl Case {
    /// The bodies of the branches, and then the default.
    pub fn outcomes(&self) -> impl Iterator<Item = &Expr> {
        self.branches.iter().map(|branch| &branch.body).chain(&self.default)
    }

    pub fn outcomes_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.branches.iter_mut().map(|branch| &mut branch.body).chain(&mut self.default)
    }

    /// What a constructor without fields, or a literal, leads to.
    pub fn outcome(&self, head: &Head) -> &Expr {
        let branch = self.branches.iter().find(|branch| branch.head == *head);
        branch.map(|branch| &branch.body).or(self.default.as_ref()).unwrap_or(&Expr::Fail)
    }

    /// A rigid case compares floats as numbers, so `0.0` matches `-0.0`. A flexible one unifies them.
    pub fn compares_floats(&self) -> bool {
        self.mode != Mode::Flexible && matches!(self.branches[0].head, Head::Literal(Literal::Float(_)))
    }

    /// Whether no value of the subject's type has fields.
    pub fn is_on_atoms(&self, catalog: &Catalog) -> bool {
        let Head::Con(name) = self.branches[0].head else { return true };
        catalog.family(name).is_some_and(|all| all.iter().all(|constructor| constructor.1.is_empty()))
    }

    /// Whether every constructor or literal has a branch or the default.
    pub fn is_complete(&self, catalog: &Catalog) -> bool {
        let Head::Con(name) = self.branches[0].head else { return self.default.is_some() };
        self.default.is_some() || catalog.family(name).is_some_and(|all| all.len() == self.branches.len())
    }
}

impl From<Case> for Expr {
    fn from(case: Case) -> Expr {
        Expr::Case(Box::new(case))
    }
}

impl Expr {
    pub fn bind(var: Var, value: Expr, body: Expr) -> Expr {
        Expr::Let(var, Box::new(value), Box::new(body))
    }

    pub fn force(var: Var, mode: Mode, value: Expr, body: Expr) -> Expr {
        Expr::Force(var, mode, Box::new(value), Box::new(body))
    }

    /// A choice among the sides, without those that fail at once.
    pub fn choice(sides: Vec<Expr>) -> Expr {
        let mut all = Vec::new();
        for side in sides {
            match side {
                Expr::Fail => {}
                Expr::Choice(inner) => all.extend(inner),
                _ => all.push(side),
            }
        }
        if all.len() > 1 { Expr::Choice(all) } else { all.pop().unwrap_or(Expr::Fail) }
    }

    pub fn cons(head: Expr, tail: Expr) -> Expr {
        Expr::Con(Global::prelude(":"), vec![head, tail])
    }

    pub fn nil() -> Expr {
        Expr::Con(Global::prelude("[]"), Vec::new())
    }

    /// The cells of a string, in front of `rest`.
    pub fn spelt_out(codes: &[u32], rest: Expr) -> Expr {
        codes.iter().rfold(rest, |tail, &code| Expr::cons(Expr::Literal(Literal::Char(code)), tail))
    }

    /// A flexible case with one branch.
    pub fn only(scrutinee: Expr, head: Head, fields: Vec<Var>, body: Expr) -> Expr {
        let branches = vec![Branch { head, fields, body }];
        Case { mode: Mode::Flexible, scrutinee, branches, default: None }.into()
    }

    /// `constraint &> then`
    pub fn given(constraint: Expr, then: Expr) -> Expr {
        Expr::only(constraint, Head::boolean(true), Vec::new(), then)
    }

    /// Takes the expression out of its place.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::Fail)
    }

    /// Whether it is a head normal form as it stands.
    pub fn is_value(&self) -> bool {
        matches!(self, Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..))
    }
}

impl Primitive {
    /// Whether it has exactly one value, and raises no error, once its operands are known.
    pub fn is_total(self, operands: &[Expr]) -> bool {
        match self {
            Primitive::Arithmetic(operation) if operation.is_division() => {
                matches!(&operands[1], Expr::Literal(divisor) if *divisor != Literal::int(0))
            }
            Primitive::Arithmetic(operation) => !operation.is_rounding(),
            Primitive::Compare(..) => true,
            Primitive::UnifyScalars | Primitive::Foreign(_) => false,
        }
    }
}
