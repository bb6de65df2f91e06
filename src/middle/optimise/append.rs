//! Gives a function whose result is appended to something a parameter for that tail (Wadler, 1987).
//!
//! ```text
//! flat (N l x r) = flat l ++ x : flat r        flat@onto (N l x r) ys = flat@onto l (x : flat@onto r ys)
//! ```
//!
//! `++` evaluates its left operand one cell at a time, and nothing else holds that operand. So making each
//! cell in its final place evaluates the same, in the same order, and copies nothing.

use super::cases::for_each_leaf;
use crate::ir::core::{Expr, Function, Program, reachable};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, Supply, Var};
use std::rc::Rc;

/// The size of the largest function that is copied.
const SIZE_LIMIT: usize = 120;
/// The length of the longest string whose cells are written out.
const SHORT: usize = 4;

pub(super) fn tails(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    let append = Global::prelude("++");
    // Where steps are counted, those of `++` must happen.
    if program.is_large
        || program.functions.get(&append).is_none_or(|function| function.body.calls_runtime("prim_step"))
    {
        return program.with(program.functions.clone());
    }
    let repeated = super::recursion::repeated(program);
    let mut appender = Appender { program, supply, append, wanted: Map::default(), builders: Map::default() };
    program.with(reachable(roots, |name| {
        if let Some(original) = appender.wanted.get(&name).copied() {
            return Rc::new(appender.copy(original));
        }
        let mut function = program.functions[&name].clone();
        let mut has_site = false;
        function.body.walk(&mut |node| has_site |= repeated.contains(&name) && appender.is_site(node));
        if has_site {
            appender.rewrite(&mut Rc::make_mut(&mut function).body);
        }
        function
    }))
}

struct Appender<'p> {
    program: &'p Program,
    supply: &'p mut Supply,
    append: Global,
    /// The function that each copy is of.
    wanted: Map<Global, Global>,
    builders: Map<Global, bool>,
}

impl Appender<'_> {
    fn is_site(&mut self, expr: &Expr) -> bool {
        matches!(expr, Expr::Call(name, sides) if *name == self.append && self.is_built_here(&sides[0]))
    }

    fn is_built_here(&mut self, list: &Expr) -> bool {
        match list {
            Expr::Call(name, _) => *name == self.append || self.is_builder(*name),
            Expr::Literal(Literal::String(codes)) => codes.len() <= SHORT,
            Expr::Con(..) => true,
            Expr::Case(case) => case.outcomes().any(|outcome| self.is_built_here(outcome)),
            Expr::Let(_, _, body) | Expr::Force(_, _, _, body) => self.is_built_here(body),
            _ => false,
        }
    }

    /// Whether the function is small, and makes cells of its result itself.
    fn is_builder(&mut self, name: Global) -> bool {
        fn builds(expr: &Expr, append: Global) -> bool {
            match expr {
                Expr::Call(name, _) => *name == append,
                Expr::Con(_, fields) => !fields.is_empty(),
                Expr::Case(case) => case.outcomes().any(|outcome| builds(outcome, append)),
                Expr::Let(_, _, body) | Expr::Force(_, _, _, body) => builds(body, append),
                _ => false,
            }
        }
        let Some(function) = self.program.functions.get(&name) else { return false };
        let Function { origin, body, .. } = &**function;
        *self.builders.entry(name).or_insert_with(|| {
            let is_new = !self.program.functions.contains_key(&onto(name));
            is_new && !origin.is_selector && body.is_within(SIZE_LIMIT) && builds(body, self.append)
        })
    }

    fn rewrite(&mut self, expr: &mut Expr) {
        if self.is_site(expr)
            && let Expr::Call(_, sides) = expr
        {
            *expr = self.joined(sides[0].take(), sides[1].take());
        }
        expr.for_each_child_mut(|child| self.rewrite(child));
    }

    fn joined(&mut self, front: Expr, back: Expr) -> Expr {
        match front {
            Expr::Case(_) | Expr::Let(..) | Expr::Force(..) => match back {
                Expr::Var(tail) => self.onto(front, tail),
                back => {
                    let tail = self.supply.var("tail");
                    Expr::bind(tail, back, self.onto(front, tail))
                }
            },
            Expr::Fail => Expr::Fail,
            Expr::Con(_, fields) if fields.is_empty() => back,
            Expr::Con(cons, mut fields) => {
                fields[1] = self.joined(fields[1].take(), back);
                Expr::Con(cons, fields)
            }
            Expr::Literal(Literal::String(codes)) if codes.len() <= SHORT => Expr::spelt_out(&codes, back),
            Expr::Call(name, mut sides) if name == self.append => {
                let rest = self.joined(sides[1].take(), back);
                self.joined(sides[0].take(), rest)
            }
            Expr::Call(name, mut args) if self.is_builder(name) => {
                self.wanted.insert(onto(name), name);
                args.push(back);
                Expr::Call(onto(name), args)
            }
            front => Expr::Call(self.append, vec![front, back]),
        }
    }

    fn onto(&mut self, mut list: Expr, tail: Var) -> Expr {
        for_each_leaf(&mut list, &mut |leaf| *leaf = self.joined(leaf.take(), Expr::Var(tail)));
        list
    }

    fn copy(&mut self, name: Global) -> Function {
        let Function { origin, mut params, body } = Function::clone(&self.program.functions[&name]);
        let tail = self.supply.var("tail");
        params.push(tail);
        let mut body = self.onto(body, tail);
        self.rewrite(&mut body);
        Function { origin, params, body }
    }
}

const SUFFIX: &str = "@onto";

fn onto(name: Global) -> Global {
    Global::new(name.module, format!("{}{SUFFIX}", name.name))
}

/// Such a function is yet to be simplified.
pub(super) fn is_copy(name: Global) -> bool {
    name.name.ends_with(SUFFIX)
}
