//! What can be wrong with the text of a rule file or a goal, and its wording.

use super::Symbol;
use super::read::{MAX_DEPTH, MAX_LENGTH};
use crate::support::diagnostic::{Diagnostic, count, suggest};
use crate::support::name::Name;
use crate::support::source::Span;

pub(super) struct Error(pub Span, pub Problem);

pub(super) enum Problem {
    Expected(&'static str),
    Unclosed(&'static str),
    BadEscape,
    NumberTooLarge,
    TooDeep,
    TooLong,
    PriorityClash(Name),
    VariableOnTheLeft,
    NotDefinable(Symbol),
    VariableAsGoal,
    Control(Symbol),
    UnknownDirective,
    BadOperator,
    NoSuchFunction(Symbol, Vec<String>),
    ExtraVariableInLaw(Name),
    AppliedVariable(Name),
    WrongArity {
        name: Name,
        declared: usize,
        given: usize,
    },
    /// A feature of the Termination Problem Database's formats.
    Unsupported(String),
    /// A warning: a predicate call that no rule can prove.
    Undefined(Symbol, Vec<String>),
    /// A warning.
    OrientedCall,
}

impl From<Error> for Diagnostic {
    fn from(Error(span, problem): Error) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(span, message);
        match problem {
            Problem::Expected(what) => error(&format!("expected {what}")),
            Problem::Unclosed(what) => error(&format!("this {what} is never closed")),
            Problem::BadEscape => error("this is no escape sequence").note("Write a backslash as `\\\\`."),
            Problem::NumberTooLarge => error("this number is too large for a float"),
            Problem::TooDeep => error(&format!("this is nested more than {MAX_DEPTH} levels deep"))
                .note("Each bracket, operator and further condition is a level."),
            Problem::TooLong => {
                error(&format!("there are more than {MAX_LENGTH} elements or arguments here"))
            }
            Problem::PriorityClash(name) => {
                error(&format!("the priority of `{name}` is too high here")).label("add parentheses")
            }
            Problem::VariableOnTheLeft => error("the left side of a rule cannot be a variable"),
            Problem::NotDefinable(symbol) => error(&format!("a rule cannot define `{symbol}`")).note(
                "A rule is `Left = Right.` or `Head.`, with an optional `:- Conditions` before the stop.",
            ),
            Problem::VariableAsGoal => error("a variable is neither an equation nor a predicate call"),
            Problem::Control(symbol) => error(&format!("rule files do not have Prolog's `{symbol}`"))
                .note("Conditions and goals are equations and predicate calls, separated by commas."),
            Problem::UnknownDirective => error("there is no such directive").note(
                "The directives are op(Priority, Type, Name), simplify(Law) and no_simplify(Name/Arity).",
            ),
            Problem::BadOperator => error("this declares no operator").note(
                "Write op(Priority, Type, Name), with a priority from 0 to 1200, a type such as xfy, \
                 and a name other than `,`, `|`, `[]` and `{}`.",
            ),
            Problem::NoSuchFunction(symbol, near) => {
                suggest(error(&format!("no rule defines `{symbol}`")), near)
            }
            Problem::ExtraVariableInLaw(name) => {
                error(&format!("the left side of this law lacks the variable `{name}`"))
            }
            Problem::AppliedVariable(name) => error(&format!("the variable `{name}` has arguments"))
                .note("korma cannot run higher-order rules."),
            Problem::WrongArity { name, declared, given } => {
                error(&format!("`{name}` is declared with {}, but has {given}", count(declared, "argument")))
            }
            Problem::Unsupported(feature) => error(&format!("korma cannot run {feature}")),
            Problem::Undefined(symbol, near) => suggest(
                Diagnostic::warning(span, format!("no rule defines `{symbol}`, so this call never holds"))
                    .note("Rule files have no built-in predicates."),
                near,
            ),
            Problem::OrientedCall => {
                Diagnostic::warning(span, "an oriented condition has a call on its right")
                    .note("korma solves it as an equation, which may evaluate that call too.")
            }
        }
    }
}
