//! Terms and rules in the notation of `.flp` files, for messages and reports.

use super::operators::{ARGUMENT, Fixity, HIGHEST};
use super::read::{Spelling, is_symbol_character};
use super::{Equation, Kind, Rule, Symbol, System, Term};
use crate::ir::prolog::{CONS, quoted};
use crate::support::name::Var;
use std::fmt;

/// The highest priority of a side of an equation.
const SIDE: u32 = 699;

/// As a predicate indicator: `append/2`.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.spelling() {
            name if name.starts_with(is_symbol_character) => write!(f, "({name})/{}", self.arity),
            name => write!(f, "{name}/{}", self.arity),
        }
    }
}

impl Symbol {
    fn spelling(self) -> String {
        let name = self.name.as_str();
        match self.kind {
            Kind::Atom if Spelling::of(name) == Spelling::Quoted => quoted(name, '\''),
            Kind::String => quoted(name, '"'),
            _ => name.to_owned(),
        }
    }
}

impl System {
    pub fn show(&self, term: &Term) -> String {
        self.show_within(term, HIGHEST)
    }

    pub fn show_equation(&self, equation: &Equation) -> String {
        let [left, right] = equation.sides().map(|side| self.show_within(side, SIDE));
        let is_call = equation.left.symbol().is_some_and(|symbol| self.is_predicate(symbol));
        if is_call && equation.right == Term::truth() { left } else { format!("{left} = {right}") }
    }

    pub fn show_equations(&self, equations: &[Equation]) -> String {
        equations.iter().map(|equation| self.show_equation(equation)).collect::<Vec<_>>().join(", ")
    }

    pub fn show_rule(&self, rule: &Rule) -> String {
        let head = self.show_equation(&Equation { left: rule.left(), right: rule.right.clone() });
        match &rule.conditions[..] {
            [] => format!("{head}."),
            conditions => format!("{head} :- {}.", self.show_equations(conditions)),
        }
    }

    /// `{X=a, Y=s(0)}`
    pub fn show_answer(&self, unknowns: &[Var], values: &[Term]) -> String {
        let binding = |(unknown, value): (&Var, _)| format!("{}={}", unknown.name, self.show(value));
        format!("{{{}}}", unknowns.iter().zip(values).map(binding).collect::<Vec<_>>().join(", "))
    }

    fn show_within(&self, term: &Term, limit: u32) -> String {
        let (symbol, args) = match term {
            Term::Var(var) => return var.name.to_string(),
            Term::App(symbol, args) => (symbol, &args[..]),
        };
        let list = |terms: Vec<&Term>| {
            terms.into_iter().map(|term| self.show_within(term, ARGUMENT)).collect::<Vec<_>>().join(",")
        };
        match (args, self.operators.get(symbol.name, Fixity::Infix)) {
            ([], _) => symbol.spelling(),
            _ if symbol.is(CONS, 2) => match term.elements() {
                (elements, tail) if *tail == Term::nil() => format!("[{}]", list(elements)),
                (elements, tail) => format!("[{}|{}]", list(elements), list(vec![tail])),
            },
            ([left, right], Some(operator)) => {
                let sign = if symbol.name == "," { ",".into() } else { format!(" {} ", symbol.spelling()) };
                let text =
                    self.show_within(left, operator.left) + &sign + &self.show_within(right, operator.right);
                if operator.priority > limit { format!("({text})") } else { text }
            }
            _ => format!("{}({})", symbol.spelling(), list(args.iter().collect())),
        }
    }
}
