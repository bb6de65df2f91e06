//! Enters a module's synonyms, data types and classes into the environment, and turns written types
//! into schemes.

use super::Checker;
use super::environment::Class;
use super::error::Error;
use super::kinds::constructors_in;
use crate::curry::resolve::tree::{self, Constraint, Module, Signature, TypeKind};
use crate::ir::types::{DataType, Predicate, Scheme, Type};
use crate::support::graph;
use crate::support::name::{Global, Map, Name};
use crate::support::source::Span;

impl Checker<'_> {
    /// Returns whether the declarations are sound enough to check values against them.
    pub(super) fn declare_types(&mut self, module: &Module) -> bool {
        let synonyms = module.synonyms.iter().map(|it| (it.name, it.span, constructors_in(&it.body)));
        let order = self.acyclic_order(synonyms.collect(), Error::RecursiveSynonym);
        let parents = |class: &tree::Class| class.supers.iter().map(|parent| parent.class).collect();
        let classes = module.classes.iter().map(|class| (class.name, class.span, parents(class)));
        self.acyclic_order(classes.collect(), Error::RecursiveClass);
        self.infer_kinds(module);
        if !self.errors.is_empty() {
            return false;
        }
        for synonym in order.into_iter().map(|index| &module.synonyms[index]) {
            let body = self.convert(&synonym.body, &mut synonym.params.clone());
            self.env.synonyms.insert(synonym.name, (synonym.params.len(), body));
            if !self.errors.is_empty() {
                return false;
            }
        }
        module.datas.iter().for_each(|data| self.declare_data(data));
        module.classes.iter().for_each(|class| self.declare_class(class));
        module.classes.iter().for_each(|class| self.declare_methods(class));
        self.errors.is_empty()
    }

    /// Orders declarations, each given with the names it needs, and reports those that need themselves.
    fn acyclic_order(
        &mut self,
        items: Vec<(Global, Span, Vec<Global>)>,
        error: fn(Name, Span) -> Error,
    ) -> Vec<usize> {
        let index: Map<Global, usize> = items.iter().enumerate().map(|(at, item)| (item.0, at)).collect();
        let groups =
            graph::components(items.len(), |at| items[at].2.iter().filter_map(|it| index.get(it).copied()));
        for group in &groups {
            let (name, span, needs) = &items[group[0]];
            if group.len() > 1 || needs.contains(name) {
                self.errors.push(error(name.name, *span));
            }
        }
        groups.concat()
    }

    fn declare_data(&mut self, data: &tree::Data) {
        let mut names = data.params.clone();
        let result = Type::Con(data.name).applied((0..names.len()).map(Type::Bound));
        let mut constructors = Vec::new();
        for constructor in &data.constructors {
            let fields: Vec<Type> =
                constructor.fields.iter().map(|field| self.convert(field, &mut names)).collect();
            let body = Type::function(fields.clone(), result.clone());
            let written = self.with_synonyms(&constructor.fields, &names);
            let written = written.map(|fields| Type::function(fields, result.clone()));
            let scheme = Scheme { names: names.clone(), context: Vec::new(), body, written };
            self.env.values.insert(constructor.name, scheme);
            constructors.push((constructor.name, fields));
        }
        self.env
            .datas
            .insert(data.name, DataType { params: names.len(), constructors, is_newtype: data.is_newtype });
    }

    fn declare_class(&mut self, class: &tree::Class) {
        let supers = self.convert_context(&class.supers, &mut class.params.clone());
        let methods = class.methods.iter().map(|(name, _)| *name).collect();
        self.env
            .classes
            .insert(class.name, Class { supers, methods, dependencies: class.dependencies.clone() });
    }

    fn declare_methods(&mut self, class: &tree::Class) {
        let own = Predicate { class: class.name, args: (0..class.params.len()).map(Type::Bound).collect() };
        for (name, signature) in &class.methods {
            let scheme = self.convert_signature(signature, class.params.clone(), vec![own.clone()]);
            self.env.values.insert(*name, scheme);
        }
    }

    /// The scheme that a signature stands for, or nothing once its faults are reported.
    pub(super) fn scheme_of(&mut self, signature: &Signature) -> Option<Scheme> {
        let known_errors = self.errors.len();
        self.check_signature_kinds(signature, Map::default());
        let is_well_kinded = self.errors.len() == known_errors;
        let scheme = is_well_kinded.then(|| self.convert_signature(signature, Vec::new(), Vec::new()));
        scheme.filter(|_| self.errors.len() == known_errors)
    }

    fn convert_signature(
        &mut self,
        signature: &Signature,
        mut names: Vec<Name>,
        mut context: Vec<Predicate>,
    ) -> Scheme {
        let body = self.convert(&signature.body, &mut names);
        context.extend(self.convert_context(&signature.context, &mut names));
        if let Some(index) = self.undetermined(&context, &body.leaves()) {
            self.errors.push(Error::AmbiguousSignature { span: signature.body.span, variable: names[index] });
        }
        let written =
            self.with_synonyms(std::slice::from_ref(&signature.body), &names).and_then(|mut it| it.pop());
        Scheme { names, context, body, written }
    }

    /// A variable of the context that the `known` ones do not determine.
    pub(super) fn undetermined(&self, context: &[Predicate], known: &[Type]) -> Option<usize> {
        let determined = self.env.determined(context, |leaf| known.contains(leaf));
        context.iter().flat_map(Predicate::leaves).find_map(|leaf| match leaf {
            Type::Bound(index) if !known.contains(&leaf) && !determined.contains(&leaf) => Some(index),
            _ => None,
        })
    }

    pub(super) fn convert_context(
        &mut self,
        context: &[Constraint],
        names: &mut Vec<Name>,
    ) -> Vec<Predicate> {
        context.iter().map(|constraint| self.convert_constraint(constraint, names)).collect()
    }

    pub(super) fn convert_constraint(&mut self, constraint: &Constraint, names: &mut Vec<Name>) -> Predicate {
        Predicate {
            class: constraint.class,
            args: constraint.args.iter().map(|arg| self.convert(arg, names)).collect(),
        }
    }

    /// Expands synonyms, and numbers variables by their place in `names`, adding new ones.
    pub(super) fn convert(&mut self, ty: &tree::Type, names: &mut Vec<Name>) -> Type {
        let (head, args) = ty.spine();
        let mut args: Vec<Type> = args.into_iter().map(|arg| self.convert(arg, names)).collect();
        let head = match head.kind {
            TypeKind::Var(name) => {
                Type::Bound(names.iter().position(|&known| known == name).unwrap_or_else(|| {
                    names.push(name);
                    names.len() - 1
                }))
            }
            TypeKind::Con(name) => match self.env.synonyms.get(&name) {
                Some((arity, body)) if *arity <= args.len() => {
                    let expansion = body.instantiate(args.drain(..arity).as_slice());
                    if expansion.is_too_large() {
                        self.errors.push(Error::TooLarge(ty.span));
                        return Type::prelude("()");
                    }
                    expansion
                }
                Some(&(arity, _)) => {
                    self.errors.push(Error::PartialSynonym { span: ty.span, name: name.name, arity });
                    Type::Con(name)
                }
                None => Type::Con(name),
            },
            TypeKind::Apply(..) => unreachable!("the head of a spine is no application"),
        };
        head.applied(args)
    }
}
