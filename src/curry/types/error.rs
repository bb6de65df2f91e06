//! What can be wrong with kinds, types and instances, and how it is worded.

use super::slip::Slip;
use super::store::Clash;
use crate::ir::types::{MAX_SIZE, Type};
use crate::support::diagnostic::{Diagnostic, count};
use crate::support::name::{Global, Map, Name, Set, is_operator, is_tuple};
use crate::support::source::Span;

/// Why a place expects its type.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    Result(Name),
    Argument(Option<Name>, usize),
    Binding,
    Lambda,
    Branch,
    Condition,
    Element,
    Statement,
    Generator,
    Annotation,
    Pattern,
}

/// What needs a class constraint.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    Use(Name),
    Literal,
    AppliedLiteral,
    Default,
    FreeVariable,
    RepeatedVariable,
    FunctionalPattern,
    Do,
    Refutable,
    Annotation,
    Superclass,
    Derived,
}

/// The type that is expected, and the one that is found.
type Sides = [String; 2];

#[derive(Debug)]
pub(super) enum Error {
    Kind {
        span: Span,
        expected: String,
        found: String,
        lacking: usize,
    },
    TypeArguments {
        span: Span,
        takes: usize,
        given: usize,
    },
    PartialSynonym {
        span: Span,
        name: Name,
        arity: usize,
    },
    RecursiveSynonym(Name, Span),
    RecursiveClass(Name, Span),
    AmbiguousSignature {
        span: Span,
        variable: Name,
    },
    DuplicateInstance {
        span: Span,
        first: Span,
        instance: String,
    },
    BrokenDependency {
        span: Span,
        first: Span,
        instance: String,
    },
    Mismatch {
        span: Span,
        written: Sides,
        expanded: Sides,
        clash: Clash,
        reason: Reason,
        slip: Option<Slip>,
    },
    Arguments {
        span: Span,
        name: Option<Name>,
        ty: String,
        takes: usize,
        given: usize,
    },
    Parameters {
        span: Span,
        expected: String,
        takes: usize,
        found: usize,
    },
    NumberPattern {
        span: Span,
        found: String,
    },
    PolymorphicVariable {
        span: Span,
        name: Name,
    },
    NoInstance {
        span: Span,
        predicate: String,
        origin: Origin,
        is_for_function: bool,
        underived: Option<(Name, Name)>,
    },
    MissingConstraint {
        span: Span,
        predicate: String,
        origin: Origin,
    },
    Ambiguous {
        span: Span,
        predicate: String,
        class: Global,
        origin: Origin,
        unknown: Option<Type>,
    },
    OverlappingInstances {
        span: Span,
        predicate: String,
        instances: [Span; 2],
    },
    EndlessInstances {
        span: Span,
        class: Name,
    },
    TooLarge(Span),
}

/// One message for each place, and for each unknown type. Any other fault leaves types open, so
/// ambiguity is reported only alone.
pub(super) fn word_all(mut errors: Vec<Error>, has_holes: bool) -> Vec<Diagnostic> {
    let is_ambiguity = |error: &Error| matches!(error, Error::Ambiguous { .. });
    if has_holes || !errors.iter().all(is_ambiguity) {
        errors.retain(|error| !is_ambiguity(error));
    }
    let mut classes: Map<Type, Set<Global>> = Map::default();
    for error in &errors {
        if let Error::Ambiguous { class, unknown: Some(unknown), .. } = error {
            classes.entry(unknown.clone()).or_default().insert(*class);
        }
    }
    let mut messages: Vec<Diagnostic> = Vec::new();
    let (mut places, mut unknowns) = (Set::default(), Map::<Type, usize>::default());
    for error in errors {
        if let Error::Ambiguous { span, predicate, unknown: Some(unknown), .. } = &error {
            if let Some(&first) = unknowns.get(unknown) {
                if places.insert(*span) {
                    let message = messages.remove(first).related(*span, format!("this needs `{predicate}`"));
                    messages.insert(first, message);
                }
                continue;
            } else if !places.contains(span) {
                unknowns.insert(unknown.clone(), messages.len());
            }
        }
        messages.extend(Some(error.word()).filter(|message| places.insert(message.span)));
    }
    for (unknown, at) in unknowns {
        if let Some((clash, cure)) = clash_of(&classes[&unknown]) {
            (messages[at].message, messages[at].notes) = (clash, vec![cure.into()]);
        }
    }
    messages
}

