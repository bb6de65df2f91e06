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

/// Stands before the suffix of an auxiliary name. It is a noncharacter, which no name holds.
const SEAM: char = '\u{ffff}';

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

    /// A function that a back end makes for this one. It prints as this name with the suffix, but differs
    /// from a function that is really called so.
    pub fn auxiliary(self, suffix: &str) -> Self {
        Global::new(self.module, format!("{}{SEAM}{suffix}", self.name))
    }

    pub fn tuple(size: usize) -> Self {
        Global::prelude(&tuple_name(size))
    }
}

impl fmt::Display for Global {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.", self.module)?;
        self.name.split(SEAM).try_for_each(|part| f.write_str(part))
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

/// A local variable. Its number identifies it; its name only serves messages and readable output.
#[derive(Clone, Copy, Debug)]
pub struct Var {
    id: u32,
    pub name: Name,
}

impl Var {
    /// Whether the supply handed this out before `mark`.
    pub fn precedes(self, mark: NodeId) -> bool {
        self.id < mark.0
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl std::hash::Hash for Var {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

/// Identifies a node of a tree, so that a later stage can keep facts about it in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

/// Hands out variables and node numbers that are unique in one compilation.
#[derive(Default)]
pub struct Supply(u32);

impl Supply {
    pub fn var(&mut self, name: impl Into<Name>) -> Var {
        Var { id: self.node().0, name: name.into() }
    }

    pub fn vars(&mut self, name: &str, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.var(name)).collect()
    }

    pub fn node(&mut self) -> NodeId {
        self.0 += 1;
        NodeId(self.0)
    }
}

/// Makes texts distinct by numbering those that are asked for again.
#[derive(Default)]
pub struct UniqueNames {
    /// For each text that is taken, the last number that was tried after it.
    taken: Map<String, usize>,
}

impl UniqueNames {
    pub fn claim(&mut self, wish: &str) -> String {
        let mut number = self.taken.get(wish).copied().unwrap_or(1);
        let mut text = wish.to_owned();
        let joint = if wish.ends_with(|c: char| c.is_alphabetic()) { "" } else { "_" };
        while self.taken.contains_key(&text) {
            number += 1;
            text = format!("{wish}{joint}{number}");
        }
        self.taken.insert(text.clone(), 1);
        self.taken.insert(wish.to_owned(), number);
        text
    }
}
