//! Turns each case of a core program into the rules of a function.

use super::merging::Merging;
use super::{Function, Program, Rule, Scheme};
use crate::ir::core::{self, Branch, Case, Expr, Head, Mode, Origin, Primitive, variables};
use crate::ir::literal::Literal;
use crate::ir::rules::{Relation, Scalar};
use crate::middle::facts::Effects;
use crate::support::name::{Global, OrderedSet, Supply, Var};

pub fn from_core(program: &core::Program, roots: &[Global], scheme: Scheme, supply: &mut Supply) -> Program {
    let merging = (scheme == Scheme::Uniform).then(|| Merging::of(program, roots));
    let (mut result, merging) = (Program::default(), merging.as_ref());
    for (&name, function) in &program.functions {
        let mut builder =
            Builder { program, merging, supply, name, origin: function.origin, count: 0, made: Vec::new() };
        let mut body = function.body.clone();
        builder.remove_defaults(&mut body);
        let matches_parameter = first_match(&body).is_some_and(|(var, _)| function.params.contains(&var));
        let table = if matches_parameter { builder.new_name() } else { name };
        let function = builder.function(table, function.params.clone(), body);
        result.insert(name, function);
        builder.made.sort_by_key(|(number, _)| *number);
        result.extend(builder.made.into_iter().map(|(_, function)| (function.table, function)));
    }
    result
}

struct Builder<'a> {
    program: &'a core::Program,
    /// Absent for a simple uniform program.
    merging: Option<&'a Merging>,
    supply: &'a mut Supply,
    name: Global,
    origin: Origin,
    /// The number in the name of the last auxiliary function.
    count: usize,
    made: Vec<(usize, Function)>,
}

/// The variable that a body starts by matching.
fn first_match(body: &Expr) -> Option<(Var, Mode)> {
    let Expr::Case(case) = body else { return None };
    if let Expr::Var(var) = case.scrutinee { Some((var, case.mode)) } else { None }
}

fn pattern_vars(patterns: &[Expr]) -> OrderedSet<Var> {
    patterns.iter().flat_map(Expr::free_vars).collect()
}

fn add_parameter(var: Var, params: &mut Vec<Var>, rules: &mut [Rule]) {
    params.push(var);
    rules.iter_mut().for_each(|rule| rule.patterns.push(Expr::Var(var)));
}

