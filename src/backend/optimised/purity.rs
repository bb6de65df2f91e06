//! Finds out whether an expression, with all that it can call, may be evaluated eagerly.

use super::Demands;
use crate::ir::core::{Expr, Mode, Primitive, Program};
use crate::middle::facts::{Contents, Effects, Facts};
use crate::support::name::{Global, Map, OrderedSet, Set, Var};

/// The size of the most code that one gate may lead to.
const REACH_LIMIT: usize = 2500;

/// What some code holds.
#[derive(Clone, Default)]
pub(super) struct Survey {
    size: usize,
    /// It chooses or acts.
    is_impure: bool,
    makes_variables: bool,
    /// It binds or observes a free variable, if it meets one.
    binds: bool,
    /// How many of its functions are recursive.
    pub loops: usize,
    /// Whether lazy code suspends a call in it.
    pub suspends: bool,
    pub functions: OrderedSet<Global>,
}

pub(super) struct Surveyor<'p> {
    pub program: &'p Program,
    pub facts: &'p Facts,
    pub demands: &'p Demands,
    /// Whether a free variable may be made before it is needed.
    pub makes_variables: bool,
    /// Of each body, without what it calls.
    pub bodies: Map<Global, Survey>,
}

impl Surveyor<'_> {
    /// All that the expression reaches, if that is pure and not too much.
    pub fn survey(&mut self, expr: &Expr) -> Option<Survey> {
        let inputs = self.facts.inputs(expr);
        let mut all = Survey { is_impure: inputs.effects().intersects(Effects::IMPURE), ..Survey::default() };
        self.note(expr, &mut all);
        let mut next = 0;
        while let Some(&name) =
            all.functions.get_index(next).filter(|_| !all.is_impure && all.size <= REACH_LIMIT)
        {
            if !self.bodies.contains_key(&name) {
                let mut body =
                    Survey { loops: self.facts.recursion(name).iter().count(), ..Survey::default() };
                self.note(&self.program.functions[&name].body, &mut body);
                self.bodies.insert(name, body);
            }
            all.include(&self.bodies[&name]);
            next += 1;
        }
        let has_variables = all.makes_variables || inputs.has(Contents::VARIABLE);
        let is_impure = all.is_impure || has_variables && (all.binds || !self.makes_variables);
        (!is_impure && all.size <= REACH_LIMIT).then_some(all)
    }

    pub fn size_of(&self, function: Global) -> usize {
        self.bodies[&function].size
    }

    fn note(&self, expr: &Expr, survey: &mut Survey) {
        let is_lazy_call =
            |arg: &Expr| matches!(arg, Expr::Call(..) | Expr::Apply(..) | Expr::Case(_) | Expr::Let(..));
        survey.size += 1;
        match expr {
            Expr::Call(name, args) | Expr::Partial(name, args) => {
                survey.functions.insert(*name);
                let demands = self.demands.get(name).map_or(&[][..], Vec::as_slice);
                let mut lazy = args.iter().enumerate().filter(|(at, _)| demands.iter().all(|it| it.0 != *at));
                survey.suspends |= lazy.any(|(_, arg)| is_lazy_call(arg));
            }
            Expr::Con(_, args) | Expr::Apply(_, args) => survey.suspends |= args.iter().any(is_lazy_call),
            Expr::LetRec(..) => survey.suspends = true,
            Expr::Choice(_) => survey.is_impure = true,
            Expr::Free(..) => survey.makes_variables = true,
            Expr::Case(case) if case.mode == Mode::Flexible => {
                survey.binds = survey.binds || self.facts.may_be_free(&case.scrutinee);
            }
            // What is searched stays lazy code.
            Expr::Primitive(primitive, ..) if primitive.is_search() => {
                survey.is_impure |= self.facts.expr(expr).effects().intersects(Effects::IMPURE);
                return;
            }
            Expr::Primitive(Primitive::UnifyScalars, ..) => survey.binds = true,
            Expr::Primitive(primitive @ Primitive::Foreign(foreign), ..) if !primitive.is_conversion() => {
                match foreign.module.is_none().then_some(foreign.predicate.as_str()) {
                    Some("prim_unify" | "prim_both" | "prim_is_var") => survey.binds = true,
                    Some(
                        "prim_raise" | "prim_normal_form" | "prim_ground_normal_form" | "prim_set_argument",
                    ) => {}
                    _ => survey.is_impure = true,
                }
            }
            _ => {}
        }
        expr.for_each_child(|child| self.note(child, survey));
    }
}

impl Survey {
    fn include(&mut self, other: &Survey) {
        self.size += other.size;
        self.is_impure |= other.is_impure;
        self.makes_variables |= other.makes_variables;
        self.binds |= other.binds;
        self.loops += other.loops;
        self.suspends |= other.suspends;
        self.functions.extend(&other.functions);
    }
}

/// Those of the functions that can give a finite value: not `repeat`, and not `error`.
pub(super) fn finite(functions: &OrderedSet<Global>, program: &Program) -> Set<Global> {
    let mut finite = Set::default();
    loop {
        let count = finite.len();
        for name in functions.iter().rev() {
            if !finite.contains(name) && can_end(&program.functions[name].body, &finite, &mut Vec::new()) {
                finite.insert(*name);
            }
        }
        if finite.len() == count {
            return finite;
        }
    }
}

/// Whether some path leads to a finite value. None does from the `endless` variables.
pub(super) fn can_end(expr: &Expr, finite: &Set<Global>, endless: &mut Vec<Var>) -> bool {
    match expr {
        Expr::Var(var) => !endless.contains(var),
        Expr::Con(_, args) | Expr::Partial(_, args) => args.iter().all(|arg| can_end(arg, finite, endless)),
        Expr::Call(name, _) => finite.contains(name),
        Expr::Primitive(primitive, ..) => !primitive.is_runtime("prim_raise"),
        Expr::Let(var, value, body) => {
            if !can_end(value, finite, endless) {
                endless.push(*var);
            }
            can_end(body, finite, endless)
        }
        Expr::LetRec(bindings, body) => {
            endless.extend(bindings.iter().filter(|it| it.1.is_value()).map(|it| it.0));
            can_end(body, finite, endless)
        }
        Expr::Free(_, body) | Expr::Force(_, _, _, body) => can_end(body, finite, endless),
        Expr::Case(case) => case.outcomes().any(|outcome| can_end(outcome, finite, endless)),
        Expr::Literal(_) | Expr::Apply(..) | Expr::Choice(_) => true,
        Expr::Fail => false,
    }
}
