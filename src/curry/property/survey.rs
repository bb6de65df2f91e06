//! What a type is made of, and whether its values can be enumerated or compared.

use super::TypeScope;
use crate::ir::types::{Scheme, Type};
use crate::support::name::{Global, OrderedSet, Set, is_tuple};

/// A type such as `data T a = L a | N (T [a])` has ever more types in it.
const MOST_TYPES: usize = 300;
const MOST_LEAVES: usize = 100;

pub(super) enum Form {
    /// `Int`, `Float` or `Char`, with the name of its samples.
    Scalar(&'static str),
    Function(Type, Type),
    /// Each constructor with the types of its fields.
    Data(Vec<(Global, Vec<Type>)>),
    /// `IO`, and any other type that has no constructors.
    Opaque,
}

pub(super) fn form(ty: &Type, scope: &TypeScope) -> Form {
    let scalars = [("Int", "ints"), ("Float", "floats"), ("Char", "chars")];
    if let Some((_, samples)) = scalars.into_iter().find(|it| ty.is_prelude(it.0)) {
        return Form::Scalar(samples);
    }
    if let Some((param, result)) = ty.as_function() {
        return Form::Function(param.clone(), result.clone());
    }
    let data = ty.constructor().and_then(|name| scope.env.datas.get(&name));
    let Some(data) = data.filter(|data| !data.constructors.is_empty() && !ty.is_prelude("IO")) else {
        return Form::Opaque;
    };
    let args: Vec<Type> = ty.args().into_iter().cloned().collect();
    let instance = |(name, fields): &(Global, Vec<Type>)| {
        (*name, fields.iter().map(|it| it.instantiate(&args)).collect())
    };
    Form::Data(data.constructors.iter().map(instance).collect())
}

/// The user's `genT :: SearchTree a -> ... -> SearchTree (T a ...)`, if it is in scope.
pub(super) fn own_generator(ty: &Type, scope: &TypeScope) -> Option<Global> {
    let tree = |ty: &Type| {
        Type::Con(Global::new("Control.Search.SearchTree".into(), "SearchTree")).applied([ty.clone()])
    };
    let wanted = Type::function(ty.args().into_iter().map(tree).collect::<Vec<_>>(), tree(ty));
    (scope.lookup)(&format!("gen{}", ty.constructor()?.name)).into_iter().find(|generator| {
        let Scheme { names, context, body, .. } = &scope.env.values[generator];
        let mut types = vec![None; names.len()];
        let types =
            body.matches(&wanted, &mut types).then(|| types.into_iter().collect::<Option<Vec<Type>>>());
        types.flatten().is_some_and(|types| context.iter().all(|it| scope.env.holds(&it.instantiate(&types))))
    })
}

fn shown(ty: &Type) -> String {
    format!("`{}`", Scheme::from(ty.clone()))
}

/// A type and all that `next` leads to from there.
fn closure(ty: &Type, next: impl Fn(&Type) -> Vec<Type>) -> Result<OrderedSet<Type>, String> {
    let (mut all, mut done) = (OrderedSet::from_iter([ty.clone()]), 0);
    while let Some(one) = all.get_index(done) {
        if all.len() > MOST_TYPES || one.leaves().len() > MOST_LEAVES {
            return Err(format!("the values of {} hold too many types", shown(ty)));
        }
        all.extend(next(one));
        done += 1;
    }
    Ok(all)
}

/// The types of the fields, and a function's two types.
fn parts(ty: &Type, scope: &TypeScope) -> Vec<Type> {
    match form(ty, scope) {
        Form::Scalar(_) | Form::Opaque => Vec::new(),
        Form::Function(param, result) => vec![param, result],
        Form::Data(constructors) => constructors.into_iter().flat_map(|it| it.1).collect(),
    }
}

/// The types whose samples make those of this one.
fn ingredients(ty: &Type, scope: &TypeScope) -> Vec<Type> {
    match form(ty, scope) {
        _ if own_generator(ty, scope).is_some() => ty.args().into_iter().cloned().collect(),
        Form::Function(param, result) if !has_keys(&param, scope) => vec![result],
        _ => parts(ty, scope),
    }
}

/// Whether a generated function can tell the values of this type apart.
pub(super) fn has_keys(ty: &Type, scope: &TypeScope) -> bool {
    let is_plain = |ty: &Type| matches!(form(ty, scope), Form::Scalar(_) | Form::Data(_));
    closure(ty, |it| parts(it, scope)).is_ok_and(|all| all.iter().all(is_plain))
        && can_generate(ty, scope).is_ok()
}

pub(super) fn can_generate(ty: &Type, scope: &TypeScope) -> Result<(), String> {
    closure(ty, |it| parts(it, scope))?;
    let is_built_in = |name: Global| matches!(name.name.as_str(), "()" | "[]" | ":") || is_tuple(&name.name);
    for part in &closure(ty, |it| ingredients(it, scope))? {
        match form(part, scope) {
            _ if own_generator(part, scope).is_some() => {}
            Form::Opaque => return Err(format!("there is no way to make values of {}", shown(part))),
            Form::Data(all) if !all.iter().all(|it| is_built_in(it.0) || (scope.is_visible)(it.0)) => {
                let name = part.constructor().map(|it| it.name).unwrap_or_default();
                return Err(format!(
                    "the constructors of {} are hidden; define a generator `gen{name}`",
                    shown(part)
                ));
            }
            _ => {}
        }
    }
    if has_finite_values(ty, scope) { Ok(()) } else { Err(format!("{} has no finite values", shown(ty))) }
}

pub(super) fn can_compare(ty: &Type, scope: &TypeScope) -> Result<(), String> {
    let is_closed = |ty: &Type| matches!(form(ty, scope), Form::Function(..) | Form::Opaque);
    match closure(ty, |it| parts(it, scope))?.into_iter().find(is_closed) {
        Some(closed) => Err(format!("there is no way to compare values of {}", shown(&closed))),
        None => Ok(()),
    }
}

pub(super) fn has_finite_values(ty: &Type, scope: &TypeScope) -> bool {
    let (all, mut known) = (closure(ty, |it| parts(it, scope)).unwrap_or_default(), Set::default());
    let follows = |ty: &Type, known: &Set<&Type>| match form(ty, scope) {
        Form::Scalar(_) | Form::Opaque => true,
        Form::Function(_, result) => known.contains(&result),
        Form::Data(constructors) => {
            constructors.iter().any(|it| it.1.iter().all(|field| known.contains(field)))
        }
    };
    while let Some(next) = all.iter().rfind(|it| !known.contains(it) && follows(it, &known)) {
        known.insert(next);
    }
    known.contains(ty)
}
