//! Solves class constraints, and records how, as the dictionaries that a use must be given.

use super::error::{Error, Origin};
use super::store::Store;
use super::{Checker, Evidence};
use crate::ir::types::{Predicate, Type};
use crate::support::name::{Global, PRELUDE, Var};
use crate::support::source::Span;

/// How many instances one constraint may go through. Flexible contexts can make that endless.
pub(super) const DEPTH_LIMIT: u32 = 200;

/// The place where the solution of a constraint will be.
#[derive(Clone, Copy)]
pub(super) struct Slot(usize);

pub(super) enum Proof {
    Open,
    Given(Evidence),
    Instance(Global, Vec<Slot>),
}

pub(super) struct Wanted {
    pub predicate: Predicate,
    pub span: Span,
    pub origin: Origin,
    slot: Slot,
    depth: u32,
}

impl Checker<'_> {
    pub(super) fn want(&mut self, predicate: Predicate, span: Span, origin: Origin) -> Slot {
        let slot = self.new_slot();
        self.wanted.push(Wanted { predicate, span, origin, slot, depth: 0 });
        slot
    }

    fn new_slot(&mut self) -> Slot {
        self.proofs.push(Proof::Open);
        Slot(self.proofs.len() - 1)
    }

    pub(super) fn evidence(&self, slot: Slot) -> Evidence {
        match &self.proofs[slot.0] {
            Proof::Open => Evidence::Missing,
            Proof::Given(evidence) => evidence.clone(),
            Proof::Instance(name, args) => {
                Evidence::Instance(*name, args.iter().map(|&it| self.evidence(it)).collect())
            }
        }
    }

    /// Takes a context for granted, and returns the parameters that bring its dictionaries.
    pub(super) fn assume(&mut self, context: impl IntoIterator<Item = Predicate>) -> Vec<Var> {
        let assume = |predicate: Predicate| {
            let param = self.supply.var(format!("dict{}", predicate.class.name));
            self.assume_with_supers(predicate, Evidence::Parameter(param));
            param
        };
        context.into_iter().map(assume).collect()
    }

    fn assume_with_supers(&mut self, predicate: Predicate, evidence: Evidence) {
        let supers: Vec<Predicate> = self.env.supers_of(&predicate).collect();
        for (index, parent) in supers.into_iter().enumerate() {
            if !self.givens.iter().any(|(given, _)| *given == parent) {
                let of = Box::new(evidence.clone());
                self.assume_with_supers(parent, Evidence::Super { class: predicate.class, index, of });
            }
        }
        self.givens.push((predicate, evidence));
    }

    /// Solves what can be solved now, and returns the rest with their types brought up to date.
    pub(super) fn solve(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        loop {
            let mut stuck = Vec::new();
            wanted.reverse();
            while let Some(mut next) = wanted.pop() {
                next.predicate = self.store.apply_to(&next.predicate);
                if self.store.has_overflowed() || self.is_endless {
                    return Vec::new();
                }
                match self.reduce(&next) {
                    Some(needs) => wanted.extend(needs),
                    None => stuck.push(next),
                }
            }
            if !self.improve(&mut stuck) {
                return stuck;
            }
            wanted = stuck;
        }
    }

    /// Solves a constraint by an assumption or an instance, and returns what that needs in turn.
    fn reduce(&mut self, wanted: &Wanted) -> Option<Vec<Wanted>> {
        let Wanted { ref predicate, span, origin, slot, depth } = *wanted;
        let fits =
            |given: &Predicate| given.class == predicate.class && self.store.apply_to(given) == *predicate;
        if let Some((_, evidence)) = self.givens.iter().rfind(|(given, _)| fits(given)) {
            self.proofs[slot.0] = Proof::Given(evidence.clone());
            return Some(Vec::new());
        }
        let mut matching = self.env.matching(predicate);
        let (instance, filled) = matching.pop()?;
        if depth > DEPTH_LIMIT {
            self.errors.push(Error::EndlessInstances { span, class: predicate.class.name });
            self.is_endless = true;
            return Some(Vec::new());
        }
        if let Some((other, _)) = matching.pop() {
            let predicate = self.store.show_predicate(predicate);
            self.errors.push(Error::OverlappingInstances {
                span,
                predicate,
                instances: [other.span, instance.span],
            });
            return Some(Vec::new());
        }
        let args = fill_with_fresh(filled, &mut self.store);
        let name = instance.name;
        let context: Vec<Predicate> = instance.context.iter().map(|it| it.instantiate(&args)).collect();
        let need = |predicate| Wanted { predicate, span, origin, slot: self.new_slot(), depth: depth + 1 };
        let needs: Vec<Wanted> = context.into_iter().map(need).collect();
        self.proofs[slot.0] = Proof::Instance(name, needs.iter().map(|need| need.slot).collect());
        Some(needs)
    }

    /// Unifies the types that functional dependencies force to be equal. Returns whether any changed.
    fn improve(&mut self, stuck: &mut [Wanted]) -> bool {
        let mut dependent = Vec::new();
        stuck.iter().for_each(|wanted| self.collect_dependent(&wanted.predicate, &mut dependent));
        let givens: Vec<Predicate> = match dependent.is_empty() {
            true => return false,
            false => self.givens.iter().map(|(given, _)| self.store.apply_to(given)).collect(),
        };
        for (index, predicate) in dependent.iter().enumerate() {
            for (from, to) in &self.env.classes[&predicate.class].dependencies {
                let agrees = |other: &&Predicate| {
                    other.class == predicate.class
                        && from.iter().all(|&at| other.args[at] == predicate.args[at])
                };
                let by_instance = || {
                    self.env.instances_of(predicate.class).find_map(|instance| {
                        let filled = instance.match_at(&predicate.args, from.iter().copied())?;
                        Some(instance.head.instantiate(&fill_with_fresh(filled, &mut self.store)))
                    })
                };
                let other =
                    givens.iter().chain(&dependent[..index]).find(agrees).cloned().or_else(by_instance);
                // A clash is left to be reported as a constraint that nothing solves.
                let _ = other.map(|other| {
                    to.iter().try_for_each(|&at| self.store.unify(&other.args[at], &predicate.args[at]))
                });
            }
        }
        let mut changed = false;
        for wanted in stuck {
            let updated = self.store.apply_to(&wanted.predicate);
            if updated != wanted.predicate {
                wanted.depth += 1;
                changed |= wanted.depth <= DEPTH_LIMIT;
                wanted.predicate = updated;
            }
        }
        changed
    }

    /// Adds the predicate and its superclasses, as far as they have functional dependencies.
    fn collect_dependent(&self, predicate: &Predicate, found: &mut Vec<Predicate>) {
        if predicate.args.len() < 2 {
            return;
        }
        if !self.env.classes[&predicate.class].dependencies.is_empty() {
            found.push(predicate.clone());
        }
        self.env.supers_of(predicate).for_each(|parent| self.collect_dependent(&parent, found));
    }

    /// Whether some instance could still match, once more is known of the predicate's types.
    pub(super) fn may_be_solved(&self, predicate: &Predicate) -> bool {
        let is_open = |arg: &Type| matches!(arg.head(), Type::Meta(_));
        let could_match =
            |head: &Predicate| head.args.iter().zip(&predicate.args).all(|(a, b)| compatible(a, b));
        predicate.args.iter().any(is_open)
            || predicate.leaves().iter().any(|leaf| matches!(leaf, Type::Meta(_)))
                && self.env.instances_of(predicate.class).any(|instance| could_match(&instance.head))
    }

    /// Reports a constraint that stays unsolved.
    pub(super) fn reject(&mut self, Wanted { predicate, span, origin, .. }: Wanted) {
        let on_signature = |arg: &Type| matches!(arg.head(), Type::Rigid(_));
        let (is_ambiguous, is_unstated) =
            (self.may_be_solved(&predicate), predicate.args.iter().any(on_signature));
        let is_for_function = predicate.args.iter().any(|arg| arg.as_function().is_some());
        let unknown = predicate.leaves().into_iter().find(|leaf| matches!(leaf, Type::Meta(_)));
        let is_derivable = ["Eq", "Ord", "Show", "Read"].iter().any(|it| predicate.class.is_prelude(it));
        let data = predicate.args.first().and_then(Type::constructor).filter(|it| it.module != PRELUDE);
        let underived = data.filter(|_| is_derivable).map(|data| (predicate.class.name, data.name));
        let (class, predicate) = (predicate.class, self.store.show_predicate(&predicate));
        self.errors.push(match (is_ambiguous, is_unstated) {
            (_, true) => Error::MissingConstraint { span, predicate, origin },
            (true, false) => Error::Ambiguous { span, predicate, class, origin, unknown },
            (false, false) => Error::NoInstance { span, predicate, origin, is_for_function, underived },
        });
    }
}

fn fill_with_fresh(filled: Vec<Option<Type>>, store: &mut Store) -> Vec<Type> {
    filled.into_iter().map(|ty| ty.unwrap_or_else(|| store.fresh())).collect()
}

fn compatible(head: &Type, ty: &Type) -> bool {
    match (head, ty) {
        (Type::Bound(_), _) | (_, Type::Meta(_)) => true,
        (Type::Apply(a), Type::Apply(b)) => compatible(&a.0, &b.0) && compatible(&a.1, &b.1),
        _ => head == ty,
    }
}
