//! Tells the runtime the types of a goal's answers, so that it can print them as Curry.
//!
//! A term alone does not say whether `'Z'` is a character or a constructor, and newtype constructors
//! are not in it at all. So a type is a term too, `of(of('Either', A), B)`, and each constructor that
//! an answer may hold gets a fact `constructor(Value, Type, Name, Fields)`.

use super::Target;
use crate::name::{Global, OrderedSet};
use crate::prolog::{Clause, Term};
use crate::rules::{Goal, Type};

/// The facts `answer_types(Value, [Name-Type, ...])` and `constructor/4`.
pub fn describe_answers(goal: &Goal, target: &mut Target) -> [Vec<Clause>; 2] {
    let mut describer = Describer { target, types: OrderedSet::default() };
    let value = describer.ty(&goal.value, &[]);
    let unknown = |(name, ty): &(_, Type)| Term::compound("-", [Term::atom(*name), describer.ty(ty, &[])]);
    let unknowns: Vec<Term> = goal.unknowns.iter().map(unknown).collect();
    let mut constructors = Vec::new();
    let mut next = 0;
    while let Some(&name) = describer.types.get_index(next) {
        constructors.extend(describer.constructors(name));
        next += 1;
    }
    [vec![Clause::fact(Term::compound("answer_types", [value, Term::list(unknowns)]))], constructors]
}

/// The facts `reflected(Value, Module, Name, Index)`, for programs that look at terms without types.
pub fn describe_constructors(target: &mut Target) -> Vec<Clause> {
    let mut datas: Vec<_> = target.catalog.datas.iter().filter(|(_, data)| !data.is_newtype).collect();
    datas.sort_by_key(|(name, _)| **name);
    let constructors = datas.into_iter().flat_map(|(_, data)| data.constructors.iter().enumerate());
    let fact = |(index, (name, fields)): (usize, &(Global, Vec<Type>))| {
        let args = fields.iter().map(|_| target.fresh("x")).collect();
        let value = target.constructor(*name, args);
        Clause::fact(Term::compound(
            "reflected",
            [value, Term::atom(name.module), Term::atom(name.name), Term::int(index)],
        ))
    };
    constructors.map(fact).collect()
}

struct Describer<'t, 'a> {
    target: &'t mut Target<'a>,
    types: OrderedSet<Global>,
}

impl Describer<'_, '_> {
    fn ty(&mut self, ty: &Type, params: &[Term]) -> Term {
        match ty {
            _ if ty.as_function().is_some() || ty.is_prelude("IO") => Term::atom("function"),
            Type::Con(name) if name.is_prelude("[]") => Term::atom("list"),
            Type::Con(name) => {
                self.types.insert(*name);
                Term::atom(name.to_string())
            }
            Type::Apply(pair) => Term::compound("of", [self.ty(&pair.0, params), self.ty(&pair.1, params)]),
            Type::Bound(index) => params[*index].clone(),
            Type::Meta(_) | Type::Rigid(_) => Term::atom("any"),
        }
    }

    fn constructors(&mut self, name: Global) -> Vec<Clause> {
        let data = &self.target.catalog.datas[&name];
        let params: Vec<Term> = (0..data.params).map(|_| self.target.fresh("t")).collect();
        let ty = self.ty(&Type::Con(name).applied((0..data.params).map(Type::Bound)), &params);
        let fact = |(constructor, fields): &(Global, Vec<Type>)| {
            let args: Vec<Term> = fields.iter().map(|_| self.target.fresh("x")).collect();
            let typed =
                |(arg, field): (&Term, _)| Term::compound("-", [arg.clone(), self.ty(field, &params)]);
            let typed: Vec<Term> = args.iter().zip(fields).map(typed).collect();
            let value =
                if data.is_newtype { args[0].clone() } else { self.target.constructor(*constructor, args) };
            Clause::fact(Term::compound(
                "constructor",
                [value, ty.clone(), Term::atom(constructor.name), Term::list(typed)],
            ))
        };
        data.constructors.iter().map(fact).collect()
    }
}
