//! Writes the code that data declarations imply: field selectors, and the instances of `deriving`
//! and of the implicit `Data`.
//!
//! The result is ordinary resolved Curry, so type inference finds its dictionaries like any other's.

mod build;
mod comparison;
mod enumeration;
#[cfg(test)]
mod tests;
mod text;

use crate::curry::resolve::tree::{
    Binding, Constraint, Context, Data, Instance, Method, Module, PatternKind, Ref, Rule, Signature, Type,
    TypeKind,
};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Global, OrderedMap, PRELUDE, Supply};
use crate::support::source::Span;
use build::Builder;

pub fn expand(module: &mut Module, supply: &mut Supply) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut bindings = Vec::new();
    for data in &module.datas {
        bindings.extend(selectors(data, supply));
        if data.constructors.len() > 1 {
            bindings.push(Builder::new(data, data.span, supply).index_function());
        }
        let implicit = (Global::prelude("Data"), data.span);
        let is_primitive = data.constructors.is_empty() && module.name == PRELUDE;
        let wanted =
            module.derives_data && !is_primitive && data.deriving.iter().all(|it| it.0 != implicit.0);
        let requests = data.deriving.iter().map(|&request| (request, false));
        for ((class, span), implicit) in requests.chain(wanted.then_some((implicit, true))) {
            match Builder::new(data, span, supply).instance(class, implicit) {
                Ok(instance) => module.instances.push(instance),
                Err(reason) => errors.push(
                    Diagnostic::error(
                        span,
                        format!("`{}` cannot be derived for `{}`", class.name, data.name.name),
                    )
                    .label(reason),
                ),
            }
        }
    }
    module.groups.splice(0..0, bindings.into_iter().map(|binding| vec![binding]));
    errors
}

fn selectors(data: &Data, supply: &mut Supply) -> Vec<Binding> {
    let mut rules: OrderedMap<Global, Vec<Rule>> = OrderedMap::default();
    for constructor in &data.constructors {
        for (position, &(label, span)) in constructor.labels.iter().enumerate() {
            let mut build = Builder::new(data, span, supply);
            let var = build.supply.var("x");
            let part = |at| {
                build.pattern(if at == position { PatternKind::Var(var) } else { PatternKind::Wildcard })
            };
            let parts = (0..constructor.fields.len()).map(part).collect();
            let (pattern, field) = (build.pattern(PatternKind::Con(constructor.name, parts)), build.var(var));
            rules.entry(label).or_default().push(build.rule(vec![pattern], field));
        }
    }
    let binding = |(label, rules)| {
        let function = Builder::new(data, data.span, supply).function(rules);
        Binding::Function { name: Ref::Global(label), signature: None, function }
    };
    rules.into_iter().map(binding).collect()
}

impl Builder<'_> {
    fn instance(mut self, class: Global, implicit: bool) -> Result<Instance, &'static str> {
        let methods = match class.name.as_str() {
            _ if class.module != PRELUDE => return Err(DERIVABLE),
            "Eq" => vec![("==", self.equality("=="))],
            "Ord" => vec![("compare", self.comparison())],
            "Data" => vec![("===", self.equality("===")), ("aValue", self.generator())],
            "Enum" => self.enumeration()?,
            "Bounded" => self.bounds()?,
            "Show" => vec![("showsPrec", self.shows())],
            "Read" => vec![("readsPrec", self.reads())],
            _ => return Err(DERIVABLE),
        };
        let method = |(name, rules)| Method { name: Global::prelude(name), function: self.function(rules) };
        let methods = methods.into_iter().map(method).collect();
        let head = Constraint { class, args: vec![self.own_type()], span: self.span };
        let context = Context::Derived { data: self.data.name, implicit };
        Ok(Instance { id: self.supply.node(), head, context, methods })
    }

    fn own_type(&self) -> Type {
        let params = self.data.params.iter().map(|&name| Type { span: self.span, kind: TypeKind::Var(name) });
        applied_type(self.data.name, params.collect(), self.span)
    }

    /// The function that numbers the constructors from 0. Comparing these numbers keeps derived
    /// code linear in the number of constructors, and narrows a free variable to each of them.
    fn index_function(mut self) -> Binding {
        let data = self.data;
        let rule = |(index, constructor)| {
            let (pattern, index) = (self.take_apart(constructor).0, self.int(index));
            self.rule(vec![pattern], index)
        };
        let rules = data.constructors.iter().enumerate().map(rule).collect();
        let int = applied_type(Global::prelude("Int"), Vec::new(), self.span);
        let body = applied_type(Global::prelude("->"), vec![self.own_type(), int], self.span);
        let signature = Some(Signature { context: Vec::new(), body });
        Binding::Function { name: self.index_name(), signature, function: self.function(rules) }
    }
}

const DERIVABLE: &str = "expected Eq, Ord, Enum, Bounded, Show or Read";

fn applied_type(name: Global, args: Vec<Type>, span: Span) -> Type {
    Type { span, kind: TypeKind::Apply(Box::new(Type { span, kind: TypeKind::Con(name) }), args) }
}
