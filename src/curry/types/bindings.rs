//! Infers and generalises the types of bindings, or checks them against their signatures.
//!
//! Functions generalise. Local variables do not: a shared choice or free variable has one type.

use super::error::{Error, Origin, Reason};
use super::solve::Wanted;
use super::{Checker, Evidence};
use crate::curry::resolve::tree::{Binding, Function, Ref, Signature};
use crate::ir::types::{Predicate, Scheme, Type};
use crate::support::name::{Name, OrderedSet, Var};
use crate::support::source::Span;

impl Checker<'_> {
    pub(super) fn check_groups(&mut self, groups: &[Vec<Binding>]) {
        let mut signed = Vec::new();
        for binding in groups.iter().flatten() {
            if let Binding::Function { name, signature: Some(signature), function } = binding {
                let scheme = self.scheme_of(signature);
                self.define(*name, scheme.clone().unwrap_or_else(Scheme::anything));
                signed.extend(scheme.map(|scheme| (name.name(), function, scheme)));
            }
        }
        let is_signed = |group: &&Vec<_>| matches!(group[..], [Binding::Function { signature: Some(_), .. }]);
        groups.iter().filter(|group| !is_signed(group)).for_each(|group| self.infer_group(group));
        for (name, function, scheme) in signed {
            self.check_function(function, &scheme, name);
            self.end_top_level();
        }
    }

    pub(super) fn define(&mut self, name: Ref, scheme: Scheme) {
        match name {
            Ref::Global(global) => self.env.values.insert(global, scheme),
            Ref::Local(var) => self.locals.insert(var, scheme),
        };
    }

    pub(super) fn check_function(&mut self, function: &Function, scheme: &Scheme, name: Name) {
        self.enter(function.span());
        let (params, ()) = self.assuming(scheme, |this, rigids| {
            let ty = this.open(scheme, rigids);
            this.check_rules(&function.rules, &ty, Reason::Result(name));
        });
        self.output.parameters.insert(function.id, params);
    }

    /// Runs `check` with rigid types for the scheme's variables and with its context assumed.
    /// Returns the dictionary parameters as well.
    pub(super) fn assuming<T>(
        &mut self,
        scheme: &Scheme,
        check: impl FnOnce(&mut Self, &[Type]) -> T,
    ) -> (Vec<Var>, T) {
        let outer_givens = self.givens.len();
        let (result, stuck) = self.one_level_down(|this| {
            let rigids: Vec<Type> = scheme.names.iter().map(|&name| this.store.rigid(name)).collect();
            let params = this.assume(scheme.context.iter().map(|predicate| predicate.instantiate(&rigids)));
            (params, check(this, &rigids))
        });
        for wanted in self.apply_defaults(stuck, |this, variable| this.store.is_inner(variable)) {
            if self.is_inner(&wanted) { self.reject(wanted) } else { self.wanted.push(wanted) }
        }
        self.givens.truncate(outer_givens);
        result
    }

    /// Runs `infer` at a deeper level, and returns the constraints that it leaves unsolved.
    fn one_level_down<T>(&mut self, infer: impl FnOnce(&mut Self) -> T) -> (T, Vec<Wanted>) {
        let outer = std::mem::take(&mut self.wanted);
        let outer_numbers = self.number_patterns.len();
        self.store.level += 1;
        let result = infer(self);
        let wanted = std::mem::replace(&mut self.wanted, outer);
        let mut stuck = self.solve(wanted);
        if self.store.level == 1 && !self.number_patterns.is_empty() {
            self.settle_number_patterns(&stuck);
            stuck = self.solve(stuck);
        }
        self.store.level -= 1;
        self.number_patterns.iter().skip(outer_numbers).for_each(|(_, ty, _)| self.store.lower(ty));
        let predicates = stuck.iter().map(|wanted| &wanted.predicate);
        let fixed_outside = self.env.determined(predicates, |leaf| !self.store.is_inner(leaf));
        fixed_outside.iter().for_each(|variable| self.store.lower(variable));
        (result, stuck)
    }

    fn is_inner(&self, wanted: &Wanted) -> bool {
        wanted.predicate.args.iter().any(|arg| arg.any_leaf(&mut |leaf| self.store.is_inner(leaf)))
    }

    /// After a top-level definition, nothing more will be learnt about its constraints.
    pub(super) fn end_top_level(&mut self) {
        if self.store.level == 0 {
            let wanted = std::mem::take(&mut self.wanted);
            let stuck = self.solve(wanted);
            self.apply_defaults(stuck, |_, _| true).into_iter().for_each(|wanted| self.reject(wanted));
        }
    }

    fn infer_group(&mut self, group: &[Binding]) {
        let mut variables = Vec::new();
        let mut functions = Vec::new();
        for binding in group {
            match binding {
                Binding::Function { name, function, .. } => functions.push((*name, function)),
                Binding::Free { var, span, signature } => self.declare_free(*var, *span, signature.as_ref()),
                Binding::Pattern { pattern, rhs, signatures } => {
                    let ty = self.store.fresh();
                    self.check_pattern(pattern, &ty);
                    signatures.iter().for_each(|(var, signature)| self.annotate(*var, signature));
                    variables.push((rhs, ty));
                }
            }
        }
        let check_variables = |this: &mut Self| {
            variables.iter().for_each(|(rhs, ty)| this.check_rhs(rhs, ty, Reason::Binding));
        };
        if functions.is_empty() {
            return check_variables(self);
        }
        let (types, stuck) = self.one_level_down(|this| {
            let types = this.store.fresh_many(functions.len());
            for (&(name, _), ty) in functions.iter().zip(&types) {
                this.define(name, ty.clone().into());
                this.recursive_uses.insert(name, Vec::new());
            }
            for ((name, function), ty) in functions.iter().zip(&types) {
                this.enter(function.span());
                this.check_rules(&function.rules, ty, Reason::Result(name.name()));
            }
            check_variables(this);
            types
        });
        if !variables.is_empty() {
            // The variables use the functions, and have no dictionaries to give them.
            stuck.iter().flat_map(|wanted| &wanted.predicate.args).for_each(|arg| self.store.lower(arg));
        }
        self.generalise(&functions, &types, stuck);
        self.end_top_level();
    }

    fn declare_free(&mut self, var: Var, span: Span, signature: Option<&Signature>) {
        let ty = self.store.fresh();
        self.want(Predicate::prelude("Data", ty.clone()), span, Origin::FreeVariable);
        self.locals.insert(var, ty.into());
        if let Some(signature) = signature {
            self.annotate(var, signature);
        }
    }

    fn annotate(&mut self, var: Var, signature: &Signature) {
        let Some(scheme) = self.scheme_of(signature) else { return };
        let span = signature.body.span;
        if scheme.names.is_empty() {
            let written = self.open(&scheme, &[]);
            self.expect(&self.locals[&var].body.clone(), &written, span, Reason::Pattern);
        } else {
            self.errors.push(Error::PolymorphicVariable { span, name: var.name });
        }
    }

    /// Gives the functions of a group their schemes, all with one context.
    fn generalise(&mut self, functions: &[(Ref, &Function)], types: &[Type], stuck: Vec<Wanted>) {
        let mut visible: OrderedSet<Type> =
            types.iter().flat_map(|ty| self.store.apply(ty).leaves()).collect();
        let predicates = stuck.iter().map(|wanted| &wanted.predicate);
        visible.extend(
            self.env.determined(predicates, |leaf| visible.contains(leaf) || !self.store.is_inner(leaf)),
        );
        let is_ambiguous = |this: &Self, leaf: &Type| this.store.is_inner(leaf) && !visible.contains(leaf);
        let mut quantified = Vec::new();
        for wanted in self.apply_defaults(stuck, is_ambiguous) {
            let predicate = &wanted.predicate;
            if !self.is_inner(&wanted) {
                self.wanted.push(wanted);
            } else if self.may_be_solved(predicate)
                && !predicate.leaves().iter().any(|leaf| is_ambiguous(self, leaf))
            {
                quantified.push(wanted);
            } else {
                self.reject(wanted);
            }
        }
        let context = self.smallest_context(&quantified);
        let outer_givens = self.givens.len();
        let params = self.assume(context.iter().cloned());
        let unsolved = self.solve(quantified);
        self.wanted.extend(unsolved);
        self.givens.truncate(outer_givens);

        for (&(name, function), ty) in functions.iter().zip(types) {
            self.define(name, self.quantify(&context, ty));
            self.output.parameters.insert(function.id, params.clone());
            for id in self.recursive_uses.remove(&name).unwrap_or_default() {
                self.output
                    .dictionaries
                    .insert(id, params.iter().copied().map(Evidence::Parameter).collect());
            }
        }
    }

    /// The predicates, without those that others imply.
    fn smallest_context(&self, wanted: &[Wanted]) -> Vec<Predicate> {
        let all: OrderedSet<&Predicate> = wanted.iter().map(|wanted| &wanted.predicate).collect();
        let implied = self.env.all_supers(all.iter().copied());
        all.into_iter().filter(|&predicate| !implied.contains(predicate)).cloned().collect()
    }

    fn quantify(&self, context: &[Predicate], ty: &Type) -> Scheme {
        if self.store.has_overflowed() {
            return Scheme::anything();
        }
        let mut variables = OrderedSet::default();
        let mut bind = |ty: &Type| {
            self.store.apply(ty).map_leaves(&mut |leaf| match self.store.is_inner(leaf) {
                true => Type::Bound(variables.insert_full(leaf.clone()).0),
                false => leaf.clone(),
            })
        };
        let body = bind(ty);
        let context = context.iter().map(|predicate| predicate.map(&mut bind)).collect();
        Scheme { names: vec!["_".into(); variables.len()], context, body, written: None }
    }
}

impl Scheme {
    /// The type of a name whose signature is faulty, so that its uses raise no further errors.
    pub(super) fn anything() -> Scheme {
        Scheme { names: vec!["a".into()], context: Vec::new(), body: Type::Bound(0), written: None }
    }
}
