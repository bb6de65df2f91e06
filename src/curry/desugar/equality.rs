//! An `==` that must hold, at an instance that is not known until run time.
//!
//! If the dictionary is built from structural instances alone, the operands are *equated*. That goes
//! as `==` does, so it has the same answers, but it unifies numbers and characters, for which `==`
//! would wait. It also unifies a variable of a recursive type with those in it, which has no end of
//! shapes to enumerate.
//!
//! ```text
//! required d x y = if structural d then equate d x y else (==) d x y
//!
//! equate Eq@Int x y    = x =:= y
//! equate (Eq@[] d) x y = if (isVar x || isVar y) && scalars (Eq@[] d) then x =:= y else fields d x y
//! fields d [] []             = True
//! fields d (x : xs) (y : ys) = equate d x y && equate (Eq@[] d) xs ys
//! ```
//!
//! `structural`, `scalars` and `equate` select from a dictionary like methods. A program in which no
//! free variable can arise gets none of this, and calls `==`.

use super::Desugarer;
use super::classes::variables;
use super::externals::unify;
use super::walk::walk;
use crate::curry::types::Environment;
use crate::ir::rules::{Expr, Goal, Mode, Pattern, Primitive, Rule, Site, Type};
use crate::ir::types::Instance;
use crate::support::graph;
use crate::support::name::{Global, Map, Set, Var};
use crate::support::source::Span;

const REQUIRED: &str = "Eq@required.==";
const STRUCTURAL: &str = "Eq@structural";
const SCALARS: &str = "Eq@scalars";
const EQUATE: &str = "Eq@equate";

/// The call for a dictionary and two operands.
pub(super) fn required(args: Vec<Expr>) -> Expr {
    Expr::Call(Global::prelude(REQUIRED), args)
}

/// The structural instances, by the constructors of their types.
type Structural<'a> = Map<Global, &'a Instance>;

/// What the fields of a type lead to, apart from the type's parameters.
#[derive(Clone, Copy)]
struct Contents {
    has_scalars: bool,
    is_recursive: bool,
}

