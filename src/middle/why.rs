//! Makes a core program note where it fails, waits or raises an error, for `--why`.
//! `runtime-pl/program/why.pl` keeps the notes.
//!
//! ```text
//! head xs = fcase xs of         head xs = let! call = enter "head" [xs] in
//!   x : _ -> x                    fcase (let! v = xs; _ = expects call v [_ : _] in v) of
//!                                   x : _ -> let! _ = applies call in x
//! ```
//!
//! That one rule does not match is no failure if another does. So the part of a body that selects a rule
//! is told from the rest, and what fails there is forgotten once a rule applies.

use super::trees::{COUNTING_PRIMITIVES, RULE_PRIMITIVE};
use crate::ir::core::{Case, Catalog, Expr, Function, Head, Mode, Primitive, Program, Site, variables};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Supply, Var};
use crate::support::source::{Sources, Span};
use std::rc::Rc;

/// The primitives that may fail though their operands have values.
const CONSTRAINTS: [&str; 4] = ["prim_unify", "prim_match", "prim_match_linear", "prim_both"];

/// `is_library` says whether a place is in one of korma's own modules.
pub fn instrument(
    program: &mut Program,
    sources: &Sources,
    is_library: impl Fn(Span) -> bool,
    supply: &mut Supply,
) {
    for (&name, function) in program.functions.iter_mut().filter(|(_, it)| !it.origin.is_selector) {
        let function = Rc::make_mut(function);
        let span = function.origin.span;
        let mut instrumenter = Instrumenter {
            catalog: &program.catalog,
            sources,
            activation: supply.var("activation"),
            supply,
            span,
            announcement: if is_library(span) { "prim_why_delegates" } else { "prim_why_calls" },
        };
        instrumenter.function(name, function);
    }
}

struct Instrumenter<'a> {
    catalog: &'a Catalog,
    sources: &'a Sources,
    supply: &'a mut Supply,
    activation: Var,
    /// The function's first rule.
    span: Span,
    /// The primitive that comes before each call.
    announcement: &'static str,
}

fn text(words: &str) -> Expr {
    Expr::Literal(Literal::string(words))
}

fn list(items: Vec<Expr>) -> Expr {
    let end = Expr::Con(Global::prelude("[]"), Vec::new());
    items.into_iter().rfold(end, |tail, head| Expr::Con(Global::prelude(":"), vec![head, tail]))
}

fn boolean(value: bool) -> Expr {
    Head::boolean(value).with_fields(&[])
}

/// Its own name, or its caller's if it is only what several alternatives of a case share.
pub(super) fn owner_name(function: Global) -> &'static str {
    let name = function.name.as_str();
    name.split_once("@case").map_or(name, |it| it.0)
}

