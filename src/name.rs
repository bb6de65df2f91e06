//! Interned names, which every stage shares.

use std::fmt;

pub use rustc_hash::{FxHashMap as Map, FxHashSet as Set};

/// An interned string. It is `Copy`, compares by address and orders by its text.
pub type Name = ustr::Ustr;

/// A map that iterates in insertion order, for wherever order reaches the output.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
pub type OrderedSet<K> = indexmap::IndexSet<K, rustc_hash::FxBuildHasher>;

pub const PRELUDE: &str = "Prelude";

/// A top-level entity, by the module that defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global {
    pub module: Name,
    pub name: Name,
}

impl Global {
    pub fn new(module: Name, name: impl Into<Name>) -> Self {
        Global { module, name: name.into() }
    }

    pub fn prelude(name: &str) -> Self {
        Global::new(PRELUDE.into(), name)
    }

    pub fn is_prelude(self, name: &str) -> bool {
        self.name == name && self.module == PRELUDE
    }

    pub fn tuple(size: usize) -> Self {
        Global::prelude(&tuple_name(size))
    }
}

impl fmt::Display for Global {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.module, self.name)
    }
}

/// The name of a tuple type and of its constructor: `()`, `(,)`, `(,,)`.
pub fn tuple_name(size: usize) -> String {
    format!("({})", ",".repeat(size.saturating_sub(1)))
}

/// Whether this is the name of a tuple with at least two components.
pub fn is_tuple(name: &str) -> bool {
    name.starts_with("(,")
}

pub fn is_operator(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_alphanumeric() && !"_([".contains(c))
}

/// A name as it is written in prefix position: `map`, `(++)`.
pub fn prefix_form(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}
