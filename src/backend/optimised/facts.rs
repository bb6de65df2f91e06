//! What may reach each parameter, constructor field and result of the whole program.

use crate::ir::core::Features;
use crate::support::name::{Global, Map, OrderedSet, Set};
use std::collections::VecDeque;
use std::ops::Range;

/// What a term may be besides a constructor, literal or partial application.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TermState {
    pub thunk: bool,
    /// An unbound variable, now or once it is evaluated.
    pub free: bool,
}

impl TermState {
    pub const VALUE: TermState = TermState { thunk: false, free: false };

    pub fn or(self, other: TermState) -> TermState {
        TermState { thunk: self.thunk || other.thunk, free: self.free || other.free }
    }

    pub fn anything(features: &Features) -> TermState {
        TermState { thunk: true, free: features.free_variables }
    }

    /// The state after other code has run: a functional pattern may bind a variable to a thunk.
    pub fn later(self, features: &Features) -> TermState {
        TermState { thunk: self.thunk || self.free && features.functional_patterns, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Param(Global, usize),
    Field(Global, usize),
    Result(Global),
}

pub(super) struct Facts {
    /// Each with the functions whose code relies on it.
    known: Map<Place, (TermState, Vec<Global>)>,
    /// Narrowing and unification can put a variable into any field.
    any_field: TermState,
    /// What cannot be raised.
    worst: TermState,
    stale: VecDeque<Global>,
    is_stale: Set<Global>,
    /// The variants that some code calls.
    requested: OrderedSet<Global>,
}

impl Facts {
    pub fn new(functions: impl Iterator<Item = Global>, features: &Features) -> Facts {
        let stale: VecDeque<Global> = functions.collect();
        let any_field = TermState { thunk: false, free: features.free_variables };
        let mut facts = Facts {
            known: Map::default(),
            any_field,
            worst: TermState::anything(features),
            is_stale: stale.iter().copied().collect(),
            stale,
            requested: OrderedSet::default(),
        };
        // The places where the runtime itself puts thunks.
        for (constructor, position) in [(":", 1), ("Done", 0)] {
            facts.raise(Place::Field(Global::prelude(constructor), position), TermState::anything(features));
        }
        facts
    }

    /// A function whose code is missing, or rests on a fact that has changed.
    pub fn next_stale(&mut self) -> Option<Global> {
        self.stale.pop_front().inspect(|name| _ = self.is_stale.remove(name))
    }

    pub fn request(&mut self, variant: Global) {
        if self.requested.insert(variant) && self.is_stale.insert(variant) {
            self.stale.push_back(variant);
        }
    }

    pub fn requested(&self) -> impl Iterator<Item = Global> {
        self.requested.iter().copied()
    }

    pub fn read(&mut self, place: Place, reader: Global) -> TermState {
        let (state, readers) = self.known.entry(place).or_default();
        if *state != self.worst && readers.last() != Some(&reader) {
            readers.push(reader);
        }
        if let Place::Field(..) = place { state.or(self.any_field) } else { *state }
    }

    /// For parameters whose arguments come from callers that are not known.
    pub fn admit_anything(&mut self, function: Global, positions: Range<usize>, features: &Features) {
        positions
            .for_each(|position| self.raise(Place::Param(function, position), TermState::anything(features)));
    }

    pub fn raise(&mut self, place: Place, arriving: TermState) {
        let (state, readers) = self.known.entry(place).or_default();
        if state.or(arriving) != *state {
            *state = state.or(arriving);
            self.stale.extend(readers.drain(..).filter(|&reader| self.is_stale.insert(reader)));
        }
    }
}
