//! The definitions that a test goal needs for each type: its samples, and its function to `Shape`.

use super::TypeScope;
use super::survey::{Form, form, has_finite_values, has_keys, own_generator};
use crate::ir::types::Type;
use crate::support::name::{Global, Name, OrderedSet, is_tuple};

const SAMPLES: &str = "Test.Prop.Samples";
const SHAPE: &str = "Test.Prop.Shape";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Definedness {
    Total,
    /// Any part of a value may be `failed`.
    Partial,
}

pub(super) struct Generators<'a> {
    scope: &'a TypeScope<'a>,
    aliased: OrderedSet<Global>,
    tiers: OrderedSet<(Type, Definedness)>,
    shapes: OrderedSet<Type>,
    definitions: Vec<String>,
}

/// A string literal of Curry.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\"))
}

impl<'a> Generators<'a> {
    pub fn new(scope: &'a TypeScope<'a>) -> Self {
        let (aliased, tiers, shapes, definitions) = Default::default();
        Generators { scope, aliased, tiers, shapes, definitions }
    }

    /// The goal that `expr` makes with the definitions, and what its names stand for.
    pub fn finish(self, expr: &str) -> (String, Vec<(Name, Global)>) {
        let definitions: String = self.definitions.iter().map(|it| format!("  {it}\n")).collect();
        let aliases =
            self.aliased.into_iter().enumerate().map(|(at, value)| (Name::from(&format!("g{at}")), value));
        (format!("{expr}\n where\n{definitions}"), aliases.collect())
    }

    fn alias(&mut self, value: Global) -> String {
        format!("g{}", self.aliased.insert_full(value).0)
    }

    pub fn alias_in(&mut self, module: &str, name: &str) -> String {
        self.alias(Global::new(module.into(), name))
    }

    fn call(&mut self, name: &str, args: &[&str]) -> String {
        format!("({} {})", self.alias_in(SAMPLES, name), args.join(" "))
    }

    /// The one sample that a constructor or a property is before it has arguments.
    pub fn constant(&mut self, shown: &str, value: Global) -> String {
        let value = self.alias(value);
        self.call("constant", &[&quoted(shown), &value])
    }

    pub fn given(&mut self, samples: &str, param: &Type, definedness: Definedness) -> String {
        let tiers = self.tiers(param, definedness);
        self.call("given", &[samples, &tiers])
    }

    /// The name of the samples of a type that `survey::can_generate`.
    pub fn tiers(&mut self, ty: &Type, definedness: Definedness) -> String {
        let (index, is_new) = self.tiers.insert_full((ty.clone(), definedness));
        if is_new {
            let defined = self.defined_tiers(ty, definedness);
            let all =
                if definedness == Definedness::Partial { self.call("partial", &[&defined]) } else { defined };
            self.definitions.push(format!("t{index} = {all}"));
        }
        format!("t{index}")
    }

    fn defined_tiers(&mut self, ty: &Type, definedness: Definedness) -> String {
        if let Some(generator) = own_generator(ty, self.scope) {
            let mut tree = self.alias(generator);
            for arg in ty.args() {
                let tiers = self.tiers(arg, Definedness::Total);
                tree = format!("({tree} {})", self.call("toTree", &[&tiers]));
            }
            let shape = self.shape(ty);
            return self.call("fromTree", &[&shape, &tree]);
        }
        match form(ty, self.scope) {
            Form::Scalar(samples) => self.alias_in(SAMPLES, samples),
            Form::Function(param, result) => {
                let results = self.tiers(&result, definedness);
                if !has_keys(&param, self.scope) {
                    return self.call("constants", &[&results]);
                }
                let (shape, arguments) = (self.shape(&param), self.tiers(&param, Definedness::Total));
                self.call("functions", &[&shape, &arguments, &results])
            }
            Form::Data(mut constructors) => {
                constructors.retain(|it| it.1.iter().all(|field| has_finite_values(field, self.scope)));
                let each: Vec<String> = constructors
                    .iter()
                    .map(|(name, fields)| self.construction(*name, fields, definedness))
                    .collect();
                self.call("oneOf", &[&format!("[{}]", each.join(", "))])
            }
            Form::Opaque => "[]".into(),
        }
    }

    /// A tuple is no larger than its parts. It cannot be the only step of a recursion.
    fn construction(&mut self, constructor: Global, fields: &[Type], definedness: Definedness) -> String {
        let bare = self.constant(&constructor.name, constructor);
        let samples = fields.iter().fold(bare, |samples, field| self.given(&samples, field, definedness));
        if fields.is_empty() || is_tuple(&constructor.name) {
            samples
        } else {
            self.call("larger", &[&samples])
        }
    }

    /// The name of the function that gives the shape of a value, as lazily as that can be done.
    pub fn shape(&mut self, ty: &Type) -> String {
        let constructors = match form(ty, self.scope) {
            Form::Scalar(_) => return self.alias_in(SHAPE, "literal"),
            Form::Function(..) | Form::Opaque => return self.alias_in(SHAPE, "opaque"),
            Form::Data(constructors) => constructors,
        };
        let (index, is_new) = self.shapes.insert_full(ty.clone());
        if is_new {
            let rule = |(constructor, fields): &(Global, Vec<Type>)| {
                let variables: String = (0..fields.len()).map(|at| format!(" x{at}")).collect();
                let shapes: Vec<String> = fields
                    .iter()
                    .enumerate()
                    .map(|(at, field)| format!("{} x{at}", self.shape(field)))
                    .collect();
                let (pattern, node) = (self.alias(*constructor), self.alias_in(SHAPE, "Node"));
                format!(
                    "s{index} ({pattern}{variables}) = {node} {} [{}]",
                    quoted(&constructor.name),
                    shapes.join(", ")
                )
            };
            let rules: Vec<String> = constructors.iter().map(rule).collect();
            self.definitions.extend(rules);
        }
        format!("s{index}")
    }
}
