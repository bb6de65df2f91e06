//! The classes of rewrite systems that narrowing strategies ask for, and the rule that puts a system
//! outside each.

use super::overlap::{Overlap, find_overlap};
use super::{Equality, Equation, Query, Reference, Rule, Sorts, Symbol, System, Term, Verdict, ordering};
use crate::support::name::{OrderedMap, Set, Supply};
use crate::support::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Property {
    ConstructorBased,
    LeftLinear,
    Orthogonal,
    WeaklyOrthogonal,
    /// Overlapping unconditional rules have the same result.
    Unambiguous,
    InductivelySequential,
    Uniform,
    TotallyDefined,
    /// No two left sides have a variable and another term at one position, below equal symbols.
    NotSubunifiable,
    /// No right side has a variable that its left side lacks.
    WithoutGuesses,
    /// No predicate, which has no value where it is false, is called in a right side or an argument.
    WithoutPredicateValues,
    Terminating,
    /// The laws, with the rules that `no_simplify` does not name, terminate.
    SimplificationTerminates,
    Confluent,
}

/// Why a system lacks a property, or why it could not be proved.
pub struct Breach {
    pub rule: Span,
    pub reason: String,
    /// The rule that it conflicts with.
    pub other: Option<Span>,
}

impl Property {
    /// Those that `korma check` reports.
    pub const REPORTED: [Property; 10] = [
        Property::ConstructorBased,
        Property::LeftLinear,
        Property::Orthogonal,
        Property::WeaklyOrthogonal,
        Property::InductivelySequential,
        Property::Uniform,
        Property::TotallyDefined,
        Property::NotSubunifiable,
        Property::Terminating,
        Property::Confluent,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Property::ConstructorBased => "constructor-based",
            Property::LeftLinear => "left-linear",
            Property::Orthogonal => "orthogonal",
            Property::WeaklyOrthogonal | Property::Unambiguous => "weakly orthogonal",
            Property::InductivelySequential => "inductively sequential",
            Property::Uniform => "uniform",
            Property::TotallyDefined => "totally defined",
            Property::NotSubunifiable => "not subunifiable",
            Property::WithoutGuesses => "free of extra variables in right sides",
            Property::WithoutPredicateValues => "free of predicates in right sides and arguments",
            Property::Terminating | Property::SimplificationTerminates => "terminating",
            Property::Confluent => "confluent",
        }
    }

    /// Whether a breach shows that the property does not hold, and not only that no proof was found.
    pub fn is_decided(self) -> bool {
        !matches!(self, Property::Terminating | Property::SimplificationTerminates | Property::Confluent)
    }
}

fn breach(rule: &Rule, reason: String) -> Breach {
    Breach { rule: rule.span, reason, other: None }
}

impl System {
    pub fn breach_of(&self, property: Property, supply: &mut Supply) -> Option<Breach> {
        match property {
            Property::ConstructorBased => self.nested_call(),
            Property::LeftLinear => self.repeated_variable(),
            Property::Orthogonal => self.repeated_variable().or_else(|| self.overlap(supply, |_, _| true)),
            Property::WeaklyOrthogonal => {
                self.repeated_variable().or_else(|| self.overlap(supply, |it, _| !it.is_trivial()))
            }
            Property::Unambiguous => self.overlap(supply, |it, _| !it.is_trivial() && !it.is_conditional()),
            Property::InductivelySequential => {
                self.outside_orthogonal(supply).or_else(|| self.without_tree())
            }
            Property::Uniform => self.outside_orthogonal(supply).or_else(|| self.not_uniform()),
            Property::TotallyDefined => self.missing_case(None, supply),
            Property::NotSubunifiable => self.subunifiable(),
            Property::WithoutGuesses => self.guessed_result(),
            Property::WithoutPredicateValues => self.predicate_value(),
            Property::Terminating => self.unordered(self.rules().collect()),
            Property::SimplificationTerminates => {
                self.unordered(self.functions.keys().flat_map(|&it| self.simplifiers_of(it)).collect())
            }
            Property::Confluent => self.divergence(supply),
        }
    }

