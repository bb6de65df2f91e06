//! Infers the kinds of types and classes, and checks written types against them.

use super::Checker;
use super::error::Error;
use crate::curry::resolve::tree::{self, Constraint, Module, Signature, TypeKind};
use crate::ir::types::Type;
use crate::support::graph;
use crate::support::name::{Global, Map, Name};
use crate::support::source::Span;

/// The kinds of the type variables met so far.
type Variables = Map<Name, Type>;

#[derive(Clone, Copy)]
enum Declaration<'a> {
    Data(&'a tree::Data),
    Synonym(&'a tree::Synonym),
    Class(&'a tree::Class),
}

impl<'a> Declaration<'a> {
    fn head(self) -> (Global, &'a [Name]) {
        match self {
            Declaration::Data(data) => (data.name, &data.params),
            Declaration::Synonym(synonym) => (synonym.name, &synonym.params),
            Declaration::Class(class) => (class.name, &class.params),
        }
    }

    fn span(self) -> Span {
        match self {
            Declaration::Data(data) => data.span,
            Declaration::Synonym(synonym) => synonym.span,
            Declaration::Class(class) => class.span,
        }
    }

    fn mentions(self) -> Vec<Global> {
        let (mut types, mut constraints): (Vec<&tree::Type>, Vec<&Constraint>) = Default::default();
        match self {
            Declaration::Data(data) => types.extend(data.constructors.iter().flat_map(|it| &it.fields)),
            Declaration::Synonym(synonym) => types.push(&synonym.body),
            Declaration::Class(class) => {
                let signatures = || class.methods.iter().map(|(_, signature)| signature);
                types.extend(signatures().map(|signature| &signature.body));
                constraints
                    .extend(signatures().flat_map(|signature| &signature.context).chain(&class.supers));
            }
        }
        types.extend(constraints.iter().flat_map(|constraint| &constraint.args));
        constraints.iter().map(|it| it.class).chain(types.into_iter().flat_map(constructors_in)).collect()
    }
}

pub(super) fn constructors_in(ty: &tree::Type) -> Vec<Global> {
    let mut found = Vec::new();
    ty.for_each_leaf(&mut |leaf| {
        found.extend(if let TypeKind::Con(name) = leaf.kind { Some(name) } else { None })
    });
    found
}

fn star() -> Type {
    Type::prelude("*")
}

impl Checker<'_> {
    pub(super) fn infer_kinds(&mut self, module: &Module) {
        let declarations: Vec<Declaration> = (module.datas.iter().map(Declaration::Data))
            .chain(module.synonyms.iter().map(Declaration::Synonym))
            .chain(module.classes.iter().map(Declaration::Class))
            .collect();
        let index: Map<Global, usize> =
            declarations.iter().enumerate().map(|(at, it)| (it.head().0, at)).collect();
        let needs =
            |at: usize| declarations[at].mentions().into_iter().filter_map(|name| index.get(&name).copied());
        let groups = graph::components(declarations.len(), needs);
        graph::regroup(declarations, &groups).iter().for_each(|group| self.infer_group_kinds(group));
    }

    fn infer_group_kinds(&mut self, group: &[Declaration]) {
        self.enter(group[0].span());
        let mut assumed = Vec::new();
        for declaration in group {
            let (name, params) = declaration.head();
            let kinds = self.store.fresh_many(params.len());
            let result = if let Declaration::Synonym(_) = declaration { self.store.fresh() } else { star() };
            self.env.kinds.insert(name, Type::function(kinds.clone(), result.clone()));
            assumed.push((params.iter().copied().zip(kinds).collect::<Variables>(), result));
        }
        for (declaration, (mut variables, result)) in group.iter().zip(assumed) {
            match declaration {
                Declaration::Data(data) => {
                    for field in data.constructors.iter().flat_map(|constructor| &constructor.fields) {
                        self.check_kind(field, &result, &mut variables);
                    }
                }
                Declaration::Synonym(synonym) => self.check_kind(&synonym.body, &result, &mut variables),
                Declaration::Class(class) => {
                    class
                        .supers
                        .iter()
                        .for_each(|parent| self.check_constraint_kinds(parent, &mut variables));
                    for (_, signature) in &class.methods {
                        self.check_signature_kinds(signature, variables.clone());
                    }
                }
            }
        }
        for name in group.iter().map(|declaration| declaration.head().0) {
            let closed = |leaf: &Type| if let Type::Meta(_) = leaf { star() } else { leaf.clone() };
            let kind = self.store.apply(&self.env.kinds[&name]).map_leaves(&mut &closed);
            self.env.kinds.insert(name, kind);
        }
    }

    pub(super) fn check_signature_kinds(&mut self, signature: &Signature, mut variables: Variables) {
        signature
            .context
            .iter()
            .for_each(|constraint| self.check_constraint_kinds(constraint, &mut variables));
        self.check_kind(&signature.body, &star(), &mut variables);
    }

    pub(super) fn check_constraint_kinds(&mut self, constraint: &Constraint, variables: &mut Variables) {
        let kind = self.env.kinds[&constraint.class].clone();
        for (arg, expected) in constraint.args.iter().zip(kind.uncurried().0) {
            self.check_kind(arg, expected, variables);
        }
    }

    fn check_kind(&mut self, ty: &tree::Type, expected: &Type, variables: &mut Variables) {
        let found = self.kind_of(ty, variables);
        if self.store.unify(expected, &found).is_err() {
            let arity = |kind: &Type| self.store.apply(kind).uncurried().0.len();
            let (wants, takes) = (arity(expected), arity(&found));
            let [expected, found] = self.store.show([expected, &found]).map(|kind| kind.replace("(*)", "*"));
            self.errors.push(Error::Kind {
                span: ty.span,
                expected,
                found,
                lacking: takes.saturating_sub(wants),
            });
        }
    }

    fn kind_of(&mut self, ty: &tree::Type, variables: &mut Variables) -> Type {
        match &ty.kind {
            TypeKind::Con(name) => self.env.kinds[name].clone(),
            TypeKind::Var(name) => variables.entry(*name).or_insert_with(|| self.store.fresh()).clone(),
            TypeKind::Apply(head, args) => {
                let mut kind = self.kind_of(head, variables);
                for (taken, arg) in args.iter().enumerate() {
                    let Some((param, result)) = self.store.split_function(&kind) else {
                        self.errors.push(Error::TypeArguments {
                            span: ty.span,
                            takes: taken,
                            given: args.len(),
                        });
                        return self.store.fresh();
                    };
                    self.check_kind(arg, &param, variables);
                    kind = result;
                }
                kind
            }
        }
    }
}
