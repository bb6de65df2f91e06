//! Enters a module's instances, infers the contexts of derived ones, and checks their methods.

use super::error::{Error, Origin};
use super::{Checker, InstanceEvidence};
use crate::curry::resolve::tree::{self, Context, Module};
use crate::ir::types::{Instance, Predicate, Scheme, Type};
use crate::support::graph;
use crate::support::name::{Global, Map, Name, PRELUDE, UniqueNames};

/// An instance as it is written, and as the environment has it.
pub(super) type Declared<'m> = (&'m tree::Instance, Instance);

impl Checker<'_> {
    pub(super) fn declare_instances<'m>(&mut self, module: &'m Module) -> Vec<Declared<'m>> {
        let mut labels = UniqueNames::default();
        let mut declared = Vec::new();
        for written in &module.instances {
            let Some((names, head, context)) = self.instance_signature(written) else { continue };
            let name = |ty: &Type| ty.constructor().map_or("a", |constructor| constructor.name.as_str());
            let types: Vec<&str> = head.args.iter().map(name).collect();
            let name =
                Global::new(module.name, labels.claim(&format!("{}@{}", head.class.name, types.join("@"))));
            let instance = Instance { name, span: written.head.span, names, context, head };
            match self.rival_of(&instance) {
                Some(error) => self.errors.push(error),
                None => {
                    self.env.add_instance(instance.clone());
                    declared.push((written, instance));
                }
            }
        }
        // With the types of its fields settled first, most instances take one round.
        let ranks = self.dependency_ranks(module);
        declared.sort_by_key(|(written, _)| match written.context {
            Context::Derived { data, .. } => ranks[&data],
            Context::Written(_) => 0,
        });
        while self.refine_derived(&mut declared) {}
        self.mark_structural(module, &declared);
        declared
    }

    /// Numbers the module's data types so that each comes after those of its fields.
    fn dependency_ranks(&self, module: &Module) -> Map<Global, usize> {
        let index: Map<Global, usize> =
            module.datas.iter().enumerate().map(|(at, it)| (it.name, at)).collect();
        let needs = |at: usize| {
            let fields =
                self.env.datas[&module.datas[at].name].constructors.iter().flat_map(|(_, fields)| fields);
            fields.flat_map(Type::leaves).filter_map(|leaf| index.get(&leaf.constructor()?).copied())
        };
        let order = graph::components(module.datas.len(), needs).concat();
        order.into_iter().enumerate().map(|(rank, at)| (module.datas[at].name, rank)).collect()
    }

    fn instance_signature(
        &mut self,
        written: &tree::Instance,
    ) -> Option<(Vec<Name>, Predicate, Vec<Predicate>)> {
        let known_errors = self.errors.len();
        let context: &[_] = if let Context::Written(context) = &written.context { context } else { &[] };
        let mut kinds = Map::default();
        context.iter().chain([&written.head]).for_each(|it| self.check_constraint_kinds(it, &mut kinds));
        let mut names = Vec::new();
        let head = self.convert_constraint(&written.head, &mut names);
        let context = self.convert_context(context, &mut names);
        if let Some(index) = self.undetermined(&context, &head.leaves()) {
            self.errors.push(Error::AmbiguousSignature { span: written.head.span, variable: names[index] });
        }
        (self.errors.len() == known_errors).then_some((names, head, context))
    }

    /// The error, if an earlier instance has the same head or breaks a functional dependency with it.
    fn rival_of(&mut self, new: &Instance) -> Option<Error> {
        let rigids: Vec<Type> = new.names.iter().map(|&name| self.store.rigid(name)).collect();
        let head = new.head.instantiate(&rigids);
        let instance = self.store.show_predicate(&head);
        let is_variant = |old: &&Instance| new.match_at(&old.head.args, 0..head.args.len()).is_some();
        if let Some(old) = self.env.matching(&head).into_iter().map(|(old, _)| old).find(is_variant) {
            return Some(Error::DuplicateInstance { span: new.span, first: old.span, instance });
        }
        for (from, to) in &self.env.classes[&head.class].dependencies {
            for old in self.env.instances_of(head.class) {
                let breaks = |general: &Instance, special: &Instance| {
                    let matches = |more: &[usize]| {
                        general.match_at(&special.head.args, from.iter().chain(more).copied())
                    };
                    matches(&[]).is_some() && matches(to).is_none()
                };
                if breaks(old, new) || breaks(new, old) {
                    return Some(Error::BrokenDependency { span: new.span, first: old.span, instance });
                }
            }
        }
        None
    }

    /// One round towards the smallest contexts that serve all derived instances. Returns whether
    /// anything changed.
    fn refine_derived(&mut self, declared: &mut Vec<Declared>) -> bool {
        let mut changed = false;
        declared.retain_mut(|(written, instance)| {
            let Context::Derived { data, implicit } = written.context else { return true };
            let fields = self.env.datas[&data].constructors.iter().flat_map(|(_, fields)| fields);
            let mut needs =
                fields.map(|field| Predicate { class: instance.head.class, args: vec![field.clone()] });
            let mut context = instance.context.clone();
            let result = needs.try_for_each(|need| self.reduce_to_parameters(need, &mut context, 0));
            self.serve_superclasses(&instance.head, &mut context);
            match result {
                Ok(()) if context.len() == instance.context.len() => return true,
                Ok(()) => {
                    instance.context = context;
                    self.env.replace_instance(instance, Some(instance.clone()));
                    changed = true;
                    return true;
                }
                Err(_) if implicit => {}
                Err(need) => {
                    let rigids: Vec<Type> =
                        instance.names.iter().map(|&name| self.store.rigid(name)).collect();
                    let predicate = self.store.show_predicate(&need.instantiate(&rigids));
                    self.errors.push(Error::NoInstance {
                        underived: None,
                        span: instance.span,
                        predicate,
                        origin: Origin::Derived,
                        is_for_function: false,
                    });
                }
            }
            self.env.replace_instance(instance, None);
            changed = true;
            false
        });
        changed
    }

    /// Adds what the instances of the superclasses need, unless the context implies it. One that is
    /// missing is reported when the instance is checked.
    fn serve_superclasses(&self, head: &Predicate, context: &mut Vec<Predicate>) {
        let mut needs = Vec::new();
        self.env.supers_of(head).for_each(|parent| _ = self.reduce_to_parameters(parent, &mut needs, 0));
        let implied = self.env.all_supers(context.iter());
        needs.retain(|need| !implied.contains(need) && !context.contains(need));
        context.extend(needs);
    }

    /// Adds what the parameters of a data type must satisfy for `need` to hold, or returns the
    /// predicate that cannot hold.
    fn reduce_to_parameters(
        &self,
        need: Predicate,
        context: &mut Vec<Predicate>,
        depth: u32,
    ) -> Result<(), Predicate> {
        if need.args.iter().all(|arg| matches!(arg, Type::Bound(_))) {
            if !context.contains(&need) {
                context.push(need);
            }
            return Ok(());
        }
        let matching = self.env.matching(&need);
        let [(instance, filled)] = &matching[..] else { return Err(need) };
        let args: Option<Vec<Type>> = filled.iter().cloned().collect();
        let Some(args) =
            args.filter(|_| depth < super::solve::DEPTH_LIMIT && !need.args.iter().any(Type::is_too_large))
        else {
            return Err(need);
        };
        instance
            .context
            .iter()
            .try_for_each(|it| self.reduce_to_parameters(it.instantiate(&args), context, depth + 1))
    }

    /// An `Eq` instance is structural if it is the Prelude's, or derived from structural ones only.
    fn mark_structural(&mut self, module: &Module, declared: &[Declared]) {
        let mut candidates = Vec::new();
        for (written, instance) in
            declared.iter().filter(|(_, instance)| instance.head.class.is_prelude("Eq"))
        {
            match written.context {
                _ if module.name == PRELUDE => {}
                Context::Derived { data, .. } => candidates.push((instance.name, data)),
                Context::Written(_) => continue,
            }
            self.env.structural.insert(instance.name);
        }
        let mut known = 0;
        while known != candidates.len() {
            known = candidates.len();
            candidates.retain(|(instance, data)| {
                self.has_structural_fields(*data) || !self.env.structural.remove(instance)
            });
        }
    }

    fn has_structural_fields(&self, data: Global) -> bool {
        let Some(by_type) = self.env.instances.get(&Global::prelude("Eq")) else { return false };
        let is_custom = |instance: &Instance| !self.env.structural.contains(&instance.name);
        let instances = |leaf: &Type| by_type.get(&leaf.constructor()).or_else(|| by_type.get(&None));
        let mut has_custom = |leaf: &Type| instances(leaf).is_some_and(|it| it.iter().any(is_custom));
        let mut fields = self.env.datas[&data].constructors.iter().flat_map(|(_, fields)| fields);
        !fields.any(|field| field.any_leaf(&mut has_custom))
    }

    pub(super) fn check_instance(&mut self, (written, instance): &Declared) {
        self.enter(instance.span);
        let scheme = Scheme {
            names: instance.names.clone(),
            context: instance.context.clone(),
            ..Type::prelude("()").into()
        };
        let (params, supers) = self.assuming(&scheme, |this, rigids| {
            let head = instance.head.instantiate(rigids);
            for method in &written.methods {
                let scheme = this.method_at(method.name, &head.args);
                this.check_function(&method.function, &scheme, method.name.name);
            }
            let supers: Vec<Predicate> = this.env.supers_of(&head).collect();
            supers
                .into_iter()
                .map(|parent| this.want(parent, instance.span, Origin::Superclass))
                .collect::<Vec<_>>()
        });
        self.end_top_level();
        let supers = supers.into_iter().map(|slot| self.evidence(slot)).collect();
        self.output
            .instances
            .insert(written.id, InstanceEvidence { dictionary: instance.name, params, supers });
    }

    /// The scheme of a method in the instance for these types: only its own variables stay bound.
    fn method_at(&self, method: Global, types: &[Type]) -> Scheme {
        let general = &self.env.values[&method];
        let names = general.names[types.len()..].to_vec();
        let args: Vec<Type> = types.iter().cloned().chain((0..names.len()).map(Type::Bound)).collect();
        let context = general.context[1..].iter().map(|predicate| predicate.instantiate(&args)).collect();
        let written = general.written.as_ref().map(|written| written.instantiate(&args));
        Scheme { names, context, body: general.body.instantiate(&args), written }
    }
}