    /// Whether every argument of a call has a value, with the constructors that the goal brings in too.
    pub fn is_total_for(&self, query: &Query, supply: &mut Supply) -> bool {
        self.predicate_value().is_none()
            && self.predicate_in(query.terms().flat_map(Term::args)).is_none()
            && self.missing_case(Some(query), supply).is_none()
    }

    fn predicate_value(&self) -> Option<Breach> {
        self.rules().find_map(|rule| {
            let predicate = self.predicate_in(rule.body().flat_map(Term::args).chain([&rule.right]))?;
            Some(breach(rule, format!("the predicate `{predicate}` has no value where it is false")))
        })
    }

    fn predicate_in<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Option<Symbol> {
        terms.flat_map(Term::subterms).filter_map(Term::symbol).find(|&symbol| self.is_predicate(symbol))
    }

    fn outside_orthogonal(&self, supply: &mut Supply) -> Option<Breach> {
        self.nested_call().or_else(|| self.breach_of(Property::Orthogonal, supply))
    }

    fn nested_call(&self) -> Option<Breach> {
        self.rules().find_map(|rule| {
            let function =
                rule.patterns.iter().flat_map(Term::subterms).find_map(|term| self.called(term))?;
            Some(breach(rule, format!("the function `{function}` stands below the root of the left side")))
        })
    }

    fn repeated_variable(&self) -> Option<Breach> {
        self.rules().find_map(|rule| {
            let mut seen = Set::default();
            let var = rule.patterns.iter().flat_map(Term::occurrences).find(|&var| !seen.insert(var))?;
            Some(breach(rule, format!("the left side repeats the variable `{}`", var.name)))
        })
    }

    fn overlap(
        &self,
        supply: &mut Supply,
        wanted: impl FnMut(&Overlap, &mut Supply) -> bool,
    ) -> Option<Breach> {
        let overlap = find_overlap(self, supply, wanted)?;
        let [peak, first, second] =
            [&overlap.peak, &overlap.results[0], &overlap.results[1]].map(|it| self.show(it));
        let reason = match overlap.is_trivial() {
            true => format!("two rules overlap at `{peak}`"),
            false => format!("two rules overlap at `{peak}`, with the results `{first}` and `{second}`"),
        };
        Some(Breach { other: Some(overlap.inner.span), ..breach(overlap.outer, reason) })
    }

    fn without_tree(&self) -> Option<Breach> {
        self.functions.iter().find_map(|(symbol, rules)| {
            let rule =
                unsequential(rules.iter().map(|rule| (rule, rule.patterns.iter().collect())).collect())?;
            Some(breach(
                rule,
                format!("no position is inspected by this rule and all its rivals for `{symbol}`"),
            ))
        })
    }

    fn not_uniform(&self) -> Option<Breach> {
        self.rules().find_map(|rule| {
            if let Some(deep) = rule.patterns.iter().find(|it| !it.args().iter().all(Term::is_variable)) {
                return Some(breach(rule, format!("the pattern `{}` is not flat", self.show(deep))));
            }
            let first = &self.rules_of(rule.symbol)[0];
            let differs = |&at: &usize| rule.patterns[at].is_variable() != first.patterns[at].is_variable();
            let position = (0..rule.symbol.arity).find(differs)? + 1;
            let reason = format!("only one of two rules for `{}` inspects argument {position}", rule.symbol);
            Some(Breach { other: Some(first.span), ..breach(rule, reason) })
        })
    }

    /// A predicate is false where it has no proof, and so needs no rule for that.
    fn missing_case(&self, query: Option<&Query>, supply: &mut Supply) -> Option<Breach> {
        let (sorts, any) = (Sorts::infer(self, query), Term::Var(supply.var("_")));
        let mut functions = self.functions.iter().filter(|(symbol, _)| !self.is_predicate(**symbol));
        functions.find_map(|(symbol, rules)| {
            let linear = rules.iter().map(|rule| rule.left_linear(supply));
            let rows: Vec<_> =
                linear.filter(|rule| rule.conditions.is_empty()).map(|rule| rule.patterns).collect();
            let call = self.show(&symbol.of(sorts.uncovered(&rows, symbol.arity, &any)?));
            let kind = if rows.len() < rules.len() { "rule without a condition" } else { "rule" };
            Some(breach(&rules[0], format!("no {kind} covers `{call}`")))
        })
    }