/// A function's name as its author would know it: `succ` for `Enum@Bool.succ`, and none for the goal.
pub(super) fn written_name(name: &'static str) -> &'static str {
    match name.split_once('@') {
        Some(("", rest)) if rest.starts_with("goal") => rest.split_once('.').map_or("", |it| it.1),
        Some((class, rest)) if class.starts_with(char::is_alphabetic) => {
            rest.split_once('.').map_or(class, |it| it.1)
        }
        _ => name,
    }
}

/// The type checker names these after their classes, as in `dictOrd`.
fn is_dictionary(param: &Var) -> bool {
    param.name.strip_prefix("dict").is_some_and(|class| class.starts_with(char::is_uppercase))
}

/// Whether it only tells the search, or this stage, what is happening.
fn is_report(expr: &Expr) -> bool {
    let is_one =
        |it: &Primitive| COUNTING_PRIMITIVES.iter().chain([&RULE_PRIMITIVE]).any(|name| it.is_runtime(name));
    matches!(expr, Expr::Primitive(primitive, ..) if is_one(primitive))
}

/// Whether a case is a part of choosing a rule: a pattern or a guard.
fn selects_rule(case: &Case) -> bool {
    match case.mode {
        Mode::Flexible => true,
        Mode::Rigid(site) => matches!(site.operation.as_str(), "a guard" | "a pattern"),
    }
}

impl Instrumenter<'_> {
    fn function(&mut self, name: Global, function: &mut Function) {
        let own = owner_name(name);
        let is_shared = name.name != own;
        let params =
            &function.params[if is_shared { function.params.len() } else { function.origin.captured }..];
        let written = &params[params.iter().take_while(|param| is_dictionary(param)).count()..];
        let call =
            vec![text(written_name(own)), text(&self.sources.cite(self.span)), list(variables(written))];
        let mut body = function.body.take();
        self.selection(&mut body);
        function.body =
            Expr::force(self.activation, Mode::Flexible, self.primitive("prim_why_enter", call), body);
    }

    fn primitive(&self, predicate: &str, args: Vec<Expr>) -> Expr {
        Expr::Primitive(
            Primitive::runtime(predicate),
            args,
            Site { operation: "--why".into(), span: self.span },
        )
    }

    /// A primitive that is given the activation first.
    fn note(&self, predicate: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
        self.primitive(predicate, [Expr::Var(self.activation)].into_iter().chain(args).collect())
    }

    fn precede(&mut self, first: Expr, expr: &mut Expr) {
        *expr = Expr::force(self.supply.var("noted"), Mode::Flexible, first, expr.take());
    }

    /// Has `after` evaluated once the expression has its head normal form, which it is given.
    fn follow(&mut self, expr: &mut Expr, mode: Mode, after: impl FnOnce(&Self, Var) -> Expr) {
        let value = self.supply.var("value");
        let mut result = Expr::Var(value);
        self.precede(after(self, value), &mut result);
        *expr = Expr::force(value, mode, expr.take(), result);
    }

    fn fault(&self, selects_rule: bool, span: Span, words: &str) -> Expr {
        Expr::Con(Global::tuple(3), vec![boolean(selects_rule), text(&self.sources.cite(span)), text(words)])
    }

    /// The part of a body before a rule applies.
    fn selection(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Choice(sides) => sides.iter_mut().for_each(|side| self.selection(side)),
            Expr::Case(case) if selects_rule(case) => {
                self.condition(&mut case.scrutinee, true);
                case.outcomes_mut().for_each(|outcome| self.selection(outcome));
                self.expect(case, true);
            }
            Expr::Let(_, value, body) => {
                self.evaluation(value);
                self.selection(body);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|(_, value)| self.evaluation(value));
                self.selection(body);
            }
            Expr::Free(_, body) => self.selection(body),
            Expr::Force(_, _, first, body) if is_report(first) => {
                if let Expr::Primitive(primitive, _, site) = **first
                    && primitive.is_runtime(RULE_PRIMITIVE)
                {
                    **first = self.note("prim_why_rule", [text(&self.sources.cite(site.span))]);
                }
                self.selection(body);
            }
            _ => {
                self.evaluation(expr);
                self.precede(self.note("prim_why_applies", []), expr);
            }
        }
    }

    fn evaluation(&mut self, expr: &mut Expr) {
        self.condition(expr, false);
    }

    /// Any expression. If it is the condition of a rule, its own failure leaves the other rules to be tried.
    fn condition(&mut self, expr: &mut Expr, selects_rule: bool) {
        expr.for_each_child_mut(|child| self.evaluation(child));
        match expr {
            Expr::Fail => self.precede(
                self.note("prim_why_fails", [self.fault(false, self.span, "reaches `failed`")]),
                expr,
            ),
            Expr::Case(case) => self.expect(case, false),
            Expr::Force(_, Mode::Rigid(_), value, _) => self.run_after(value),
            Expr::Call(..) => self.precede(self.note(self.announcement, []), expr),
            Expr::Apply(head, _) => {
                self.follow(head, Mode::Flexible, |this, _| this.note(this.announcement, []))
            }
            &mut Expr::Primitive(primitive, ..) if primitive.is_search() => self.mute(expr),
            &mut Expr::Primitive(primitive, _, site) => {
                self.watch(expr);
                if let Some(words) = failure_of(primitive, site) {
                    self.attempt(expr, self.fault(selects_rule, site.span, &words));
                }
            }
            _ => {}
        }
    }

    /// Makes this the running call once the expression has its head normal form, which may be a variable.
    fn run_after(&mut self, expr: &mut Expr) {
        self.follow(expr, Mode::Flexible, |this, _| this.note("prim_why_runs", []));
    }

    /// Makes this the running call wherever the primitive may wait or raise an error.
    fn watch(&mut self, expr: &mut Expr) {
        let Expr::Primitive(primitive, operands, _) = expr else { return };
        match *primitive {
            Primitive::Foreign(_) => self.precede(self.note("prim_why_runs", []), expr),
            Primitive::Arithmetic(operation) if operation.is_division() => {
                self.run_after(&mut operands[0]);
                self.follow(&mut operands[1], Mode::Flexible, |this, it| {
                    this.note("prim_why_divides", [Expr::Var(it)])
                });
            }
            _ => operands.iter_mut().for_each(|operand| self.run_after(operand)),
        }
    }

    fn expect(&mut self, case: &mut Case, selects_rule: bool) {
        if matches!(case.mode, Mode::Rigid(_)) {
            self.run_after(&mut case.scrutinee);
        }
        let has_no_type =
            matches!(case.branches[0].head, Head::Con(name) if self.catalog.family(name).is_none());
        if has_no_type || case.is_complete(self.catalog) {
            return;
        }
        let (span, words) = match case.mode {
            Mode::Flexible => (self.span, "matches no rule"),
            Mode::Rigid(Site { operation, span }) => match operation.as_str() {
                "a guard" => (span, "has no guard that holds"),
                "if" | "a condition" => (span, "reaches `failed`"),
                _ => (span, "has no alternative for #"),
            },
        };
        let pattern = |branch: &crate::ir::core::Branch| match &branch.head {
            Head::Con(name) => Expr::Con(*name, vec![boolean(true); branch.fields.len()]),
            literal => literal.with_fields(&[]),
        };
        let (fault, patterns) =
            (self.fault(selects_rule, span, words), list(case.branches.iter().map(pattern).collect()));
        self.follow(&mut case.scrutinee, case.mode, |this, value| {
            this.note("prim_why_expects", [fault, Expr::Var(value), patterns])
        });
    }

    fn attempt(&mut self, expr: &mut Expr, fault: Expr) {
        let attempt = self.supply.var("attempt");
        self.follow(expr, Mode::Flexible, |this, _| {
            this.primitive("prim_why_succeeds", variables(&[attempt]))
        });
        *expr = Expr::force(attempt, Mode::Flexible, self.note("prim_why_attempts", [fault]), expr.take());
    }

    fn mute(&mut self, search: &mut Expr) {
        let before = self.supply.var("noting");
        self.follow(search, Mode::Flexible, |this, _| {
            this.primitive("prim_why_noting", variables(&[before]))
        });
        let stop = self.primitive("prim_why_noting", vec![boolean(false)]);
        *search = Expr::force(before, Mode::Flexible, stop, search.take());
    }
}

/// What it means if this primitive fails, where it can.
fn failure_of(primitive: Primitive, site: Site) -> Option<String> {
    let is_constraint =
        primitive == Primitive::UnifyScalars || CONSTRAINTS.iter().any(|it| primitive.is_runtime(it));
    match primitive {
        Primitive::Foreign(foreign) if foreign.module.is_some() => {
            Some(format!("gets no value from the external `{}`", foreign.predicate))
        }
        _ if primitive.is_runtime("prim_solve") => Some("has constraints that contradict each other".into()),
        _ if is_constraint && site.operation == "a pattern" => Some("matches no rule".into()),
        _ => is_constraint.then(|| format!("cannot solve `{}`", site.operation)),
    }
}
