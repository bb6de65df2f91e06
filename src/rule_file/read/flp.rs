//! The clauses of a `.flp` file as rules and directives. An error in one clause does not hide the next.

use super::terms::read_clause;
use super::tokens::{Token, tokens};
use super::{Source, rule};
use crate::rule_file::error::{Error, Problem};
use crate::rule_file::operators::HIGHEST;
use crate::rule_file::{Equation, Kind, Rule, Symbol, System, Term};
use crate::support::name::Supply;
use crate::support::source::Span;

/// What gives a clause its structure.
const NOT_DEFINABLE: [(&str, usize); 6] = [("=", 2), (",", 2), (":-", 2), (":-", 1), ("?-", 1), ("-->", 2)];
const CONTROL: [(&str, usize); 6] = [("!", 0), (";", 2), ("|", 2), ("->", 2), ("*->", 2), ("\\+", 1)];

pub(super) fn read(source: Source, system: &mut System, supply: &mut Supply) -> Vec<Error> {
    let tokens = match tokens(source) {
        Ok(tokens) => tokens,
        Err(error) => return vec![error],
    };
    let mut file = File { system, mentioned: Vec::new() };
    let clauses = tokens.split_inclusive(|token| token.0 == Token::Stop);
    let mut errors: Vec<Error> = clauses.filter_map(|clause| file.clause(clause, supply).err()).collect();
    if errors.is_empty() {
        let File { system, mentioned } = file;
        let missing = mentioned.into_iter().filter(|(symbol, _)| !system.functions.contains_key(symbol));
        errors.extend(
            missing
                .map(|(symbol, span)| Error(span, Problem::NoSuchFunction(symbol, system.similar(symbol)))),
        );
        errors.extend(system.rules().flat_map(|rule| undefined_calls(system, &rule.conditions, rule.span)));
    }
    errors
}

pub(super) fn equations(term: &Term, span: Span) -> Result<Vec<Equation>, Error> {
    let equation = |term: &Term| match term.parts("=") {
        Some([left, right]) => Ok(Equation { left: left.clone(), right: right.clone() }),
        None if term.is_variable() => Err(Error(span, Problem::VariableAsGoal)),
        None => Ok(Equation { left: term.clone(), right: Term::truth() }),
    };
    conjuncts(term).into_iter().map(equation).collect()
}

/// The predicate calls whose symbol is a constructor.
pub(super) fn undefined_calls(
    system: &System,
    equations: &[Equation],
    span: Span,
) -> impl Iterator<Item = Error> {
    let calls = equations.iter().filter(|it| it.right == Term::truth() && it.left != it.right);
    let undefined =
        calls.filter_map(|call| call.left.symbol()).filter(|it| !system.functions.contains_key(it));
    undefined.map(move |symbol| match CONTROL.iter().any(|&(name, arity)| symbol.is(name, arity)) {
        true => Error(span, Problem::Control(symbol)),
        false => Error(span, Problem::Undefined(symbol, system.similar(symbol))),
    })
}

fn conjuncts(term: &Term) -> Vec<&Term> {
    let (mut found, mut waiting) = (Vec::new(), vec![term]);
    while let Some(term) = waiting.pop() {
        match term.parts(",") {
            Some([first, second]) => waiting.extend([second, first]),
            None => found.push(term),
        }
    }
    found
}

/// The elements of a list, or else the term alone.
fn listed(term: &Term) -> Vec<&Term> {
    match term.elements() {
        (elements, tail) if *tail == Term::nil() && !elements.is_empty() => elements,
        _ => vec![term],
    }
}

fn constant(term: &Term, kind: Kind) -> Option<Symbol> {
    term.symbol().filter(|symbol| symbol.kind == kind && symbol.arity == 0)
}

fn number<N: std::str::FromStr>(term: &Term) -> Option<N> {
    constant(term, Kind::Integer)?.name.parse().ok()
}

fn clause_rule(clause: &Term, span: Span) -> Result<Rule, Error> {
    let (head, conditions) = match clause.parts(":-") {
        Some([head, body]) => (head, equations(body, span)?),
        None => (clause, Vec::new()),
    };
    let rule = match head.parts("=") {
        Some([left, right]) => rule(span, left, right.clone(), conditions)?,
        None => Rule { is_clause: true, ..rule(span, head, Term::truth(), conditions)? },
    };
    match NOT_DEFINABLE.iter().any(|&(name, arity)| rule.symbol.is(name, arity)) {
        true => Err(Error(span, Problem::NotDefinable(rule.symbol))),
        false => Ok(rule),
    }
}

struct File<'s> {
    system: &'s mut System,
    /// The symbols that directives take for functions.
    mentioned: Vec<(Symbol, Span)>,
}

impl File<'_> {
    fn clause(&mut self, tokens: &[(Token, Span)], supply: &mut Supply) -> Result<(), Error> {
        if let [(Token::End, _)] = tokens {
            return Ok(());
        }
        let (clause, span) = read_clause(tokens, &self.system.operators, supply)?;
        if let [.., (Token::End, end)] = tokens {
            return Err(Error(*end, Problem::Expected("a full stop")));
        }
        match clause.parts(":-") {
            Some([directives]) => {
                conjuncts(directives).into_iter().try_for_each(|it| self.directive(it, span))
            }
            None => clause_rule(&clause, span).map(|rule| self.system.add(rule)),
        }
    }

    fn directive(&mut self, directive: &Term, span: Span) -> Result<(), Error> {
        if let Some([priority, shape, names]) = directive.parts("op") {
            let declared =
                listed(names).into_iter().try_for_each(|name| self.operator(priority, shape, name));
            declared.ok_or(Error(span, Problem::BadOperator))
        } else if let Some([law]) = directive.parts("simplify") {
            self.law(clause_rule(law, span)?)
        } else if let Some([functions]) = directive.parts("no_simplify") {
            let kept =
                listed(functions).into_iter().flat_map(conjuncts).try_for_each(|it| self.keep_out(it, span));
            kept.ok_or(Error(span, Problem::Expected("no_simplify(Name/Arity)")))
        } else {
            Err(Error(span, Problem::UnknownDirective))
        }
    }

    fn operator(&mut self, priority: &Term, shape: &Term, name: &Term) -> Option<()> {
        let priority = number(priority).filter(|&priority| priority <= HIGHEST)?;
        let name = Some(constant(name, Kind::Atom)?.name)
            .filter(|name| ![",", "|", "{}"].contains(&name.as_str()))?;
        self.system.operators.declare(priority, constant(shape, Kind::Atom)?.name, name)
    }

    fn law(&mut self, law: Rule) -> Result<(), Error> {
        if let Some(extra) = law.extra_variables().first() {
            return Err(Error(law.span, Problem::ExtraVariableInLaw(extra.name)));
        }
        self.mentioned.push((law.symbol, law.span));
        self.system.laws.push(law);
        Ok(())
    }

    fn keep_out(&mut self, indicator: &Term, span: Span) -> Option<()> {
        let [name, arity] = indicator.parts("/")?;
        let symbol = Symbol { arity: number(arity)?, ..name.symbol().filter(|name| name.arity == 0)? };
        self.mentioned.push((symbol, span));
        self.system.unsimplified.insert(symbol);
        Some(())
    }
}
