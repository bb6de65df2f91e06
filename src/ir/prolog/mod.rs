//! Prolog programs as terms. Back ends build these, and one printer owns quoting, operators and layout.

mod print;
mod tidy;
mod unbound;

use crate::ir::literal::Literal;
use crate::support::name::{Name, Var};
pub use print::{atom, print_comment, print_directive, print_predicate, quoted};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Var(Var),
    /// A character is an atom, and a string is a list of them.
    Literal(Literal),
    /// `[]`, which in SWI-Prolog is no atom.
    Nil,
    /// An atom where there are no arguments.
    Compound(Name, Vec<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Call(Term),
    /// A call that is replaced by its definition as the file is loaded. That may repeat its arguments.
    Macro(Term),
    /// `( Condition -> Then ; Else )`
    If(Vec<Goal>, Vec<Goal>, Vec<Goal>),
    Or(Vec<Vec<Goal>>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clause {
    pub head: Term,
    pub body: Vec<Goal>,
}

pub struct Predicate {
    pub comment: Option<String>,
    pub clauses: Vec<Clause>,
}

pub const CONS: &str = "[|]";

/// The functors that mean something to the runtime or to Prolog's compiler, wherever they stand.
pub const RESERVED: [&str; 3] = ["thunk", "partial", "."];

impl Term {
    pub fn atom(name: impl Into<Name>) -> Term {
        Term::Compound(name.into(), Vec::new())
    }

    pub fn compound(name: impl Into<Name>, args: impl IntoIterator<Item = Term>) -> Term {
        Term::Compound(name.into(), args.into_iter().collect())
    }

    pub fn int(value: usize) -> Term {
        Term::Literal(Literal::int(value))
    }

    pub fn list(elements: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        elements.into_iter().rfold(Term::Nil, |tail, head| Term::compound(CONS, [head, tail]))
    }

    /// The same term with one more argument.
    pub fn extended(mut self, last: Term) -> Term {
        if let Term::Compound(_, args) = &mut self {
            args.push(last);
        }
        self
    }

    /// Whether it has no parts.
    pub fn is_atomic(&self) -> bool {
        match self {
            Term::Literal(Literal::String(_)) | Term::Var(_) => false,
            Term::Literal(_) | Term::Nil => true,
            Term::Compound(_, args) => args.is_empty(),
        }
    }

    /// Visits each subterm before its parts.
    pub fn walk(&self, visit: &mut impl FnMut(&Term)) {
        visit(self);
        if let Term::Compound(_, args) = self {
            args.iter().for_each(|arg| arg.walk(visit));
        }
    }

    /// Visits each subterm before its parts, which are those that the visit leaves.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Term)) {
        visit(self);
        if let Term::Compound(_, args) = self {
            args.iter_mut().for_each(|arg| arg.walk_mut(visit));
        }
    }
}

impl Goal {
    pub fn call(name: impl Into<Name>, args: impl IntoIterator<Item = Term>) -> Goal {
        Goal::Call(Term::compound(name, args))
    }

    pub fn unify(left: Term, right: Term) -> Goal {
        Goal::call("=", [left, right])
    }

    pub fn walk_terms(&self, visit: &mut impl FnMut(&Term)) {
        self.walk(&mut |goal| {
            if let Goal::Call(term) | Goal::Macro(term) = goal {
                term.walk(visit);
            }
        });
    }

    /// Visits each goal before those in it.
    pub fn walk(&self, visit: &mut impl FnMut(&Goal)) {
        visit(self);
        match self {
            Goal::Call(_) | Goal::Macro(_) => {}
            Goal::If(condition, then, otherwise) => {
                condition.iter().chain(then).chain(otherwise).for_each(|goal| goal.walk(visit));
            }
            Goal::Or(sides) => sides.iter().flatten().for_each(|goal| goal.walk(visit)),
        }
    }

    pub fn walk_terms_mut(&mut self, visit: &mut impl FnMut(&mut Term)) {
        match self {
            Goal::Call(term) | Goal::Macro(term) => term.walk_mut(visit),
            _ => self.bodies_mut().into_iter().flatten().for_each(|goal| goal.walk_terms_mut(visit)),
        }
    }

    /// The conjunctions directly inside it.
    fn bodies_mut(&mut self) -> Vec<&mut Vec<Goal>> {
        match self {
            Goal::Call(_) | Goal::Macro(_) => Vec::new(),
            Goal::If(condition, then, otherwise) => vec![condition, then, otherwise],
            Goal::Or(sides) => sides.iter_mut().collect(),
        }
    }
}

impl Clause {
    pub fn fact(head: Term) -> Clause {
        Clause { head, body: Vec::new() }
    }

    pub fn walk_terms(&self, visit: &mut impl FnMut(&Term)) {
        self.head.walk(visit);
        self.body.iter().for_each(|goal| goal.walk_terms(visit));
    }
}

impl From<Vec<Clause>> for Predicate {
    fn from(clauses: Vec<Clause>) -> Self {
        Predicate { comment: None, clauses }
    }
}