impl Desugarer<'_> {
    /// Gives the calls of [`required`] their meaning, once all functions are there.
    pub(super) fn complete_equalities(&mut self, goals: &[Goal]) {
        let mut is_called = false;
        for rule in self.functions.values_mut().flat_map(|function| &mut function.rules) {
            walk(&mut rule.body, &mut |expr| is_called |= required_args(expr).is_some());
        }
        if !is_called {
            return;
        }
        // Without a goal the callers are unknown.
        if goals.is_empty() || self.reaches_free_variable(goals) {
            return self.define_required();
        }
        let mut functions = std::mem::take(&mut self.functions);
        for Rule { span, body, .. } in functions.values_mut().flat_map(|function| &mut function.rules) {
            walk(body, &mut |expr| {
                if let Some(args) = required_args(expr).map(std::mem::take) {
                    *expr = self.call_prelude("==", args, *span);
                }
            });
        }
        self.functions = functions;
    }

    fn reaches_free_variable(&mut self, goals: &[Goal]) -> bool {
        let mut waiting: Vec<Global> = goals.iter().map(|goal| goal.function).collect();
        let (mut seen, mut is_found) = (Set::default(), false);
        while !is_found && let Some(name) = waiting.pop() {
            let name = if name.is_prelude(REQUIRED) { Global::prelude("==") } else { name };
            if !seen.insert(name) {
                continue;
            }
            for rule in &mut self.functions[&name].rules {
                walk(&mut rule.body, &mut |expr| match expr {
                    Expr::Call(callee, _) | Expr::Partial(callee, _) => waiting.push(*callee),
                    Expr::Free(..) => is_found = true,
                    Expr::Primitive(Primitive::Foreign(foreign), ..) => is_found |= foreign.module.is_some(),
                    _ => {}
                });
            }
        }
        is_found
    }

    fn define_required(&mut self) {
        let env = self.env;
        let span = self.functions[&Global::prelude("==")].origin.span;
        [STRUCTURAL, SCALARS, EQUATE].into_iter().for_each(|it| self.add_selector(Global::prelude(it), span));
        let all = || env.instances_of(Global::prelude("Eq"));
        let (structural, custom): (Vec<_>, Vec<_>) = all().partition(|it| env.structural.contains(&it.name));
        for instance in custom {
            let params = self.supply.vars("dictEq", instance.context.len());
            self.add_selection(STRUCTURAL, instance, &params, Expr::constant("False"));
        }
        let by_type: Structural = structural.iter().filter_map(|&it| Some((it.key()?, it))).collect();
        for (instance, contents) in structural.iter().zip(contents(&structural, &by_type, env)) {
            self.define_structural(instance, contents, &by_type);
        }
        let vars = vec![self.supply.var("dictEq"), self.supply.var("x"), self.supply.var("y")];
        let test = select(STRUCTURAL, Expr::Var(vars[0]));
        let equated = select(EQUATE, Expr::Var(vars[0])).applied(variables(&vars[1..]));
        let body = choose(span, test, equated, self.call_prelude("==", variables(&vars), span));
        self.add_plain(Global::prelude(REQUIRED), span, &vars, body);
    }

    fn define_structural(&mut self, instance: &Instance, contents: Contents, by_type: &Structural) {
        let (span, params) = (instance.span, self.supply.vars("dictEq", instance.context.len()));
        let own = || Expr::Con(instance.name, variables(&params));
        let ask = |question| params.iter().map(move |&param| select(question, Expr::Var(param)));
        let has_scalars = if contents.has_scalars { Expr::constant("True") } else { any(span, ask(SCALARS)) };
        self.add_selection(STRUCTURAL, instance, &params, all(span, ask(STRUCTURAL)));
        self.add_selection(SCALARS, instance, &params, has_scalars);
        let name = variant(instance.name, "equate");
        self.add_selection(EQUATE, instance, &params, Expr::Partial(name, variables(&params)));

        let operands = [self.supply.var("x"), self.supply.var("y")];
        let vars = [&params[..], &operands].concat();
        let unified = unify(Some(&own()), variables(&operands), site(span));
        if is_scalar(instance) {
            return self.add_plain(name, span, &vars, unified);
        }
        let rules = self.field_rules(instance, &params, by_type);
        if !contents.is_recursive {
            return self.add_definition(name, span, |_| rules);
        }
        let fields = variant(instance.name, "fields");
        self.add_definition(fields, span, |_| rules);
        let is_var =
            |var| Expr::Primitive(Primitive::runtime("prim_is_var"), vec![Expr::Var(var)], site(span));
        let test = all(span, [any(span, operands.map(is_var)), select(SCALARS, own())]);
        let body = choose(span, test, unified, Expr::Call(fields, variables(&vars)));
        // This tells the back end that callers need not suspend the first operand.
        let first = Box::new(Expr::Var(operands[0]));
        let body = Expr::Force(self.supply.var("head"), Mode::Flexible, first, Box::new(body));
        self.add_plain(name, span, &vars, body);
    }

    /// A rule for each constructor, which equates the fields from left to right.
    fn field_rules(&mut self, instance: &Instance, params: &[Var], by_type: &Structural) -> Vec<Rule> {
        let (span, env) = (instance.span, self.env);
        let rule = |operands: [Pattern; 2], body| Rule {
            span,
            patterns: params.iter().copied().map(Pattern::var).chain(operands).collect(),
            body,
        };
        let mut rules = Vec::new();
        for (constructor, fields) in constructors(instance, env) {
            let (xs, ys) = (self.supply.vars("x", fields.len()), self.supply.vars("y", fields.len()));
            let pattern = |vars: &[Var]| match self.is_newtype(*constructor) {
                true => Pattern::var(vars[0]),
                false => Pattern::Con(*constructor, vars.iter().copied().map(Pattern::var).collect()),
            };
            let equate = |(at, field)| {
                let operands = variables(&[xs[at], ys[at]]);
                match field_dictionary(field, instance, params, by_type) {
                    Expr::Con(name, context) => {
                        Expr::Call(variant(name, "equate"), context.into_iter().chain(operands).collect())
                    }
                    parameter => select(EQUATE, parameter).applied(operands),
                }
            };
            let both = |rest, first| choose(span, first, rest, Expr::Fail);
            let body = fields.iter().enumerate().map(equate).rev().reduce(both);
            rules.push(rule([pattern(&xs), pattern(&ys)], body.unwrap_or_else(|| Expr::constant("True"))));
        }
        if rules.is_empty() {
            rules.push(rule([Pattern::Wildcard, Pattern::Wildcard], Expr::Fail));
        }
        rules
    }

    fn add_selection(&mut self, selector: &str, instance: &Instance, params: &[Var], body: Expr) {
        let patterns = vec![Pattern::Con(instance.name, params.iter().copied().map(Pattern::var).collect())];
        self.functions[&Global::prelude(selector)].rules.push(Rule { span: instance.span, patterns, body });
    }

    fn add_plain(&mut self, name: Global, span: Span, params: &[Var], body: Expr) {
        let patterns = params.iter().copied().map(Pattern::var).collect();
        self.add_definition(name, span, |_| vec![Rule { span, patterns, body }]);
    }
}

