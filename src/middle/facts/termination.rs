//! Finds the recursive functions, and those among them whose recursion has a measure.
//!
//! Each call of itself must give one parameter a field of what it was, or count it towards a bound that a
//! test has just checked. Functions that call each other are taken to have no measure.

use crate::ir::core::{Case, Expr, Function, Head, Primitive, Program};
use crate::ir::literal::Literal;
use crate::ir::rules::{Relation, Scalar};
use crate::support::graph;
use crate::support::name::{Global, Map, Var};
use num_traits::Signed;

#[derive(Clone, Copy)]
pub struct Recursion {
    /// The same for functions that call each other.
    pub group: usize,
    /// The parameter that is smaller in each call of itself.
    pub descends: Option<usize>,
}

/// For each function. One comes before those that it calls or applies partially, but for recursion.
pub(super) fn recursion(program: &Program) -> Vec<(Global, Option<Recursion>)> {
    let functions = &program.functions;
    let edges = |function: &Function| {
        let (mut calls, mut closures) = (Vec::new(), Vec::new());
        function.body.walk(&mut |node| match node {
            Expr::Call(name, _) => calls.extend(functions.get_index_of(name)),
            Expr::Partial(name, _) => closures.extend(functions.get_index_of(name)),
            _ => {}
        });
        (calls, closures)
    };
    let (calls, closures): (Vec<Vec<usize>>, Vec<Vec<usize>>) =
        functions.values().map(|it| edges(it)).unzip();
    let mut found: Vec<(Global, Option<Recursion>)> = functions.keys().map(|&name| (name, None)).collect();
    for (group, members) in graph::components(found.len(), |at| calls[at].iter().copied()).iter().enumerate()
    {
        for &at in members.iter().filter(|&&at| members.len() > 1 || calls[at].contains(&at)) {
            let descends = (members.len() == 1).then(|| measure(found[at].0, &functions[at])).flatten();
            found[at].1 = Some(Recursion { group, descends });
        }
    }
    let order = graph::components(found.len(), |at| calls[at].iter().chain(&closures[at]).copied());
    order.into_iter().rev().flatten().map(|at| found[at]).collect()
}

fn measure(name: Global, function: &Function) -> Option<usize> {
    let (owners, lets, bounds) = Default::default();
    let candidates = (0..function.params.len()).collect();
    let mut search = Descent { name, params: &function.params, owners, lets, bounds, candidates };
    search.expr(&function.body);
    search.candidates.first().copied()
}

struct Descent<'f> {
    name: Global,
    params: &'f [Var],
    /// For each variable that is a part of a parameter, that parameter.
    owners: Map<Var, Var>,
    lets: Map<Var, &'f Expr>,
    /// What holds on this path: the first is at most the second.
    bounds: Vec<(&'f Expr, &'f Expr)>,
    candidates: Vec<usize>,
}

impl<'f> Descent<'f> {
    fn expr(&mut self, expr: &'f Expr) {
        match expr {
            Expr::Case(case) => return self.case(case),
            Expr::Let(var, value, _) => _ = self.lets.insert(*var, value),
            Expr::Call(callee, args) if *callee == self.name => {
                let candidates = std::mem::take(&mut self.candidates);
                self.candidates = candidates.into_iter().filter(|&at| self.shrinks(at, args)).collect();
            }
            _ => {}
        }
        expr.for_each_child(|child| self.expr(child));
    }

    fn case(&mut self, case: &'f Case) {
        self.expr(&case.scrutinee);
        for branch in &case.branches {
            let count = self.bounds.len();
            match &case.scrutinee {
                Expr::Var(var) => {
                    let owner = self.owners.get(var).unwrap_or(var).to_owned();
                    self.owners.extend(branch.fields.iter().map(|&field| (field, owner)));
                }
                Expr::Primitive(Primitive::Compare(Scalar::Int, relation), sides, _)
                    if !matches!(relation, Relation::Equal | Relation::Unequal) =>
                {
                    let rises = matches!(relation, Relation::Less | Relation::AtMost);
                    let low = usize::from(rises != (branch.head == Head::boolean(true)));
                    self.bounds.push((&sides[low], &sides[1 - low]));
                }
                _ => {}
            }
            self.expr(&branch.body);
            self.bounds.truncate(count);
            branch.fields.iter().for_each(|field| _ = self.owners.remove(field));
        }
        case.default.iter().for_each(|body| self.expr(body));
    }

    fn shrinks(&self, position: usize, args: &[Expr]) -> bool {
        let param = Expr::Var(self.params[position]);
        let is_fixed = |bound: &Expr| {
            matches!(bound, Expr::Literal(_))
                || self.params.iter().zip(args).any(|(&it, arg)| *bound == Expr::Var(it) && arg == bound)
        };
        let arg = match &args[position] {
            Expr::Var(var) if self.owners.get(var) == Some(&self.params[position]) => return true,
            arg @ Expr::Var(var) => self.lets.get(var).copied().unwrap_or(arg),
            arg => arg,
        };
        let Expr::Primitive(Primitive::Arithmetic(operation), operands, _) = arg else { return false };
        let is_step = matches!(&operands[..], [it, Expr::Literal(Literal::Int(step))] if *it == param && step.is_positive());
        is_step
            && self.bounds.iter().any(|&(low, high)| match operation.name {
                "int_add" => *low == param && is_fixed(high),
                "int_sub" => *high == param && is_fixed(low),
                _ => false,
            })
    }
}
