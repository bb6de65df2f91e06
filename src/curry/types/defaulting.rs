//! Chooses types for variables that are constrained but that nothing determines.

use super::Checker;
use super::error::Error;
use super::solve::Wanted;
use crate::ir::types::{Predicate, Type};
use crate::support::name::OrderedMap;

impl Checker<'_> {
    /// Gives a type to each constrained variable that `is_ambiguous`, where one can be found, and
    /// returns the constraints that are still unsolved.
    pub(super) fn apply_defaults(
        &mut self,
        mut stuck: Vec<Wanted>,
        is_ambiguous: impl Fn(&Self, &Type) -> bool,
    ) -> Vec<Wanted> {
        loop {
            let mut by_variable: OrderedMap<Type, Vec<&Predicate>> = OrderedMap::default();
            for Wanted { predicate, .. } in &stuck {
                for leaf in predicate.leaves() {
                    if matches!(leaf, Type::Meta(_)) && is_ambiguous(self, &leaf) {
                        by_variable.entry(leaf).or_default().push(predicate);
                    }
                }
            }
            let mut changed = false;
            for (variable, predicates) in by_variable {
                changed |= self.choose(&variable, &self.candidates(&variable, &predicates), &predicates);
            }
            if !changed {
                return stuck;
            }
            stuck = self.solve(stuck);
        }
    }

    fn candidates(&self, variable: &Type, predicates: &[&Predicate]) -> Vec<Type> {
        let direct = || predicates.iter().filter(|it| it.args == std::slice::from_ref(variable));
        let is_in = |class| direct().any(|predicate| self.env.is_subclass(predicate.class, class));
        if is_in("Num") {
            // A number in a functional pattern can be an `Int` or a `Float` whatever `default` lists.
            let last_resort = ["Int", "Float"].into_iter().filter(|_| self.env.has_overloaded_patterns);
            self.defaults.iter().cloned().chain(last_resort.map(Type::prelude)).collect()
        } else if self.is_goal && is_in("Functor") {
            vec![Type::prelude("IO")]
        } else if direct().count() == predicates.len() && direct().all(|it| it.class.is_prelude("Data")) {
            vec![Type::prelude("Bool")]
        } else if self.is_goal && direct().next().is_some() {
            vec![Type::prelude("()")]
        } else {
            Vec::new()
        }
    }

    /// Makes the variable the first of the candidates for which all the predicates can hold.
    fn choose(&mut self, variable: &Type, candidates: &[Type], predicates: &[&Predicate]) -> bool {
        let fits = |candidate: &&Type| {
            let put = |leaf: &Type| if leaf == variable { (*candidate).clone() } else { leaf.clone() };
            predicates.iter().all(|predicate| {
                let predicate = predicate.map(|arg| self.store.apply(arg).map_leaves(&mut &put));
                !self.env.matching(&predicate).is_empty() || self.may_be_solved(&predicate)
            })
        };
        candidates.iter().find(fits).is_some_and(|candidate| self.store.unify(variable, candidate).is_ok())
    }

    /// Makes each integer pattern an `Int` or a `Float`.
    pub(super) fn settle_number_patterns(&mut self, stuck: &[Wanted]) {
        let numbers = [Type::prelude("Int"), Type::prelude("Float")];
        for (id, ty, span) in std::mem::take(&mut self.number_patterns) {
            let variable = self.store.apply(&ty);
            if let Type::Meta(_) = variable {
                let predicates = stuck.iter().map(|wanted| &wanted.predicate);
                let predicates: Vec<_> = predicates.filter(|it| it.args.contains(&variable)).collect();
                let _ =
                    self.choose(&variable, &numbers, &predicates) || self.choose(&variable, &numbers, &[]);
            }
            match numbers.iter().position(|number| *number == self.store.apply(&ty)) {
                Some(0) => {}
                Some(_) => _ = self.output.float_patterns.insert(id),
                None => {
                    let [found] = self.store.show([&ty]);
                    self.errors.push(Error::NumberPattern { span, found });
                }
            }
        }
    }
}
