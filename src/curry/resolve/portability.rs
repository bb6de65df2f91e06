//! What korma accepts and PAKCS refuses, as far as names and the written form show it.

use super::error::quote;
use crate::curry::syntax::ast::{Ident, Path};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Global, Name, prefix_form};
use crate::support::source::Span;

#[derive(Debug)]
pub(super) enum Unportable {
    /// `T()` or `T(..)` in an export list.
    SynonymWithMembers(Path),
    LabelOutsideType {
        label: Path,
        owner: Name,
    },
    InFunctionalPattern(Form, Span),
    HiddenMethod {
        ident: Ident,
        class: Global,
        is_exported: bool,
    },
}

/// The patterns that PAKCS cannot read as expressions. It can read an as-pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Lazy,
    Record,
}

impl Unportable {
    pub fn word(self) -> Diagnostic {
        match self {
            Unportable::SynonymWithMembers(path) => Diagnostic::unportable(
                path.span,
                format!("the type synonym {} is exported with brackets", quote(path)),
            )
            .note(format!("Export it as {}, without brackets.", quote(path))),
            Unportable::LabelOutsideType { label, owner } => Diagnostic::unportable(
                label.span,
                format!("the field {} is exported outside its type", quote(label)),
            )
            .note(format!("Export it as `{owner}({})`, or with `{owner}(..)`.", prefix_form(&label.name))),
            Unportable::InFunctionalPattern(form, span) => form.word(span),
            Unportable::HiddenMethod { ident, class, is_exported } => {
                let (method, module) = (prefix_form(&ident.name), class.module);
                let cure = match is_exported {
                    true => format!("Import it. `import qualified {module}` is enough."),
                    false => {
                        format!("Export it from `{module}` with `{}(..)`, or drop this rule.", class.name)
                    }
                };
                Diagnostic::unportable(
                    ident.span,
                    format!("this instance defines `{method}`, which is hidden here"),
                )
                .note(cure)
            }
        }
    }
}

impl Form {
    fn word(self, span: Span) -> Diagnostic {
        let holds = |form| Diagnostic::unportable(span, format!("a functional pattern holds {form} pattern"));
        match self {
            Form::Lazy => holds("a lazy").note("Put a variable here, and take it apart in a `where`."),
            Form::Record => {
                holds("a record").note("Give the constructor all its arguments, with `_` for the rest.")
            }
        }
    }
}
