//! Makes a core program count its calls and choices, and say which function is running, for `--profile`.
//! `runtime-pl/program/profile.pl` keeps the counts. The program must report its branch points.

use super::why::{owner_name, written_name};
use crate::ir::core::{Expr, Mode, Primitive, Program, Site};
use crate::ir::literal::Literal;
use crate::support::name::{Global, OrderedMap, Supply};
use crate::support::source::Span;
use std::rc::Rc;

/// The name and the place of each function, in the order of their numbers from 1.
pub fn instrument(program: &mut Program, supply: &mut Supply) -> Vec<(&'static str, Span)> {
    let mut centres: OrderedMap<Global, (&str, Span)> = OrderedMap::default();
    for (&name, function) in program.functions.iter_mut().filter(|(_, it)| !it.origin.is_selector) {
        let function = Rc::make_mut(function);
        let (own, span) = (owner_name(name), function.origin.span);
        let entry = centres.entry(Global::new(name.module, own));
        let mut marker = Marker { number: entry.index() + 1, span, supply };
        entry.or_insert((written_name(own), span));
        marker.mark(&mut function.body);
        marker.precede(
            if name.name == own { "prim_profile_call" } else { "prim_profile_runs" },
            &mut function.body,
        );
    }
    centres.into_values().collect()
}

struct Marker<'a> {
    number: usize,
    span: Span,
    supply: &'a mut Supply,
}

impl Marker<'_> {
    fn number(&self) -> Expr {
        Expr::Literal(Literal::Int(self.number.into()))
    }

    fn precede(&mut self, predicate: &str, expr: &mut Expr) {
        let site = Site { operation: "--profile".into(), span: self.span };
        let note = Expr::Primitive(Primitive::runtime(predicate), vec![self.number()], site);
        *expr = Expr::force(self.supply.var("noted"), Mode::Flexible, note, expr.take());
    }

    /// The function runs again whenever something that it has evaluated returns to it.
    fn mark(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.mark(child));
        match expr {
            Expr::Case(case) => case.outcomes_mut().for_each(|it| self.precede("prim_profile_runs", it)),
            Expr::Choice(sides) => sides.iter_mut().for_each(|it| self.precede("prim_profile_runs", it)),
            Expr::Force(_, _, first, body) => {
                let counter = match &mut **first {
                    Expr::Primitive(it, ..) if it.is_runtime("prim_choosing") => {
                        Some(("prim_profile_choice", Vec::new()))
                    }
                    Expr::Primitive(it, args, _) if it.is_runtime("prim_narrowing") => {
                        Some(("prim_profile_narrowing", args.clone()))
                    }
                    _ => None,
                };
                let Some((predicate, args)) = counter else { return self.precede("prim_profile_runs", body) };
                let site = Site { operation: "--profile".into(), span: self.span };
                let note = Expr::Primitive(
                    Primitive::runtime(predicate),
                    [vec![self.number()], args].concat(),
                    site,
                );
                **body = Expr::force(self.supply.var("noted"), Mode::Flexible, note, body.take());
            }
            _ => {}
        }
    }
}
