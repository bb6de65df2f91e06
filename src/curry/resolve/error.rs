//! What can be wrong with names, and how it is worded.

use super::fixity::Operator;
use super::habits;
use super::letter_case::Role;
use super::portability::Unportable;
use crate::curry::syntax::ast::{CaseMode, Extension, Ident, Options, Path};
use crate::support::diagnostic::{Diagnostic, Topic, alternatives, count, suggest};
use crate::support::name::{Global, Name};
use crate::support::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Value,
    Constructor,
    Label,
    Type,
    Class,
}

#[derive(Debug)]
pub(super) enum Error {
    Unbound {
        path: Path,
        sort: Sort,
        near: Vec<String>,
    },
    UnknownQualifier {
        path: Path,
        qualifier: Name,
    },
    Ambiguous {
        path: Path,
        entities: Vec<Global>,
    },
    WrongSort {
        path: Path,
        expected: Sort,
    },
    Duplicate {
        what: &'static str,
        ident: Ident,
        first: Span,
    },
    WithoutDefinition {
        what: &'static str,
        ident: Ident,
    },
    ExternalWithoutSignature(Ident),
    BuiltInRedefined(Ident),
    Misplaced {
        what: &'static str,
        span: Span,
    },
    /// A default rule or a contract that is wrong, or that nothing heeds.
    Preprocessing(Box<Diagnostic>),
    NotExported {
        module: Name,
        path: Path,
        near: Vec<String>,
    },
    NotAMember {
        owner: Name,
        member: Ident,
    },
    ModuleNotImported(Ident),
    ConstructorExportedAlone(Path),
    ExportClash {
        span: Span,
        first: Global,
        second: Global,
    },
    RuleArity {
        name: Name,
        found: (Span, usize),
        expected: (Span, usize),
    },
    /// On the left of a rule, a constructor and its fields that no parentheses hold together.
    BarePattern {
        span: Span,
        function: Name,
        constructor: Name,
    },
    ConstructorArity {
        span: Span,
        name: Name,
        expected: usize,
        found: usize,
    },
    ClassArity {
        span: Span,
        class: Name,
        expected: usize,
        found: usize,
    },
    NotAPattern(Span),
    CallInPattern(Path),
    Unmixable(Operator, Operator),
    ForeignField {
        path: Path,
        constructor: Name,
        labels: Vec<Name>,
    },
    NotAMethod {
        class: Name,
        ident: Ident,
        near: Vec<String>,
    },
    NeedsExtension {
        extension: Extension,
        what: &'static str,
        span: Span,
    },
    DataInstance(Span),
    SecondDefault(Span),
    AnonymousField(Span),
    HugeTuple(Span),
    LetterCase {
        ident: Ident,
        role: Role,
        wants_capital: bool,
        near: Vec<String>,
    },
    Unused(Ident),
    Shadowing {
        ident: Ident,
        outer: Span,
    },
    Unportable(Unportable),
}

impl From<Unportable> for Error {
    fn from(unportable: Unportable) -> Self {
        Error::Unportable(unportable)
    }
}

impl Error {
    /// Whether the tree stays sound around the error, so that types can still be checked elsewhere.
    pub fn is_confined(&self) -> bool {
        match self {
            Error::Unbound { sort, .. } => !matches!(sort, Sort::Type | Sort::Class),
            Error::LetterCase { .. }
            | Error::Unused(_)
            | Error::Shadowing { .. }
            | Error::Unportable(_)
            | Error::RuleArity { .. }
            | Error::BarePattern { .. }
            | Error::ConstructorArity { .. }
            | Error::NotAPattern(_)
            | Error::CallInPattern(_)
            | Error::Unmixable(..)
            | Error::ForeignField { .. }
            | Error::NotAMethod { .. }
            | Error::NeedsExtension { .. }
            | Error::WithoutDefinition { .. } => true,
            _ => false,
        }
    }

    /// The name that is not in scope, or that is read as a variable because it is not.
    pub fn unknown_name(&self) -> Option<Name> {
        match self {
            Error::Unbound { path, .. } | Error::UnknownQualifier { path, .. } => Some(path.name),
            Error::LetterCase { ident, role: Role::Variable | Role::TypeVariable, .. } => Some(ident.name),
            _ => None,
        }
    }

