//! Compiles functional patterns that are made of constructors and `++` to plain search.
//!
//! ```text
//! f (xs ++ [y]) = e        becomes        f list = scan list 0
//!                                         scan t n = (fcase t of [y] -> let xs = take n list in e)
//!                                                  ? (fcase t of _ : rest -> scan rest (n + 1))
//! ```
//!
//! That is what `=:<=` does with such a pattern: narrowing `xs` tries `[]` first and then a cell, and each
//! cell is matched by evaluating one more cell of the argument. So the same parts are evaluated, in the
//! same order. But no free variable is left, and a program without any gets much cheaper code.

use crate::ir::core::{Case, Expr, Function, Head, Origin, Primitive, Program, Site, reachable, variables};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, Set, Supply, Var};
use std::rc::Rc;

pub(super) fn compile(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    // Where steps are counted, those of `++` must happen.
    let append = program.functions.get(&Global::prelude("++"));
    let is_counted = append.is_some_and(|function| function.body.calls_runtime("prim_step"));
    let mut made: Map<Global, Rc<Function>> = Map::default();
    let functions = reachable(roots, |name| {
        let mut function = made.remove(&name).unwrap_or_else(|| program.functions[&name].clone());
        if !is_counted && function.body.calls_runtime("prim_match") {
            let Function { origin, body, .. } = Rc::make_mut(&mut function);
            Compiler { name, origin: *origin, supply, made: &mut made, count: 0 }.expr(body);
        }
        function
    });
    program.with(functions)
}

/// One step of a match. Each variable here holds a part of the argument, unless it is the pattern's own.
enum Step {
    Take {
        subject: Var,
        head: Head,
        fields: Vec<Var>,
    },
    Name {
        var: Var,
        subject: Var,
    },
    Repeat {
        var: Var,
        subject: Var,
    },
    /// `prefix ++ suffix`, for each place in `subject`.
    Scan(Scan),
}

#[derive(Clone, Copy)]
struct Scan {
    prefix: Var,
    /// Of the prefix.
    length: Var,
    subject: Var,
    suffix: Var,
}

impl Scan {
    /// The scan counts the cells of its prefix, so the body need not.
    fn share_length(&self, body: &mut Expr) {
        match body {
            Expr::Call(name, args) if name.is_prelude("length") && args[..] == [Expr::Var(self.prefix)] => {
                *body = Expr::Var(self.length);
            }
            _ => body.for_each_child_mut(|child| self.share_length(child)),
        }
    }
}

/// Reads a pattern as steps.
struct MatchPlanner<'a> {
    free: &'a [Var],
    named: Set<Var>,
    prefixes: Set<Var>,
    steps: Vec<Step>,
    supply: &'a mut Supply,
}

impl MatchPlanner<'_> {
    /// Nothing, if the pattern needs narrowing of any other kind.
    fn read(&mut self, pattern: &Expr, subject: Var) -> Option<()> {
        match pattern {
            &Expr::Var(var) if self.free.contains(&var) && !self.prefixes.contains(&var) => {
                self.steps.push(if self.named.insert(var) {
                    Step::Name { var, subject }
                } else {
                    Step::Repeat { var, subject }
                });
            }
            Expr::Literal(Literal::String(codes)) => {
                self.read(&Expr::spelt_out(codes, Expr::nil()), subject)?
            }
            Expr::Literal(literal @ (Literal::Int(_) | Literal::Char(_))) => {
                self.steps.push(Step::Take {
                    subject,
                    head: Head::Literal(literal.clone()),
                    fields: Vec::new(),
                });
            }
            Expr::Con(name, parts) => {
                let fields = self.supply.vars("x", parts.len());
                self.steps.push(Step::Take { subject, head: Head::Con(*name), fields: fields.clone() });
                parts.iter().zip(fields).try_for_each(|(part, field)| self.read(part, field))?;
            }
            Expr::Call(name, sides) if name.is_prelude("++") => self.append(&sides[0], &sides[1], subject)?,
            _ => return None,
        }
        Some(())
    }

    fn append(&mut self, front: &Expr, back: &Expr, subject: Var) -> Option<()> {
        match front {
            &Expr::Var(prefix) if self.free.contains(&prefix) && self.named.insert(prefix) => {
                let [suffix, length] = ["suffix", "length"].map(|name| self.supply.var(name));
                self.prefixes.insert(prefix);
                self.steps.push(Step::Scan(Scan { prefix, length, subject, suffix }));
                self.read(back, suffix)
            }
            Expr::Literal(Literal::String(codes)) => {
                self.append(&Expr::spelt_out(codes, Expr::nil()), back, subject)
            }
            Expr::Con(_, parts) => match &parts[..] {
                [first, rest] => {
                    let later = Expr::Call(Global::prelude("++"), vec![rest.clone(), back.clone()]);
                    self.read(&Expr::cons(first.clone(), later), subject)
                }
                _ => self.read(back, subject),
            },
            _ => None,
        }
    }
}

