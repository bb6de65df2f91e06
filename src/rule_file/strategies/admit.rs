//! What each strategy asks of a system. A refusal is syntactic; what cannot be proved is a warning.

use super::{Method, Strategy};
use crate::rule_file::{Breach, Property, Query, System};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Map, Supply};

impl Strategy {
    fn demands(self) -> &'static [Property] {
        match self {
            Strategy::LazySimplify => {
                &[Property::ConstructorBased, Property::LeftLinear, Property::Unambiguous]
            }
            Strategy::Needed
            | Strategy::Lazy
            | Strategy::Innermost
            | Strategy::Residuation
            | Strategy::NormalizingInnermost
            | Strategy::Outermost
            | Strategy::Outer
            | Strategy::OutermostResolution => &[Property::ConstructorBased],
            _ => &[],
        }
    }

    fn assumes(self) -> &'static [Property] {
        match self {
            Strategy::LazySimplify => &[Property::SimplificationTerminates],
            Strategy::Needed
            | Strategy::Lazy
            | Strategy::Innermost
            | Strategy::Residuation
            | Strategy::Outer
            | Strategy::OutermostResolution => &[],
            _ if self.simplifies() => {
                &[Property::Terminating, Property::SimplificationTerminates, Property::Confluent]
            }
            _ => &[Property::Terminating, Property::Confluent],
        }
    }

    /// Under what conditions it is complete, by Table 1 of "The Integration of Functions into Logic
    /// Programming". `residuation` has none.
    fn completeness_conditions(self) -> Option<&'static [Property]> {
        use Property::*;
        Some(match self {
            Strategy::Residuation => return None,
            Strategy::Needed => &[ConstructorBased, LeftLinear, InductivelySequential, WithoutGuesses],
            Strategy::Lazy | Strategy::Outer | Strategy::OutermostResolution => {
                &[ConstructorBased, LeftLinear, WeaklyOrthogonal, WithoutGuesses]
            }
            Strategy::LazySimplify => {
                &[ConstructorBased, LeftLinear, WeaklyOrthogonal, WithoutGuesses, SimplificationTerminates]
            }
            Strategy::Innermost => {
                &[ConstructorBased, Terminating, Confluent, TotallyDefined, WithoutPredicateValues]
            }
            Strategy::NormalizingInnermost => &[
                ConstructorBased,
                Terminating,
                SimplificationTerminates,
                Confluent,
                TotallyDefined,
                WithoutPredicateValues,
            ],
            Strategy::Outermost => &[
                ConstructorBased,
                LeftLinear,
                Terminating,
                Confluent,
                TotallyDefined,
                WithoutPredicateValues,
                NotSubunifiable,
            ],
            _ if self.simplifies() => &[Terminating, SimplificationTerminates, Confluent],
            _ => &[Terminating, Confluent],
        })
    }

    /// Those that Table 1 shows to be complete for the system.
    pub fn complete_for(system: &System, supply: &mut Supply) -> Vec<Strategy> {
        let mut known: Map<Property, bool> = Map::default();
        let mut holds =
            |&it: &Property| *known.entry(it).or_insert_with(|| system.breach_of(it, supply).is_none());
        let is_complete =
            |it: &Strategy| it.completeness_conditions().is_some_and(|all| all.iter().all(&mut holds));
        Strategy::ALL.into_iter().filter(is_complete).collect()
    }

    pub fn refusal(self, system: &System, supply: &mut Supply) -> Option<Diagnostic> {
        let (property, breach) = first_breach(self.demands(), system, supply)?;
        let message = format!("`{}` needs {} rules", self.name(), property.name());
        let mut error = located(Diagnostic::error(breach.rule, message), breach);
        if let Some(span) = system.innermost.filter(|_| self == Strategy::Innermost) {
            error = error.related(span, "the file asks for `innermost`");
        }
        Some(error.note("The strategies `basic`, `normalizing` and `lazy-unify` accept any rules."))
    }

    /// A warning, if the file is meant for another strategy.
    pub fn departure(self, system: &System) -> Option<Diagnostic> {
        let span = system.innermost.filter(|_| self != Strategy::Innermost)?;
        let message =
            format!("these rules are meant for innermost rewriting, but run under `{}`", self.name());
        Some(
            Diagnostic::warning(span, message)
                .note("There may be answers that innermost rewriting does not give."),
        )
    }

    pub fn warning(self, system: &System, supply: &mut Supply) -> Option<Diagnostic> {
        let (property, breach) = first_breach(self.assumes(), system, supply)?;
        let message = format!(
            "`{}` expects {} rules, which korma cannot prove these are",
            self.name(),
            property.name()
        );
        let warning = located(Diagnostic::warning(breach.rule, message), breach);
        Some(match property {
            Property::Confluent => warning.note("If they are not, answers may be missed."),
            _ if self.simplifies() => warning.note(
                "`:- no_simplify(Name/Arity).` keeps a function that may not end out of simplification.",
            ),
            _ => warning,
        })
    }
}

impl Method {
    /// Why the answers need not cover all solutions, unless they must.
    pub fn incompleteness(self, system: &System, query: &Query, supply: &mut Supply) -> Option<String> {
        let needs: &[Property] = match self.strategy {
            Strategy::Residuation => return Some("`residuation` never guesses an argument".into()),
            Strategy::Needed | Strategy::Lazy | Strategy::OutermostResolution if !self.dynamic_cut => &[],
            Strategy::Needed | Strategy::Lazy | Strategy::LazySimplify => &[Property::Confluent],
            Strategy::Innermost | Strategy::NormalizingInnermost | Strategy::Outermost
                if !system.is_total_for(query, supply) =>
            {
                return Some("some call may have no value".into());
            }
            Strategy::Innermost => &[Property::Terminating],
            other => other.completeness_conditions().unwrap_or_default(),
        };
        let (property, _) = first_breach(needs, system, supply)?;
        Some(match property {
            Property::NotSubunifiable => "some left sides are strictly subunifiable".into(),
            _ => format!("the rules are not known to be {}", property.name()),
        })
    }
}

fn first_breach(properties: &[Property], system: &System, supply: &mut Supply) -> Option<(Property, Breach)> {
    properties.iter().find_map(|&property| Some((property, system.breach_of(property, supply)?)))
}

fn located(diagnostic: Diagnostic, breach: Breach) -> Diagnostic {
    let other = breach.other.filter(|&other| other != breach.rule);
    other.into_iter().fold(diagnostic.label(breach.reason), |it, other| it.related(other, "the other rule"))
}
