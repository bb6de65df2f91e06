//! Types, class predicates, type schemes and instances. Synonyms are expanded by the time a type exists.

use crate::support::name::{Global, Name};
use crate::support::source::Span;
use std::rc::Rc;
use std::sync::LazyLock;

/// How many constructors and variables a type may have. One that doubles at each step soon has more.
pub const MAX_SIZE: usize = 20_000;

static ARROW: LazyLock<Global> = LazyLock::new(|| Global::prelude("->"));

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Con(Global),
    Apply(Rc<(Type, Type)>),
    /// The variable at this position of the enclosing scheme, instance or data type.
    Bound(usize),
    /// A type that inference has yet to find.
    Meta(usize),
    /// A variable of a signature, while the definition is checked against it.
    Rigid(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Predicate {
    pub class: Global,
    pub args: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Scheme {
    /// The names of the bound variables.
    pub names: Vec<Name>,
    pub context: Vec<Predicate>,
    pub body: Type,
    /// For messages, the body with its synonyms unexpanded, if it has any.
    pub written: Option<Type>,
}

#[derive(Clone)]
pub struct DataType {
    pub params: usize,
    /// Each constructor with the types of its fields.
    pub constructors: Vec<(Global, Vec<Type>)>,
    pub is_newtype: bool,
}

#[derive(Clone)]
pub struct Instance {
    /// The constructor of its dictionaries.
    pub name: Global,
    pub span: Span,
    pub names: Vec<Name>,
    pub context: Vec<Predicate>,
    pub head: Predicate,
}

impl Instance {
    pub fn key(&self) -> Option<Global> {
        self.head.args.first().and_then(Type::constructor)
    }

    /// The types of the instance's variables that make its head equal `args` at these positions.
    pub fn match_at(
        &self,
        args: &[Type],
        mut positions: impl Iterator<Item = usize>,
    ) -> Option<Vec<Option<Type>>> {
        let mut filled = vec![None; self.names.len()];
        positions.all(|at| self.head.args[at].matches(&args[at], &mut filled)).then_some(filled)
    }
}

impl From<Type> for Scheme {
    fn from(body: Type) -> Self {
        Scheme { names: Vec::new(), context: Vec::new(), body, written: None }
    }
}

impl Type {
    pub fn prelude(name: &str) -> Type {
        Type::Con(Global::prelude(name))
    }

    pub fn applied(self, args: impl IntoIterator<Item = Type>) -> Type {
        args.into_iter().fold(self, |head, arg| Type::Apply(Rc::new((head, arg))))
    }

    pub fn list(element: Type) -> Type {
        Type::prelude("[]").applied([element])
    }

    pub fn function(
        params: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>,
        result: Type,
    ) -> Type {
        params.into_iter().rfold(result, |result, param| Type::Con(*ARROW).applied([param, result]))
    }

    pub fn head(&self) -> &Type {
        match self {
            Type::Apply(pair) => pair.0.head(),
            _ => self,
        }
    }

    pub fn constructor(&self) -> Option<Global> {
        if let Type::Con(name) = self.head() { Some(*name) } else { None }
    }

    pub fn is_prelude(&self, name: &str) -> bool {
        self.constructor().is_some_and(|constructor| constructor.is_prelude(name))
    }

    pub fn args(&self) -> Vec<&Type> {
        let Type::Apply(pair) = self else { return Vec::new() };
        let mut args = pair.0.args();
        args.push(&pair.1);
        args
    }

    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        let Type::Apply(outer) = self else { return None };
        let Type::Apply(inner) = &outer.0 else { return None };
        (inner.0 == Type::Con(*ARROW)).then_some((&inner.1, &outer.1))
    }

    /// The types of all parameters, and the result that is no function.
    pub fn uncurried(&self) -> (Vec<&Type>, &Type) {
        let (mut params, mut result) = (Vec::new(), self);
        while let Some((param, rest)) = result.as_function() {
            params.push(param);
            result = rest;
        }
        (params, result)
    }

    /// Whether any constructor or variable passes the test, which sees them from left to right.
    pub fn any_leaf(&self, test: &mut impl FnMut(&Type) -> bool) -> bool {
        match self {
            Type::Apply(pair) => pair.0.any_leaf(test) || pair.1.any_leaf(test),
            leaf => test(leaf),
        }
    }

    pub fn is_too_large(&self) -> bool {
        let mut size = 0;
        self.any_leaf(&mut |_| {
            size += 1;
            size > MAX_SIZE
        })
    }

    pub fn leaves(&self) -> Vec<Type> {
        let mut leaves = Vec::new();
        self.any_leaf(&mut |leaf| {
            leaves.push(leaf.clone());
            false
        });
        leaves
    }

    pub fn map_leaves(&self, replace: &mut impl FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Apply(pair) => {
                Type::Apply(Rc::new((pair.0.map_leaves(replace), pair.1.map_leaves(replace))))
            }
            leaf => replace(leaf),
        }
    }

    pub fn instantiate(&self, args: &[Type]) -> Type {
        self.map_leaves(&mut |leaf| {
            if let Type::Bound(index) = leaf { args[*index].clone() } else { leaf.clone() }
        })
    }

    /// Matches this type, whose bound variables may be filled in, against another that stays as it is.
    pub fn matches(&self, target: &Type, filled: &mut [Option<Type>]) -> bool {
        match (self, target) {
            (Type::Bound(index), _) => filled[*index].get_or_insert_with(|| target.clone()) == target,
            (Type::Apply(a), Type::Apply(b)) => a.0.matches(&b.0, filled) && a.1.matches(&b.1, filled),
            _ => self == target,
        }
    }
}

impl Predicate {
    pub fn prelude(class: &str, ty: Type) -> Predicate {
        Predicate { class: Global::prelude(class), args: vec![ty] }
    }

    pub fn map(&self, change: impl FnMut(&Type) -> Type) -> Predicate {
        Predicate { class: self.class, args: self.args.iter().map(change).collect() }
    }

    pub fn instantiate(&self, args: &[Type]) -> Predicate {
        self.map(|arg| arg.instantiate(args))
    }

    pub fn leaves(&self) -> Vec<Type> {
        self.args.iter().flat_map(Type::leaves).collect()
    }
}
