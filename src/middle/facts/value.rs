//! The lattice: what is possible of an expression or a variable. Each flag says "may".

use crate::ir::core::Features;
use bitflags::bitflags;
use std::fmt::{self, Display, Formatter};
use std::ops::{BitAnd, BitOr, BitOrAssign};

bitflags! {
    /// What an evaluation may do besides giving one value.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Effects: u8 {
        const CHOOSES = 1;
        /// It binds a free variable, or asks whether one is bound.
        const BINDS = 1 << 1;
        /// It suspends, on a free variable or on an evaluation that has begun.
        const WAITS = 1 << 2;
        const FAILS = 1 << 3;
        const RAISES = 1 << 4;
        const LOOPS = 1 << 5;
        /// It changes the world, or its value depends on when it is computed.
        const ACTS = 1 << 6;
        /// What cannot be tried early and taken back.
        const IMPURE = Self::CHOOSES.bits() | Self::BINDS.bits() | Self::ACTS.bits();
    }

    /// What a value may be or hold, once it is evaluated.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Contents: u8 {
        /// It is itself an unbound variable.
        const FREE = 1;
        /// It is or holds an unbound variable. For a function, so may its results.
        const VARIABLE = 1 << 1;
        const FLOAT = 1 << 2;
        const REFERENCE = 1 << 3;
        const FUNCTION = 1 << 4;
        /// No constructor of the program has built it, so nothing is known of its fields by their names.
        const OPAQUE = 1 << 5;
        const UNBOUND = Self::FREE.bits() | Self::VARIABLE.bits() | Self::OPAQUE.bits();
        /// Prolog's unification compares these otherwise than `=:=`.
        const UNUSUAL = Self::FLOAT.bits() | Self::REFERENCE.bits() | Self::FUNCTION.bits();
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Value {
    /// Of evaluating it to a head normal form.
    pub head: Effects,
    /// Of evaluating its parts, however deep, and of applying the functions among them.
    pub inner: Effects,
    pub contents: Contents,
}

impl Value {
    /// All that a program with these features can have.
    pub fn anything(features: &Features) -> Value {
        let (mut effects, mut contents) = (Effects::all(), Contents::all());
        if !features.free_variables {
            effects -= Effects::BINDS;
            contents -= Contents::FREE | Contents::VARIABLE;
        }
        effects.set(Effects::CHOOSES, features.choice);
        Value { head: effects, inner: effects, contents }
    }

    pub fn of(contents: Contents) -> Value {
        Value { contents, ..Value::default() }
    }

    /// Of evaluating all of it.
    pub fn effects(self) -> Effects {
        self.head | self.inner
    }

    pub fn has(self, contents: Contents) -> bool {
        self.contents.intersects(contents)
    }

    /// Whether it is one fixed ground term, or has no value, whenever it is evaluated.
    pub fn is_plain(self) -> bool {
        !self.effects().intersects(Effects::IMPURE | Effects::WAITS) && !self.has(Contents::VARIABLE)
    }

    pub(super) fn after(self, effects: Effects) -> Value {
        Value { head: self.head | effects, ..self }
    }

    pub(super) fn evaluated(self) -> Value {
        Value { head: Effects::empty(), ..self }
    }

    /// Once all is evaluated, only functions have effects left.
    pub(super) fn normalised(self) -> Value {
        let inner = if self.has(Contents::FUNCTION) { self.inner } else { Effects::empty() };
        Value { head: Effects::empty(), inner, contents: self.contents }
    }

    /// A term with this as a field.
    pub(super) fn wrapped(self) -> Value {
        let contents = self.contents - Contents::FREE - Contents::OPAQUE;
        Value { head: Effects::empty(), inner: self.effects(), contents }
    }

    /// Any of its fields, or the result of applying it.
    pub(super) fn part(self) -> Value {
        let mut contents = self.contents | Contents::OPAQUE;
        contents.set(Contents::FREE, self.has(Contents::VARIABLE));
        Value { head: self.inner, inner: self.inner, contents }
    }
}

impl BitOr for Value {
    type Output = Value;

    fn bitor(self, other: Value) -> Value {
        let contents = self.contents | other.contents;
        Value { head: self.head | other.head, inner: self.inner | other.inner, contents }
    }
}

impl BitOrAssign for Value {
    fn bitor_assign(&mut self, other: Value) {
        *self = *self | other;
    }
}

impl BitAnd for Value {
    type Output = Value;

    fn bitand(self, other: Value) -> Value {
        let contents = self.contents & other.contents;
        Value { head: self.head & other.head, inner: self.inner & other.inner, contents }
    }
}

impl Effects {
    /// A verb for each.
    pub fn words(self) -> Vec<&'static str> {
        const WORDS: [&str; 7] = ["choose", "bind", "wait", "fail", "raise", "loop", "act"];
        (0..WORDS.len()).filter(|bit| self.bits() >> bit & 1 == 1).map(|bit| WORDS[bit]).collect()
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.head.is_empty() {
            true => write!(f, "total")?,
            false => write!(f, "may {}", self.head.words().join(", "))?,
        }
        if !self.inner.is_empty() {
            write!(f, "; its parts may {}", self.inner.words().join(", "))?;
        }
        f.write_str(match (self.has(Contents::FREE), self.has(Contents::VARIABLE)) {
            (true, _) => "; may be a free variable",
            (false, true) => "; may hold a free variable",
            (false, false) => "; ground",
        })
    }
}