/// A function of an instance that messages know as `==`.
fn variant(instance: Global, role: &str) -> Global {
    Global::new(instance.module, format!("{}@{role}.==", instance.name))
}

fn required_args(expr: &mut Expr) -> Option<&mut Vec<Expr>> {
    match expr {
        Expr::Call(name, args) if name.is_prelude(REQUIRED) => Some(args),
        _ => None,
    }
}

fn is_scalar(instance: &Instance) -> bool {
    ["Int", "Float", "Char"].iter().any(|name| instance.head.args[0].is_prelude(name))
}

fn constructors<'a>(instance: &Instance, env: &'a Environment) -> &'a [(Global, Vec<Type>)] {
    instance.key().map_or(&[], |data| &env.datas[&data].constructors)
}

/// The dictionary for a type in a field of `owner`, whose own context `params` bring.
fn field_dictionary(ty: &Type, owner: &Instance, params: &[Var], by_type: &Structural) -> Expr {
    if let Some(at) = owner.context.iter().position(|constraint| constraint.args[0] == *ty) {
        return Expr::Var(params[at]);
    }
    let instance =
        ty.constructor().map(|data| by_type[&data]).expect("a structural type has structural fields");
    let args: Vec<Type> = ty.args().into_iter().cloned().collect();
    let needed = instance.context.iter().map(|constraint| constraint.args[0].instantiate(&args));
    Expr::Con(instance.name, needed.map(|ty| field_dictionary(&ty, owner, params, by_type)).collect())
}

fn contents(instances: &[&Instance], by_type: &Structural, env: &Environment) -> Vec<Contents> {
    let positions: Map<Global, usize> = instances.iter().enumerate().map(|(at, it)| (it.name, at)).collect();
    let parts = |instance: &&Instance| -> Vec<usize> {
        let leaves = constructors(instance, env).iter().flat_map(|(_, fields)| fields).flat_map(Type::leaves);
        leaves.filter_map(|leaf| Some(positions[&by_type.get(&leaf.constructor()?)?.name])).collect()
    };
    let parts: Vec<Vec<usize>> = instances.iter().map(parts).collect();
    let mut all: Vec<Contents> =
        instances.iter().map(|it| Contents { has_scalars: is_scalar(it), is_recursive: false }).collect();
    for group in graph::components(instances.len(), |at| parts[at].iter().copied()) {
        let has_scalars =
            group.iter().flat_map(|&at| parts[at].iter()).chain(&group).any(|&it| all[it].has_scalars);
        let is_recursive = group.len() > 1 || parts[group[0]].contains(&group[0]);
        group.into_iter().for_each(|at| all[at] = Contents { has_scalars, is_recursive });
    }
    all
}

fn select(selector: &str, dictionary: Expr) -> Expr {
    Expr::Call(Global::prelude(selector), vec![dictionary])
}

fn site(span: Span) -> Site {
    Site { operation: "==".into(), span }
}

fn choose(span: Span, test: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::If(site(span), Box::new(test), Box::new(yes), Box::new(no))
}

fn all(span: Span, tests: impl IntoIterator<Item = Expr, IntoIter: DoubleEndedIterator>) -> Expr {
    let both = |rest, test| choose(span, test, rest, Expr::constant("False"));
    tests.into_iter().rev().reduce(both).unwrap_or_else(|| Expr::constant("True"))
}

fn any(span: Span, tests: impl IntoIterator<Item = Expr, IntoIter: DoubleEndedIterator>) -> Expr {
    let either = |rest, test| choose(span, test, Expr::constant("True"), rest);
    tests.into_iter().rev().reduce(either).unwrap_or_else(|| Expr::constant("False"))
}