    fn unordered(&self, rules: Vec<&Rule>) -> Option<Breach> {
        let rule = ordering::unordered(self, &rules)?;
        let reason = match rule.extra_variables().first() {
            Some(extra) => format!("the left side lacks the variable `{}`", extra.name),
            None => "no lexicographic path ordering was found under which this rule decreases".into(),
        };
        Some(breach(rule, reason))
    }

    fn subunifiable(&self) -> Option<Breach> {
        self.functions.iter().find_map(|(symbol, rules)| {
            let column = |at| rules.iter().map(|rule| (rule, &rule.patterns[at])).collect();
            let (general, special, term) =
                (0..symbol.arity).find_map(|at| variable_beside_term(column(at)))?;
            let reason = format!("one rule has a variable where another has `{}`", self.show(term));
            Some(Breach { other: Some(special.span), ..breach(general, reason) })
        })
    }

    fn guessed_result(&self) -> Option<Breach> {
        self.rules().find_map(|rule| {
            let extra = rule
                .extra_variables()
                .into_iter()
                .find(|&it| rule.right.occurrences().any(|var| var == it))?;
            Some(breach(rule, format!("the result depends on the extra variable `{}`", extra.name)))
        })
    }

    /// Weakly orthogonal rules are confluent, and so are terminating ones whose critical pairs join.
    fn divergence(&self, supply: &mut Supply) -> Option<Breach> {
        if let Some(guessed) = self.guessed_result() {
            return Some(guessed);
        }
        let ambiguity = self.breach_of(Property::WeaklyOrthogonal, supply)?;
        if self.breach_of(Property::Terminating, supply).is_some() {
            return Some(ambiguity);
        }
        let reference =
            Reference { system: self, equality: Equality::Ordinary, with_laws: false, effort: 5_000 };
        self.overlap(supply, |overlap, supply| {
            let [left, right] = overlap.results.clone();
            !overlap.is_trivial()
                && reference.decide(&[Equation { left, right }], &[], supply) != Verdict::Holds
        })
    }
}

/// The last of some rules that no definitional tree tells apart. Each comes with its patterns to come.
fn unsequential<'r>(rows: Vec<(&'r Rule, Vec<&'r Term>)>) -> Option<&'r Rule> {
    let [_, .., (last, patterns)] = &rows[..] else { return None };
    let Some(at) = (0..patterns.len()).find(|&at| rows.iter().all(|row| !row.1[at].is_variable())) else {
        return Some(last);
    };
    let mut groups: OrderedMap<_, Vec<_>> = OrderedMap::default();
    for (rule, mut patterns) in rows {
        let pattern = patterns.remove(at);
        patterns.extend(pattern.args());
        groups.entry(pattern.symbol()).or_default().push((rule, patterns));
    }
    groups.into_values().find_map(unsequential)
}

/// Of some rules, each with its term at one position: one with a variable there or below, and one with
/// another term in that place.
fn variable_beside_term<'r>(column: Vec<(&'r Rule, &'r Term)>) -> Option<(&'r Rule, &'r Rule, &'r Term)> {
    let &(special, term) = column.iter().find(|it| !it.1.is_variable())?;
    let mut groups: OrderedMap<_, Vec<_>> = OrderedMap::default();
    for (rule, pattern) in column {
        let Some(symbol) = pattern.symbol() else { return Some((rule, special, term)) };
        groups.entry(symbol).or_default().push((rule, pattern));
    }
    groups.into_iter().filter(|it| it.1.len() > 1).find_map(|(symbol, group)| {
        let column = |at| group.iter().map(|&(rule, pattern)| (rule, &pattern.args()[at])).collect();
        (0..symbol.arity).find_map(|at| variable_beside_term(column(at)))
    })
}