impl Builder<'_> {
    fn new_name(&mut self) -> Global {
        loop {
            self.count += 1;
            let name = Global::new(self.name.module, format!("{}_{}", self.name.name, self.count));
            if !self.program.functions.contains_key(&name) {
                return name;
            }
        }
    }

    /// An auxiliary function gains a parameter for each free variable. Those are
    /// collected after the inner cases have become calls, so that no part of the body is walked twice.
    fn function(&mut self, table: Global, mut params: Vec<Var>, body: Expr) -> Function {
        let mut rules = vec![Rule { patterns: variables(&params), body }];
        let mut demands: Vec<(usize, Mode)> = Vec::new();
        let (mut earlier, mut has_tests) = (Effects::empty(), false);
        while let Some((var, mode)) = first_match(&rules[0].body)
            && (demands.is_empty() || self.merging.is_some())
            && (params.contains(&var) || !pattern_vars(&rules[0].patterns).contains(&var))
            && demands.iter().all(|demand| params[demand.0] != var)
            && rules.iter().all(|rule| first_match(&rule.body) == Some((var, mode)))
        {
            let position = params.iter().position(|&param| param == var).unwrap_or(params.len());
            if position == params.len() {
                add_parameter(var, &mut params, &mut rules);
            }
            demands.push((position, mode));
            if let Some(merging) = self.merging {
                has_tests |= merging.needs_test_before(var, mode, earlier);
                for rule in &rules {
                    if let Expr::Case(case) = &rule.body {
                        earlier |= merging.matching(var, case, &self.program.catalog);
                    }
                }
            }
            rules = rules.into_iter().flat_map(|rule| split(rule, position)).collect();
        }
        let mut captured = OrderedSet::default();
        for Rule { patterns, body } in &mut rules {
            let mut result = self.strict(body.take());
            let (needed, bound) = (result.free_vars(), pattern_vars(patterns));
            captured.extend(needed.iter().filter(|&var| !bound.contains(var) && !params.contains(var)));
            // A parameter that has become a pattern is built again where the body needs it whole.
            for &(position, _) in demands.iter().filter(|demand| needed.contains(&params[demand.0])) {
                result = Expr::bind(params[position], patterns[position].clone(), result);
            }
            *body = result;
        }
        captured.into_iter().for_each(|var| add_parameter(var, &mut params, &mut rules));
        Function { origin: self.origin, params, demands, has_tests, table, rules }
    }

    /// Makes a function of an expression, and returns the call. `first` is its first parameter, if it
    /// has one beyond the free variables, with the argument for it.
    fn auxiliary(&mut self, first: Option<(Var, Expr)>, body: Expr) -> Expr {
        let name = self.new_name();
        let number = self.count;
        let (params, mut args): (Vec<Var>, Vec<Expr>) = first.into_iter().unzip();
        let function = self.function(name, params, body);
        args.extend(variables(&function.params[args.len()..]));
        self.made.push((number, function));
        Expr::Call(name, args)
    }

    /// An expression whose value is needed.
    fn strict(&mut self, mut expr: Expr) -> Expr {
        match &mut expr {
            Expr::Case(case) => {
                let var = if let Expr::Var(var) = case.scrutinee { var } else { self.supply.var("value") };
                let scrutinee = std::mem::replace(&mut case.scrutinee, Expr::Var(var));
                let scrutinee = self.strict(scrutinee);
                return self.auxiliary(Some((var, scrutinee)), expr);
            }
            Expr::Force(_, _, value, body) => {
                (**value, **body) = (self.strict(value.take()), self.strict(body.take()))
            }
            Expr::Let(_, value, body) => {
                (**value, **body) = (self.lazy(value.take()), self.strict(body.take()))
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|(_, value)| *value = self.lazy(value.take()));
                **body = self.strict(body.take());
            }
            Expr::Free(_, body) => **body = self.strict(body.take()),
            Expr::Choice(parts)
            | Expr::Primitive(Primitive::Arithmetic(_) | Primitive::Compare(..), parts, _) => {
                parts.iter_mut().for_each(|part| *part = self.strict(part.take()));
            }
            _ => expr.for_each_child_mut(|arg| *arg = self.lazy(arg.take())),
        }
        expr
    }

    /// An expression that must wait until it is needed, which only a call can.
    fn lazy(&mut self, expr: Expr) -> Expr {
        match expr {
            Expr::Var(_) | Expr::Literal(_) | Expr::Con(..) | Expr::Call(..) | Expr::Partial(..) => {
                self.strict(expr)
            }
            _ => self.auxiliary(None, expr),
        }
    }

    /// Gives each constructor that a default stands for its own branch, and tests literals one by one.
    fn remove_defaults(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.remove_defaults(child));
        let Expr::Case(case) = expr else { return };
        let default = case.default.take().or(case.compares_floats().then_some(Expr::Fail));
        let (Some(default), Mode::Rigid(site)) = (default, case.mode) else { return };
        let scalar = match &case.branches[0].head {
            Head::Con(name) => return self.complete(case, *name, default),
            Head::Literal(Literal::Int(_)) => Scalar::Int,
            Head::Literal(Literal::Float(_)) => Scalar::Float,
            Head::Literal(Literal::Char(_) | Literal::String(_)) => Scalar::Char,
        };
        let var = self.supply.var("value");
        let tests = case.branches.drain(..).rfold(default, |no, Branch { head, body: yes, .. }| {
            let operands = vec![Expr::Var(var), head.with_fields(&[])];
            let scrutinee = Expr::Primitive(Primitive::Compare(scalar, Relation::Equal), operands, site);
            let branch = |value, body| Branch { head: Head::boolean(value), fields: Vec::new(), body };
            Case {
                mode: case.mode,
                scrutinee,
                branches: vec![branch(true, yes), branch(false, no)],
                default: None,
            }
            .into()
        });
        *expr = Expr::force(var, case.mode, case.scrutinee.take(), tests);
    }

    fn complete(&mut self, case: &mut Case, known: Global, mut default: Expr) {
        let mut missing = self.program.catalog.family(known).unwrap_or_default().to_vec();
        let present: OrderedSet<Head> = case.branches.iter().map(|branch| branch.head.clone()).collect();
        missing.retain(|(name, _)| !present.contains(&Head::Con(*name)));
        if missing.len() > 1 && !default.is_within(1) {
            default = self.auxiliary(None, default);
        }
        for (name, fields) in missing {
            let fields = self.supply.vars("x", fields.len());
            case.branches.push(Branch { head: Head::Con(name), fields, body: default.clone() });
        }
    }
}

/// A rule for each branch of the case that is this rule's body.
fn split(rule: Rule, position: usize) -> Vec<Rule> {
    let Expr::Case(case) = rule.body else { return vec![rule] };
    let refine = |Branch { head, fields, body }| {
        let mut patterns = rule.patterns.clone();
        patterns[position] = head.with_fields(&fields);
        Rule { patterns, body }
    };
    case.branches.into_iter().map(refine).collect()
}