/// What to say where no annotation would help, since the classes are those of `Int` and of `Float`.
fn clash_of(classes: &Set<Global>) -> Option<(String, &'static str)> {
    let first =
        |names: &[&'static str]| names.iter().copied().find(|it| classes.contains(&Global::prelude(it)));
    let (whole, fractional) =
        (first(&["Integral", "Enum"])?, first(&["Fractional", "Floating", "RealFrac"])?);
    let cure = match whole {
        "Enum" => "A range counts in whole numbers. Convert them, as in `map fromInt [1 .. 3]`.",
        _ => {
            "Convert between `Int` and `Float` with `fromInt` and `round`, or divide with `/` for `Float` and `div` for `Int`."
        }
    };
    Some((format!("no built-in type is both `{whole}` and `{fractional}`"), cure))
}

impl Error {
    fn word(self) -> Diagnostic {
        let error = |span, message: String| Diagnostic::error(span, message);
        match self {
            Error::Kind { span, expected, found, lacking } => {
                let message = match lacking {
                    0 => "this type has the wrong kind".into(),
                    _ => format!("this type lacks {}", count(lacking, "argument")),
                };
                let mut message =
                    error(span, message).label(format!("expected kind `{expected}`, found `{found}`"));
                message.notes.extend(
                    (lacking > 0).then(|| "Say what it holds, as in `Maybe Int` or `Either a b`.".into()),
                );
                message
            }
            Error::TypeArguments { span, takes, given } => {
                error(span, "this type has too many arguments".into())
                    .label(format!("expected {}, found {given}", count(takes, "argument")))
            }
            Error::PartialSynonym { span, name, arity } => {
                error(span, format!("the synonym `{name}` must have its {}", count(arity, "argument")))
            }
            Error::RecursiveSynonym(name, span) => {
                error(span, format!("the synonym `{name}` is defined by itself"))
                    .note("A recursive type needs `data` or `newtype`.")
            }
            Error::RecursiveClass(name, span) => {
                error(span, format!("the class `{name}` is its own superclass"))
            }
            Error::AmbiguousSignature { span, variable } => {
                error(span, format!("the type variable `{variable}` is ambiguous"))
                    .label(format!("`{variable}` is constrained, so it is expected in this type"))
            }
            Error::DuplicateInstance { span, first, instance } => {
                error(span, format!("a second instance `{instance}`")).related(first, "the other one is here")
            }
            Error::BrokenDependency { span, first, instance } => {
                error(span, format!("the instance `{instance}` breaks a functional dependency"))
                    .related(first, "this one determines other types")
            }
            Error::Mismatch { span, written, expanded, clash, reason, slip } => {
                let mut message = mismatch(span, &written, &expanded, clash, reason);
                let slip = match reason {
                    Reason::Argument(Some(name), 1) if name == ":" => Some(Slip::ElementAfterList),
                    Reason::Pattern if slip == Some(Slip::ListForElement) => Some(Slip::BracketedPattern),
                    _ => slip,
                };
                message.notes.extend(slip.map(Slip::advice));
                message
            }
            Error::Arguments { span, name, ty, takes, given } => {
                let subject = name.map_or("this expression".into(), |name| format!("`{name}`"));
                let takes = if takes == 0 { "none".into() } else { takes.to_string() };
                error(span, format!("{subject} is given {}", count(given, "argument")))
                    .label(format!("its type `{ty}` takes {takes}"))
                    .note("Is a comma, an operator or a pair of parentheses missing?")
            }
            Error::Parameters { span, expected, takes, found } => {
                error(span, format!("this function has {}", count(found, "parameter")))
                    .label(format!("expected `{expected}`, which takes {}", count(takes, "argument")))
                    .note("A signature has a type for each parameter, and then one for the result.")
            }
            Error::NumberPattern { span, found } => {
                error(span, "a number pattern is an `Int` or a `Float`".into())
                    .label(format!("expected a pattern of type `{found}`"))
            }
            Error::PolymorphicVariable { span, name } => {
                error(span, format!("the local variable `{name}` cannot be polymorphic"))
                    .label("expected a type without variables")
                    .note("Leave the signature out, or make it a function.")
            }
            Error::NoInstance { span, origin: Origin::AppliedLiteral, .. } => {
                error(span, "this number is applied like a function".into())
                    .note("Is a comma or an operator missing after it?")
            }
            Error::NoInstance { span, predicate, origin, is_for_function, underived } => {
                let mut message =
                    error(span, format!("there is no instance `{predicate}`")).label(origin.label());
                message.notes.extend(instance_advice(&predicate, origin, is_for_function).map(String::from));
                let derive = |(class, ty)| {
                    format!("Add `deriving {class}` to the declaration of `{ty}`, or write an instance.")
                };
                message.notes.extend(underived.map(derive));
                message.caused_by(predicate)
            }
            Error::TooLarge(span) => error(span, "a type here is too large".into())
                .label(format!("it has more than {MAX_SIZE} constructors and variables"))
                .note("A `data` or `newtype` declaration gives a large type a short name."),
            Error::MissingConstraint { span, predicate, origin } => {
                error(span, format!("the constraint `{predicate}` is missing"))
                    .label(origin.label())
                    .note(format!("Add `{predicate}` to the context of the signature or instance."))
                    .caused_by(predicate)
            }
            Error::Ambiguous { span, predicate, origin, .. } => {
                error(span, format!("nothing determines the type in `{predicate}`"))
                    .label(origin.label())
                    .note("Say which type is meant with an annotation: `(e :: T)`.")
            }
            Error::OverlappingInstances { span, predicate, instances } => {
                let message = error(span, format!("more than one instance fits `{predicate}`"));
                instances.into_iter().fold(message, |message, at| message.related(at, "this one fits"))
            }
            Error::EndlessInstances { span, class } => {
                error(span, format!("the search for an instance of `{class}` does not end"))
            }
        }
    }
}

fn mismatch(span: Span, written: &Sides, expanded: &Sides, clash: Clash, reason: Reason) -> Diagnostic {
    let sides = |[expected, found]: &Sides| format!("expected `{expected}`, found `{found}`");
    let mut message =
        Diagnostic::error(span, format!("{} has the wrong type", reason.subject())).label(sides(written));
    if written != expanded {
        message = message.note(format!("Without synonyms: {}.", sides(expanded)));
    }
    match clash {
        Clash::Different => message,
        Clash::Infinite => message.note("To be both, a type would have to contain itself."),
        Clash::Escape => {
            message.note("A signature's variables stand for any type, not for those of an outer signature.")
        }
    }
}

fn instance_advice(predicate: &str, origin: Origin, is_for_function: bool) -> Option<&'static str> {
    match (predicate, origin) {
        (_, Origin::Derived | Origin::Superclass | Origin::Default) => None,
        (_, Origin::Use(_)) if is_for_function => Some("This is a function's type. Is an argument missing?"),
        ("Fractional Int", Origin::Use(_)) => {
            Some("Divide integers with `div`, or convert them with `fromInt`.")
        }
        ("Num String", Origin::Use(name)) if name == "+" => Some("Texts are joined with `++`."),
        ("Num String" | "Fractional String", Origin::Literal) => {
            Some("A text is expected here. `show` makes one of a number, and `print` writes any value.")
        }
        ("Num Bool", Origin::Literal) => Some("A number is no truth value. Compare it, as in `n /= 0`."),
        (_, Origin::Literal) if predicate.starts_with("Num [") => {
            Some("A list is expected here, such as `[1]`.")
        }
        _ => None,
    }
}

