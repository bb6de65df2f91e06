//! What each strategy asks of a system. A refusal is syntactic; what cannot be proved is a warning.

use super::{Method, Strategy};
use crate::rule_file::{Breach, Property, Query, System};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::Supply;

impl Strategy {
    fn demands(self) -> &'static [Property] {
        match self {
            Strategy::LazySimplify => {
                &[Property::ConstructorBased, Property::LeftLinear, Property::Unambiguous]
            }
            Strategy::LazyUnify | Strategy::Basic | Strategy::Normalizing => &[],
            Strategy::Needed | Strategy::Lazy | Strategy::Innermost | Strategy::Residuation => {
                &[Property::ConstructorBased]
            }
        }
    }

    fn assumes(self) -> &'static [Property] {
        match self {
            Strategy::LazySimplify => &[Property::SimplificationTerminates],
            Strategy::LazyUnify | Strategy::Basic | Strategy::Normalizing => {
                &[Property::Terminating, Property::Confluent]
            }
            Strategy::Needed | Strategy::Lazy | Strategy::Innermost | Strategy::Residuation => &[],
        }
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
            Strategy::Needed | Strategy::Lazy if !self.dynamic_cut => &[],
            Strategy::Needed | Strategy::Lazy | Strategy::LazySimplify => &[Property::Confluent],
            Strategy::Innermost if !system.is_total_for(query, supply) => {
                return Some("some call may have no value".into());
            }
            Strategy::Innermost => &[Property::Terminating],
            Strategy::LazyUnify | Strategy::Basic | Strategy::Normalizing => self.strategy.assumes(),
        };
        let (property, _) = first_breach(needs, system, supply)?;
        Some(format!("the rules are not known to be {}", property.name()))
    }
}

fn first_breach(properties: &[Property], system: &System, supply: &mut Supply) -> Option<(Property, Breach)> {
    properties.iter().find_map(|&property| Some((property, system.breach_of(property, supply)?)))
}

fn located(diagnostic: Diagnostic, breach: Breach) -> Diagnostic {
    let other = breach.other.filter(|&other| other != breach.rule);
    other.into_iter().fold(diagnostic.label(breach.reason), |it, other| it.related(other, "the other rule"))
}
