//! First-order terms. A term does not say which of its symbols are functions: the system does.

use crate::ir::prolog::CONS;
use crate::support::name::{Name, OrderedSet, Var};
use num_bigint::BigInt;
use std::rc::Rc;

/// What a name is. The atom `'0'` is not the number `0`, and `'[]'` is not the empty list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Atom,
    Integer,
    Float,
    String,
    Nil,
}

/// As in Prolog, `f/1` and `f/2` are different symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub name: Name,
    pub arity: usize,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Var(Var),
    App(Symbol, Rc<[Term]>),
}

impl Symbol {
    pub fn atom(name: impl Into<Name>, arity: usize) -> Symbol {
        Symbol { name: name.into(), arity, kind: Kind::Atom }
    }

    pub fn is(self, name: &str, arity: usize) -> bool {
        self.kind == Kind::Atom && self.arity == arity && self.name == name
    }

    pub fn of(self, args: impl IntoIterator<Item = Term>) -> Term {
        Term::App(self, args.into_iter().collect())
    }
}

impl Term {
    pub fn compound(name: impl Into<Name>, args: Vec<Term>) -> Term {
        Symbol::atom(name, args.len()).of(args)
    }

    pub fn constant(kind: Kind, name: impl Into<Name>) -> Term {
        Symbol { name: name.into(), arity: 0, kind }.of([])
    }

    pub fn integer(value: &BigInt) -> Term {
        Term::constant(Kind::Integer, value.to_string())
    }

    pub fn truth() -> Term {
        Term::constant(Kind::Atom, "true")
    }

    pub fn nil() -> Term {
        Term::constant(Kind::Nil, "[]")
    }

    pub fn symbol(&self) -> Option<Symbol> {
        if let Term::App(symbol, _) = self { Some(*symbol) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Term::Var(_))
    }

    pub fn args(&self) -> &[Term] {
        if let Term::App(_, args) = self { args } else { &[] }
    }

    /// The arguments, if the root is this atom with `N` of them.
    pub fn parts<const N: usize>(&self, name: &str) -> Option<&[Term; N]> {
        self.symbol().filter(|symbol| symbol.is(name, N))?;
        self.args().try_into().ok()
    }

    /// The elements at the front of a list, and what follows them.
    pub fn elements(&self) -> (Vec<&Term>, &Term) {
        let (mut elements, mut rest) = (Vec::new(), self);
        while let Some([head, tail]) = rest.parts(CONS) {
            elements.push(head);
            rest = tail;
        }
        (elements, rest)
    }

    /// Each subterm before its parts, from left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|term| waiting.extend(term.args().iter().rev())))
    }

    /// Each occurrence of a variable, from left to right.
    pub fn occurrences(&self) -> impl Iterator<Item = Var> {
        self.subterms().filter_map(|term| if let Term::Var(var) = term { Some(*var) } else { None })
    }

    pub fn map_args(&self, change: impl FnMut(&Term) -> Term) -> Term {
        match self {
            Term::Var(_) => self.clone(),
            Term::App(symbol, args) => symbol.of(args.iter().map(change)),
        }
    }

    pub fn substitute(&self, value: &mut impl FnMut(Var) -> Term) -> Term {
        match self {
            Term::Var(var) => value(*var),
            Term::App(..) => self.map_args(|arg| arg.substitute(value)),
        }
    }
}

/// The variables of some terms, in order of first occurrence.
pub fn variables<'t>(terms: impl IntoIterator<Item = &'t Term>) -> OrderedSet<Var> {
    terms.into_iter().flat_map(Term::occurrences).collect()
}