struct Compiler<'a> {
    name: Global,
    origin: Origin,
    supply: &'a mut Supply,
    made: &'a mut Map<Global, Rc<Function>>,
    count: usize,
}

impl Compiler<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.expr(child));
        if let Expr::Free(free, body) = expr
            && let Expr::Case(case) = &mut **body
            && let Some(compiled) = self.guard(free, case)
        {
            *expr = compiled;
        }
    }

    /// The code for `let free in if pattern =:<= argument then body`.
    fn guard(&mut self, free: &[Var], case: &mut Case) -> Option<Expr> {
        let Expr::Primitive(primitive, sides, site) = &case.scrutinee else { return None };
        if !primitive.is_runtime("prim_match") || sides[1].free_vars().iter().any(|var| free.contains(var)) {
            return None;
        }
        let subject = self.supply.var("argument");
        let (named, prefixes, steps) = Default::default();
        let mut reader = MatchPlanner { free, named, prefixes, steps, supply: self.supply };
        reader.read(&sides[0], subject)?;
        let others: Vec<Var> = free.iter().copied().filter(|var| !reader.named.contains(var)).collect();
        let mut body = case.outcome(&Head::boolean(true)).clone();
        for step in &reader.steps {
            if let Step::Scan(scan) = step {
                scan.share_length(&mut body);
            }
        }
        if !others.is_empty() {
            body = Expr::Free(others, Box::new(body));
        }
        let matched = reader.steps.into_iter().rfold(body, |then, step| self.step(step, then, *site));
        Some(Expr::bind(subject, sides[1].clone(), matched))
    }

    fn step(&mut self, step: Step, then: Expr, site: Site) -> Expr {
        match step {
            Step::Take { subject, head, fields } => Expr::only(Expr::Var(subject), head, fields, then),
            Step::Name { var, subject } => Expr::bind(var, Expr::Var(subject), then),
            Step::Repeat { var, subject } => {
                let equation =
                    Expr::Primitive(Primitive::runtime("prim_unify"), variables(&[var, subject]), site);
                Expr::given(equation, then)
            }
            Step::Scan(scan) => self.scan(scan, then, site),
        }
    }

    fn scan(&mut self, scan: Scan, mut here: Expr, site: Site) -> Expr {
        let Scan { prefix, length, subject, suffix } = scan;
        self.count += 1;
        let name = Global::new(self.name.module, format!("{}@scan{}", self.name.name, self.count));
        let [element, rest] = ["x", "rest"].map(|name| self.supply.var(name));
        if here.free_vars().contains(&prefix) {
            here =
                Expr::bind(prefix, Expr::Call(Global::prelude("take"), variables(&[length, subject])), here);
        }
        let mut others = here.free_vars();
        let is_counting = others.contains(&length);
        others.retain(|var| ![suffix, length].contains(var));
        let call = |list, length: Expr| {
            let counted = is_counting.then_some(length);
            Expr::Call(
                name,
                [Expr::Var(list)]
                    .into_iter()
                    .chain(counted)
                    .chain(others.iter().copied().map(Expr::Var))
                    .collect(),
            )
        };
        let add = Primitive::named("prim_int_add").expect("addition is a primitive");
        let longer = Expr::Primitive(add, vec![Expr::Var(length), Expr::Literal(Literal::int(1))], site);
        let further = Expr::only(
            Expr::Var(suffix),
            Head::Con(Global::prelude(":")),
            vec![element, rest],
            call(rest, longer),
        );
        let params =
            [suffix].into_iter().chain(is_counting.then_some(length)).chain(others.iter().copied()).collect();
        self.made.insert(
            name,
            Rc::new(Function { origin: self.origin, params, body: Expr::Choice(vec![here, further]) }),
        );
        call(subject, Expr::Literal(Literal::int(0)))
    }
}
