//! The conditions that PAKCS puts on instances so that the search for one ends, and has one result.
//! korma bounds that search instead.

use crate::curry::resolve::tree::{Constraint, Context, Module};
use crate::curry::types::{Elaboration, Environment};
use crate::ir::types::{Instance, Predicate, Type};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Global, Map, Set};

pub(super) fn check(module: &Module, env: &Environment, elaboration: &Elaboration) -> Vec<Diagnostic> {
    let classes: Set<Global> = module.instances.iter().map(|it| it.head.class).collect();
    let by_name: Map<Global, &Instance> =
        classes.into_iter().flat_map(|class| env.instances_of(class)).map(|it| (it.name, it)).collect();
    let mut warnings = Vec::new();
    for written in &module.instances {
        let Context::Written(context) = &written.context else { continue };
        let Some(evidence) = elaboration.instances.get(&written.id) else { continue };
        let instance = by_name[&evidence.dictionary];
        let constraints = context.iter().zip(&instance.context);
        warnings.extend(constraints.filter_map(|(written, it)| termination(written, it, instance)));
        warnings.extend(coverage(instance, env));
    }
    warnings
}

/// Paterson's conditions: a constraint is smaller than the head, and has no variable more often.
fn termination(written: &Constraint, constraint: &Predicate, instance: &Instance) -> Option<Diagnostic> {
    let (own, head) = (constraint.leaves(), instance.head.leaves());
    let count = |leaves: &[Type], variable| leaves.iter().filter(|it| **it == Type::Bound(variable)).count();
    let (fault, cure) = match (0..instance.names.len()).find(|&it| count(&own, it) > count(&head, it)) {
        Some(variable) => (
            format!("has `{}` more often than the instance's head", instance.names[variable]),
            "Use no variable more often in a constraint than in the head.",
        ),
        None if own.len() >= head.len() => (
            "is no smaller than the instance's head".into(),
            "Give the head more type constructors and variables than any constraint, with a `newtype` if need be.",
        ),
        None => return None,
    };
    let message = format!("this constraint breaks the termination condition: it {fault}");
    Some(Diagnostic::unportable(written.span, message).note(cure))
}

/// Each variable in the types that a functional dependency determines is in those that determine them.
fn coverage(instance: &Instance, env: &Environment) -> Option<Diagnostic> {
    let leaves = |positions: &[usize]| -> Vec<Type> {
        positions.iter().flat_map(|&at| instance.head.args[at].leaves()).collect()
    };
    let uncovered = env.classes[&instance.head.class].dependencies.iter().find_map(|(from, to)| {
        let known = leaves(from);
        leaves(to).into_iter().find_map(|leaf| match leaf {
            Type::Bound(variable) if !known.contains(&leaf) => Some(instance.names[variable]),
            _ => None,
        })
    })?;
    let message = format!(
        "this instance breaks the coverage condition: `{uncovered}` is not in the types that determine it"
    );
    let cure = format!(
        "Mention `{uncovered}` in those types, or drop the functional dependency of `{}`.",
        instance.head.class.name
    );
    Some(Diagnostic::unportable(instance.span, message).note(cure))
}