    pub fn word(self, options: &Options) -> Diagnostic {
        let error = |span, message: String| Diagnostic::error(span, message);
        match self {
            Error::Unbound { path, sort, near } => {
                let message = error(path.span, format!("{} is not in scope", quote(path)));
                let message = message.label(format!("expected {} here", sort.noun()));
                let is_short = path.qualifier.is_none() && path.name.len() <= 2;
                if sort == Sort::Value && is_short && path.name.starts_with(char::is_lowercase) {
                    return suggest(message, near)
                        .note(format!("For a free variable, add `where {} free`.", path.name))
                        .caused_by(path.name.as_str());
                }
                advise(message, path.name, near)
            }
            Error::UnknownQualifier { path, qualifier } => {
                let message = error(path.span, format!("no module is imported as `{qualifier}`"))
                    .label(format!("this reads as `{}` of module `{qualifier}`", path.name));
                match qualifier.starts_with(char::is_lowercase) {
                    true => {
                        let name = path.name;
                        message.note(format!("To compose functions, write `{qualifier} . {name}`. To select a field, write `{name} {qualifier}`."))
                    }
                    false => message,
                }
            }
            Error::Ambiguous { path, entities } => {
                let names: Vec<String> = entities.iter().map(|entity| format!("`{entity}`")).collect();
                error(path.span, format!("{} is ambiguous", quote(path)))
                    .label(format!("this could be {}", alternatives(&names)))
                    .note("Qualify the name, or hide one of them in its import.")
            }
            Error::WrongSort { path, expected } => {
                error(path.span, format!("{} is not {}", quote(path), expected.noun()))
            }
            Error::Duplicate { what, ident, first } => {
                error(ident.span, format!("a second {what} of `{}`", ident.name))
                    .related(first, "the other one is here")
            }
            Error::WithoutDefinition { what, ident } => {
                error(ident.span, format!("`{}` has a {what} but no definition", ident.name))
                    .label("expected its definition in the same block")
            }
            Error::ExternalWithoutSignature(ident) => {
                error(ident.span, format!("the external function `{}` needs a type signature", ident.name))
            }
            Error::BuiltInRedefined(ident) => {
                error(ident.span, format!("`{}` is built-in syntax", ident.name))
                    .label("it cannot be defined again")
            }
            Error::Misplaced { what, span } => error(span, what.into()),
            Error::Preprocessing(message) => *message,
            Error::NotExported { module, path, near } => advise(
                error(path.span, format!("module `{module}` does not export {}", quote(path))),
                path.name,
                near,
            ),
            Error::NotAMember { owner, member } => error(
                member.span,
                format!("`{owner}` has no visible constructor, field or method `{}`", member.name),
            ),
            Error::ModuleNotImported(ident) => {
                error(ident.span, format!("module `{}` is exported but not imported", ident.name))
            }
            Error::ConstructorExportedAlone(path) => {
                error(path.span, format!("the constructor {} is exported without its type", quote(path)))
                    .label(format!("expected `Type({})`", path.name))
            }
            Error::ExportClash { span, first, second } => {
                error(span, format!("`{first}` and `{second}` are exported under one name"))
            }
            Error::RuleArity { name, found, expected } => {
                error(found.0, format!("the rules of `{name}` have different numbers of arguments"))
                    .label(format!("this rule has {}", count(found.1, "argument")))
                    .related(expected.0, format!("the first has {}", expected.1))
            }
            Error::BarePattern { span, function, constructor } => {
                let pattern = if constructor == ":" { "x:xs".into() } else { format!("{constructor} …") };
                error(span, format!("the pattern with `{constructor}` needs parentheses")).note(format!(
                    "Each argument is one word or stands in parentheses: `{function} ({pattern}) = …`."
                ))
            }
            Error::ConstructorArity { span, name, expected, found } => {
                error(span, format!("the constructor `{name}` has {}", count(expected, "field")))
                    .label(format!("this pattern gives it {found}"))
            }
            Error::ClassArity { span, class, expected, found } => {
                error(span, format!("the class `{class}` has {}", count(expected, "parameter")))
                    .label(format!("this gives it {found}"))
            }
            Error::NotAPattern(span) => error(span, "this expression is not a pattern".into())
                .label("expected a variable, a literal or a constructor with its arguments"),
            Error::CallInPattern(path) => error(path.span, format!("{} is a function", quote(path)))
                .label("expected a constructor")
                .note("A functional pattern stands only on the left of a rule."),
            Error::Unmixable(first, second) => {
                let compares = |it: Operator| {
                    it.name.is_some_and(|it| ["<", "<=", ">", ">=", "==", "/="].contains(&it.as_str()))
                };
                let mut message = error(
                    second.span,
                    format!("{} and {} need parentheses", describe(first), describe(second)),
                )
                .label("this cannot follow")
                .related(first.span, "after this");
                let advice = "Two comparisons are joined by `&&` or `||`, as in `0 < x && x < 5`.";
                message.notes.extend((compares(first) && compares(second)).then(|| advice.into()));
                message
            }
            Error::ForeignField { path, constructor, labels } => {
                let names: Vec<String> = labels.iter().map(|label| format!("`{label}`")).collect();
                let message = error(path.span, format!("`{constructor}` has no field {}", quote(path)));
                if names.is_empty() {
                    message
                } else {
                    message.label(format!("expected {}", alternatives(&names)))
                }
            }
            Error::NotAMethod { class, ident, near } => suggest(
                error(ident.span, format!("`{}` is not a method of the class `{class}`", ident.name)),
                near,
            ),
            Error::NeedsExtension { extension, what, span } => {
                error(span, format!("{what} needs {extension:?}"))
                    .note(format!("Put {{-# LANGUAGE {extension:?} #-}} at the top of the file."))
            }
            Error::DataInstance(span) => {
                error(span, "an instance of `Data` cannot be written by hand".into())
                    .note("Every type without functions in it has one already.")
            }
            Error::SecondDefault(span) => {
                error(span, "a module has at most one `default` declaration".into())
            }
            Error::AnonymousField(span) => error(span, "`_` cannot stand in the definition of a type".into())
                .label("expected a type, or one of the parameters"),
            Error::HugeTuple(span) => error(span, "a tuple has at most 15 components".into()),
            Error::LetterCase { ident, role, wants_capital, near } => {
                advise(letter_case(ident, role, wants_capital, options), ident.name, near)
            }
            Error::Unused(Ident { name, span }) => {
                Diagnostic::warning(span, format!("`{name}` is never used"))
                    .about(Topic::Unused)
                    .note("Remove it, or write `_` for it in a pattern.")
            }
            Error::Unportable(unportable) => unportable.word(),
            Error::Shadowing { ident: Ident { name, span }, outer } => {
                Diagnostic::warning(span, format!("this `{name}` hides another"))
                    .about(Topic::Shadowing)
                    .related(outer, "the other one is here")
            }
        }
    }
}

