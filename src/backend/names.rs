//! The atoms that stand for functions and constructors.
//!
//! A predicate is named `'Module.function'`, so it meets none of Prolog's or the runtime's. A
//! constructor keeps its own name, since types keep equal names apart.

use crate::ir::core::Catalog;
use crate::ir::prolog::{CONS, RESERVED, Term};
use crate::ir::rules::Verbatim;
use crate::support::name::{Global, Map, Name, PRELUDE, UniqueNames, is_tuple};

impl Verbatim {
    pub fn applied(&self, args: Vec<Term>) -> Term {
        match self {
            Verbatim::Functor(name) => Term::Compound(*name, args),
            Verbatim::Number(number) => Term::Literal(number.clone()),
        }
    }
}

#[derive(Default)]
pub(super) struct Names {
    functions: Map<Global, Name>,
    predicates: UniqueNames,
    constructors: Map<Global, Name>,
    functors: UniqueNames,
}

impl Names {
    pub fn function(&mut self, function: Global) -> Name {
        *self.functions.entry(function).or_insert_with(|| self.predicates.claim(&function.to_string()).into())
    }

    /// With `untyped`, a term must tell by itself which constructor it is.
    pub fn constructor(&mut self, name: Global, args: Vec<Term>, catalog: &Catalog, untyped: bool) -> Term {
        if let Some(verbatim) = catalog.verbatim.get(&name) {
            return verbatim.applied(args);
        }
        let functor = *self.constructors.entry(name).or_insert_with(|| {
            let own = name.name.as_str();
            let built_in = match own {
                _ if name.module != PRELUDE => None,
                ":" => Some(CONS),
                "True" => Some("true"),
                "False" => Some("false"),
                "()" => Some("unit"),
                _ => is_tuple(own).then_some("tuple"),
            };
            let is_confusable = own.chars().count() == 1 || ["true", "false", "unit", "tuple"].contains(&own);
            match built_in {
                Some(functor) => functor.into(),
                None if RESERVED.contains(&own) || untyped && is_confusable => {
                    self.functors.claim(&name.to_string()).into()
                }
                // The dictionaries of one class meet in its methods, whatever modules they come from.
                None if untyped || !catalog.owners.contains_key(&name) => self.functors.claim(own).into(),
                None => name.name,
            }
        });
        if name.is_prelude("[]") { Term::Nil } else { Term::Compound(functor, args) }
    }
}
