//! Turns checked modules into first-order rules.
//!
//! Dictionaries become arguments, local functions and lambdas become global functions, and the
//! syntax of `do`, comprehensions, guards and special patterns becomes calls and cases.

mod bindings;
mod calls;
mod classes;
mod conditions;
mod defaults;
mod environment;
mod equality;
mod expr;
mod externals;
mod lift;
mod patterns;
mod statements;
#[cfg(test)]
pub mod tests;
mod type_names;
mod walk;

use crate::curry::resolve::tree::{self, Binding, Ref};
use crate::curry::syntax::is_symbol;
use crate::curry::types::{Elaboration, Environment, GoalTypes};
use crate::ir::rules::{
    Alternative, Catalog, Expr, Function, Goal, Mode, Origin, Pattern, Program, Rule, Site, Type,
};
use crate::support::name::{Global, Map, Name, OrderedMap, Supply, UniqueNames, Var, is_operator};
use crate::support::source::Span;
use calls::Callee;
use std::rc::Rc;

/// A module that has passed its checks.
pub struct Unit<'a> {
    pub tree: &'a tree::Module,
    /// Whether it is one of korma's own, whose externals the runtime defines.
    pub is_library: bool,
}

/// A program that holds the functions of any number of goals, each of the module that comes with it.
/// `units` come in dependency order.
pub fn desugar<'g>(
    units: &[Unit],
    goals: impl IntoIterator<Item = (Name, &'g tree::Goal, &'g GoalTypes)>,
    env: &Environment,
    elaboration: &Elaboration,
    supply: &mut Supply,
) -> (Program, Vec<Goal>) {
    let mut desugarer = Desugarer {
        env,
        elaboration,
        supply,
        catalog: catalog(env),
        functions: OrderedMap::default(),
        callees: Map::default(),
        locals: Map::default(),
        lifted: Vec::new(),
        names: UniqueNames::default(),
        current: Global::prelude(""),
    };
    for unit in units {
        desugarer.declare(unit);
        desugarer.define(unit.tree);
    }
    let mut names = UniqueNames::default();
    let goal = |(module, goal, types)| desugarer.goal(Global::new(module, names.claim("@goal")), goal, types);
    let goals: Vec<Goal> = goals.into_iter().map(goal).collect();
    desugarer.complete_equalities(&goals);
    desugarer.complete_type_names();
    (Program { functions: desugarer.functions, catalog: Rc::new(desugarer.catalog) }, goals)
}

fn catalog(env: &Environment) -> Catalog {
    let owned =
        env.datas.iter().flat_map(|(&owner, data)| data.constructors.iter().map(move |it| (it.0, owner)));
    Catalog { owners: owned.collect(), datas: env.datas.clone(), ..Catalog::default() }
}

struct Desugarer<'a> {
    env: &'a Environment,
    elaboration: &'a Elaboration,
    supply: &'a mut Supply,
    catalog: Catalog,
    functions: OrderedMap<Global, Function>,
    callees: Map<Global, Callee>,
    /// The global function that each local one becomes, and its arity without captured variables.
    locals: Map<Var, (Global, usize)>,
    /// The functions made for the current definition, which lack their captured variables so far.
    lifted: Vec<(Global, Function)>,
    /// The names of those functions.
    names: UniqueNames,
    current: Global,
}

fn top_level(module: &tree::Module) -> impl Iterator<Item = (Global, &tree::Function)> {
    module.groups.iter().flatten().filter_map(|binding| match binding {
        Binding::Function { name: Ref::Global(name), function, .. } => Some((*name, function)),
        _ => None,
    })
}

impl Desugarer<'_> {
    fn declare(&mut self, &Unit { tree, is_library }: &Unit) {
        tree.externals.iter().for_each(|external| self.define_external(external, is_library));
        top_level(tree).for_each(|(name, function)| self.declare_function(name, &[], function));
        self.declare_classes(tree);
    }

    fn define(&mut self, module: &tree::Module) {
        top_level(module).for_each(|(name, function)| self.define_function(name, &[], function));
        self.define_classes(module);
    }

    /// `outer` are the dictionaries of the instance, if the function is a method of one.
    fn define_function(&mut self, name: Global, outer: &[Var], function: &tree::Function) {
        if let Callee::External { .. } = self.callees[&name] {
            return self.define_wrapper(name, function.span());
        }
        let dictionaries = [outer, self.dictionary_params(function)].concat();
        self.add_definition(name, function.span(), |this| this.function_rules(function, &dictionaries));
    }

    /// Adds a top-level function, and those that were lifted out of its rules.
    fn add_definition(&mut self, name: Global, span: Span, rules: impl FnOnce(&mut Self) -> Vec<Rule>) {
        self.current = name;
        self.names = UniqueNames::default();
        let rules = rules(self);
        let mut family = vec![(name, self.function(span, rules))];
        family.append(&mut self.lifted);
        lift::add_captured_variables(&mut family, self.supply);
        self.functions.extend(family);
    }

    fn function(&self, span: Span, rules: Vec<Rule>) -> Function {
        let origin = Origin { definition: self.current, span, is_selector: false, captured: 0 };
        Function::new(origin, rules[0].patterns.len(), rules)
    }

    /// A name such as `sort.insert` for a function that is lifted out of the current one.
    /// An operator in an operator gets parentheses, or else the two would spell a third.
    fn local_name(&mut self, name: &str) -> Global {
        let (outer, own) = (self.current.name, self.names.claim(name));
        let own = if outer.ends_with(is_symbol) && is_operator(name) {
            format!("({own})")
        } else {
            own.to_string()
        };
        Global::new(self.current.module, format!("{outer}.{own}"))
    }

    fn lift(&mut self, name: Global, rules: Vec<Rule>) {
        self.lifted.push((name, self.function(rules[0].span, rules)));
    }

    fn goal(&mut self, function: Global, goal: &tree::Goal, types: &GoalTypes) -> Goal {
        let span = goal.expr.span;
        let is_action = types.value.is_prelude("IO");
        let value: Type = if is_action { types.value.args()[0].clone() } else { types.value.clone() };
        let unknowns = goal.unknowns.iter().map(|var| var.name).zip(types.unknowns.iter().cloned()).collect();
        let described = Goal { function, value, unknowns, is_action };
        self.add_definition(function, span, |this| {
            let body = this.with_bindings(&goal.groups, |this| {
                let (expr, result) = (this.expr(&goal.expr), this.supply.var("value"));
                let value = if described.is_silent() { Expr::constant("()") } else { Expr::Var(result) };
                let parts = std::iter::once(value).chain(goal.unknowns.iter().copied().map(Expr::Var));
                let body = Expr::Con(Global::prelude("@Answer"), parts.collect());
                if !is_action {
                    return Expr::Force(result, Mode::Flexible, Box::new(expr), Box::new(body));
                }
                let pattern = Pattern::Con(Global::prelude("Done"), vec![Pattern::var(result)]);
                let performed = Box::new(expr.applied(vec![Expr::constant("()")]));
                Expr::Case(
                    Site { operation: "the goal".into(), span },
                    performed,
                    vec![Alternative { pattern, body }],
                )
            });
            vec![Rule { span, patterns: Vec::new(), body }]
        });
        described
    }
}