/// Adds what Curry has in place of a Haskell name, or else the near names.
fn advise(message: Diagnostic, name: Name, near: Vec<String>) -> Diagnostic {
    match habits::advice(&name) {
        Some(advice) => message.note(advice).caused_by(advice),
        None => suggest(message, near),
    }
}

fn letter_case(ident: Ident, role: Role, wants_capital: bool, options: &Options) -> Diagnostic {
    let label = match role {
        Role::Variable if !wants_capital => "no constructor of this name is in scope, so it matches anything",
        Role::TypeVariable if !wants_capital => "no type of this name is in scope, so it stands for any type",
        _ => "",
    };
    let role = match role {
        Role::Variable => "a variable",
        Role::TypeVariable => "a type variable",
        Role::Function => "a function",
        Role::Constructor => "a constructor",
        Role::Type => "a type or class",
    };
    let letter = if wants_capital { "a capital" } else { "a lower-case letter" };
    let text = format!("`{}` is {role} here, and should start with {letter}", ident.name);
    match options.case_mode {
        CaseMode::Curry => Diagnostic::warning(ident.span, text).about(Topic::LetterCase).label(label),
        _ => Diagnostic::error(ident.span, text).label(label),
    }
}

impl Sort {
    fn noun(self) -> &'static str {
        match self {
            Sort::Value => "a variable, function or constructor",
            Sort::Constructor => "a constructor",
            Sort::Label => "a field label",
            Sort::Type => "a type",
            Sort::Class => "a class",
        }
    }
}

pub(super) fn quote(path: Path) -> String {
    match path.qualifier {
        Some(qualifier) => format!("`{qualifier}.{}`", path.name),
        None => format!("`{}`", path.name),
    }
}

fn describe(operator: Operator) -> String {
    let Some(name) = operator.name else { return "a prefix minus".into() };
    let keyword = operator.fixity.associativity.keyword();
    format!("`{name}` ({keyword} {})", operator.fixity.precedence)
}