impl Reason {
    fn subject(self) -> String {
        match self {
            Reason::Result(name) => format!("the result of `{name}`"),
            Reason::Argument(Some(name), index) if is_tuple(&name) => {
                format!("component {} of this tuple", index + 1)
            }
            Reason::Argument(Some(name), index @ (0 | 1)) if is_operator(&name) => {
                format!("the {} operand of `{name}`", ["left", "right"][index])
            }
            Reason::Argument(Some(name), index) => format!("argument {} of `{name}`", index + 1),
            Reason::Argument(None, _) => "this argument".into(),
            Reason::Binding => "this definition".into(),
            Reason::Lambda => "the body of this lambda".into(),
            Reason::Branch => "this branch".into(),
            Reason::Condition => "this condition".into(),
            Reason::Element => "this list element".into(),
            Reason::Statement => "this statement".into(),
            Reason::Generator => "this generator".into(),
            Reason::Annotation => "this annotated expression".into(),
            Reason::Pattern => "this pattern".into(),
        }
    }
}

impl Origin {
    fn label(self) -> String {
        let subject = match self {
            Origin::Use(name) => return format!("this use of `{name}` needs it"),
            Origin::Literal | Origin::AppliedLiteral => "this number",
            Origin::Default => "a default type",
            Origin::FreeVariable => "a free variable",
            Origin::RepeatedVariable => "a repeated variable",
            Origin::FunctionalPattern => "a functional pattern",
            Origin::Do => "this `do` block",
            Origin::Refutable => "a pattern that may not match",
            Origin::Annotation => "this annotation",
            Origin::Superclass => "as a superclass, this instance",
            Origin::Derived => "for a field, this derived instance",
        };
        format!("{subject} needs it")
    }
}
