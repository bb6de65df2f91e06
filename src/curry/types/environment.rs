//! The types, classes and instances of all modules checked so far.

use crate::ir::types::{DataType, Instance, Predicate, Scheme, Type};
use crate::support::name::{Global, Map, Name, OrderedMap, OrderedSet, Set};

#[derive(Default)]
pub struct Environment {
    /// Functions, methods and constructors.
    pub values: Map<Global, Scheme>,
    pub datas: Map<Global, DataType>,
    pub classes: Map<Global, Class>,
    /// The `Eq` instances that compare by structure alone, given that their contexts do.
    pub structural: Set<Global>,
    /// Whether some functional pattern holds a number.
    pub(super) has_overloaded_patterns: bool,
    /// A kind is written as a type. That of a class is a function of its parameters' kinds.
    pub(super) kinds: Map<Global, Type>,
    /// The number of parameters of each synonym, and its expansion.
    pub(super) synonyms: Map<Global, (usize, Type)>,
    /// By class, and then by the constructor of the first type, if it has one.
    pub(super) instances: Map<Global, OrderedMap<Option<Global>, Vec<Instance>>>,
}

pub struct Class {
    pub supers: Vec<Predicate>,
    /// The scheme of a method binds the class's parameters first, and has the class first in its context.
    pub methods: Vec<Global>,
    /// Each functional dependency, as the positions that determine and those that are determined.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
}

impl Environment {
    pub(super) fn add_instance(&mut self, instance: Instance) {
        self.instances
            .entry(instance.head.class)
            .or_default()
            .entry(instance.key())
            .or_default()
            .push(instance);
    }

    /// Replaces an instance by one with the same name and head, or removes it.
    pub(super) fn replace_instance(&mut self, old: &Instance, new: Option<Instance>) {
        let instances = self.instances.entry(old.head.class).or_default().entry(old.key()).or_default();
        instances.retain(|instance| instance.name != old.name);
        instances.extend(new);
    }

    /// For a module that has been refused. An instance of it for any type would apply to all later code.
    pub fn forget_instances(&mut self, module: Name) {
        let all = self.instances.values_mut().flat_map(|by_key| by_key.values_mut());
        all.for_each(|instances| instances.retain(|instance| instance.name.module != module));
    }

    pub fn instances_of(&self, class: Global) -> impl Iterator<Item = &Instance> {
        self.instances.get(&class).into_iter().flat_map(|by_key| by_key.values().flatten())
    }

    /// The instances whose heads match the predicate as it stands, with the types of their variables.
    pub(super) fn matching(&self, predicate: &Predicate) -> Vec<(&Instance, Vec<Option<Type>>)> {
        let Some(by_key) = self.instances.get(&predicate.class) else { return Vec::new() };
        let specific = predicate.args.first().and_then(Type::constructor).map(Some);
        let candidates = specific.into_iter().chain([None]).filter_map(|key| by_key.get(&key)).flatten();
        let positions = || 0..predicate.args.len();
        candidates.filter_map(|it| Some((it, it.match_at(&predicate.args, positions())?))).collect()
    }

    pub(super) fn supers_of(&self, predicate: &Predicate) -> impl Iterator<Item = Predicate> {
        self.classes[&predicate.class].supers.iter().map(|parent| parent.instantiate(&predicate.args))
    }

    /// The superclasses of the predicates, direct or not.
    pub(super) fn all_supers<'p>(
        &self,
        predicates: impl Iterator<Item = &'p Predicate>,
    ) -> OrderedSet<Predicate> {
        let mut found: OrderedSet<Predicate> = predicates.flat_map(|it| self.supers_of(it)).collect();
        let mut next = 0;
        while let Some(predicate) = found.get_index(next).cloned() {
            found.extend(self.supers_of(&predicate));
            next += 1;
        }
        found
    }

    pub(super) fn is_subclass(&self, class: Global, prelude_class: &str) -> bool {
        let (mut waiting, mut seen) = (vec![class], Set::default());
        while let Some(class) = waiting.pop() {
            if class.is_prelude(prelude_class) {
                return true;
            }
            waiting
                .extend(self.classes[&class].supers.iter().map(|it| it.class).filter(|&it| seen.insert(it)));
        }
        false
    }

    /// The functional dependencies of a predicate, each as the variables and
    /// constructors on its two sides.
    fn dependencies_of(&self, predicate: &Predicate, found: &mut Vec<(Vec<Type>, Vec<Type>)>) {
        let side =
            |positions: &[usize]| positions.iter().flat_map(|&at| predicate.args[at].leaves()).collect();
        found.extend(
            self.classes[&predicate.class].dependencies.iter().map(|(from, to)| (side(from), side(to))),
        );
    }

    /// The variables that the predicates' dependencies determine from those that `is_known`.
    pub(super) fn determined<'p>(
        &self,
        predicates: impl IntoIterator<Item = &'p Predicate>,
        is_known: impl Fn(&Type) -> bool,
    ) -> Vec<Type> {
        let mut waiting = Vec::new();
        let predicates: OrderedSet<&Predicate> = predicates.into_iter().collect();
        let supers = self.all_supers(predicates.iter().copied());
        predicates
            .into_iter()
            .chain(&supers)
            .for_each(|predicate| self.dependencies_of(predicate, &mut waiting));
        let mut found = Vec::new();
        let ready = |side: &[Type], found: &[Type]| {
            side.iter().all(|leaf| matches!(leaf, Type::Con(_)) || is_known(leaf) || found.contains(leaf))
        };
        while let Some(index) = waiting.iter().position(|(from, _)| ready(from, &found)) {
            found.extend(waiting.swap_remove(index).1);
        }
        found
    }
}
