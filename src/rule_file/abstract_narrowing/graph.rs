//! The graph of functional dependencies, which is the loop check, and the abstract rules.
//!
//! A rule depends on each rule whose left side unifies with one of its calls, once the calls among
//! that call's arguments are taken for variables.

use crate::rule_file::{Bindings, Rule, Symbol, System, Term};
use crate::support::graph::components;
use crate::support::name::Supply;

pub(super) struct AbstractRule<'s> {
    pub original: &'s Rule,
    pub dependencies: Vec<Dependency>,
    /// The rule with a variable named `⊥` for each call on a cycle.
    pub shell: Rule,
    /// For each `⊥`, a pair of it and its call. Their variables may come to share.
    pub hidden: Vec<Term>,
}

pub(super) struct Dependency {
    pub call: Term,
    /// The numbers of the rules that may narrow it.
    pub targets: Vec<usize>,
    pub is_cyclic: bool,
}

pub(super) fn abstract_rules<'s>(
    system: &'s System,
    functions: &[Symbol],
    supply: &mut Supply,
) -> Vec<AbstractRule<'s>> {
    let rules: Vec<&Rule> = functions.iter().flat_map(|&function| system.rules_of(function)).collect();
    let variants: Vec<Term> = rules.iter().map(|rule| rule.renamed(supply).left()).collect();
    let mut dependency = |call: &Term| {
        let skeleton = call.map_args(|arg| skeleton(arg, system, supply));
        let targets =
            (0..rules.len()).filter(|&at| Bindings::default().unify(&skeleton, &variants[at])).collect();
        Dependency { call: call.clone(), targets, is_cyclic: false }
    };
    let mut dependencies: Vec<Vec<Dependency>> = rules
        .iter()
        .map(|rule| rule.body().flat_map(|term| system.calls(term)).map(&mut dependency).collect())
        .collect();
    for group in components(rules.len(), |at| dependencies[at].iter().flat_map(|it| it.targets.clone())) {
        for &member in &group {
            let stays = |it: &Dependency| it.targets.iter().any(|target| group.binary_search(target).is_ok());
            dependencies[member].iter_mut().for_each(|it| it.is_cyclic = stays(it));
        }
    }
    let abstracted = |(original, dependencies): (&'s Rule, Vec<Dependency>)| {
        let mut hidden = Vec::new();
        let shell = original.map_body(|term| shell(term, &dependencies, &mut hidden, supply));
        AbstractRule { original, dependencies, shell, hidden }
    };
    rules.into_iter().zip(dependencies).map(abstracted).collect()
}

fn skeleton(term: &Term, system: &System, supply: &mut Supply) -> Term {
    match system.called(term) {
        Some(_) => Term::Var(supply.var("_")),
        None => term.map_args(|arg| skeleton(arg, system, supply)),
    }
}

fn shell(term: &Term, dependencies: &[Dependency], hidden: &mut Vec<Term>, supply: &mut Supply) -> Term {
    if !dependencies.iter().any(|it| it.is_cyclic && it.call == *term) {
        return term.map_args(|arg| shell(arg, dependencies, hidden, supply));
    }
    let bottom = Term::Var(supply.var("⊥"));
    hidden.push(Term::compound("=", vec![term.clone(), bottom.clone()]));
    bottom
}
