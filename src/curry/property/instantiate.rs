//! Chooses the types at which a polymorphic property is tested.

use crate::curry::types::Environment;
use crate::ir::types::{Scheme, Type};

/// In the order of preference, by the number of arguments that they take. `Ordering` is the smallest
/// type with more than two values.
const DEFAULTS: [&[&str]; 3] =
    [&["Ordering", "Int", "Float", "Bool", "Char"], &["[]", "Maybe"], &["(,)", "Either"]];

/// The type with each variable replaced by the first type that meets its constraints.
pub(super) fn at_default_types(scheme: &Scheme, env: &Environment) -> Result<Type, String> {
    let mut chosen = Vec::new();
    if choose(scheme, env, &mut chosen) {
        Ok(scheme.body.instantiate(&chosen))
    } else {
        Err(format!("there are no types that meet the constraints of `{scheme}`"))
    }
}

/// Extends `chosen` to all variables, if that can be done.
fn choose(scheme: &Scheme, env: &Environment, chosen: &mut Vec<Type>) -> bool {
    let is_open = |leaf: &Type| matches!(leaf, Type::Bound(index) if *index >= chosen.len());
    let mut decided = scheme.context.iter().filter(|it| !it.leaves().iter().any(is_open));
    if !decided.all(|predicate| env.holds(&predicate.instantiate(chosen))) {
        return false;
    }
    if chosen.len() == scheme.names.len() {
        return true;
    }
    let variable = Type::Bound(chosen.len());
    let is_constrained = scheme.context.iter().any(|it| it.leaves().contains(&variable));
    let candidates = candidates(arity(&variable, &scheme.body), env);
    candidates.into_iter().take(if is_constrained { usize::MAX } else { 1 }).any(|candidate| {
        chosen.push(candidate);
        let fits = choose(scheme, env, chosen);
        chosen.truncate(chosen.len() - usize::from(!fits));
        fits
    })
}

/// The number of arguments that a variable is applied to.
fn arity(variable: &Type, ty: &Type) -> usize {
    let own = if ty.head() == variable { ty.args().len() } else { 0 };
    ty.args().into_iter().map(|arg| arity(variable, arg)).fold(own, usize::max)
}

/// After the usual types come those of other modules, for the sake of their own classes.
fn candidates(arity: usize, env: &Environment) -> Vec<Type> {
    let usual =
        DEFAULTS.get(arity).into_iter().flat_map(|names| names.iter().map(|name| Type::prelude(name)));
    let list = (arity == 0).then(|| Type::list(Type::prelude("Ordering")));
    let mut others: Vec<_> =
        env.datas.iter().filter(|(_, data)| data.params == arity).map(|it| *it.0).collect();
    others.sort();
    usual.chain(list).chain(others.into_iter().map(Type::Con)).collect()
}
