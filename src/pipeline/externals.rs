//! The `external` functions of the user's modules, and the Prolog files that define them.
//!
//! A missing file is an error only for a program that reaches one of its functions, so that the rest of
//! a library with externals for another compiler can still be used.

use crate::backend::link::{External, PrologFile};
use crate::curry::resolve::tree::Module;
use crate::curry::types::Environment;
use crate::ir::core::Features;
use crate::ir::types::Type;
use crate::support::diagnostic::{Diagnostic, Topic};
use crate::support::name::{Global, Map, Name, OrderedMap};
use crate::support::source::{Sources, Span};

#[derive(Default)]
pub(super) struct Externals {
    /// Each module's file, or why it cannot be read.
    files: OrderedMap<Name, Result<PrologFile, String>>,
    /// Each function's declaration, and the type of what its predicate gives.
    functions: Map<Global, (Span, Type)>,
}

impl Externals {
    /// Returns a warning if there is no file.
    pub fn add(
        &mut self,
        module: &Module,
        file: Result<PrologFile, String>,
        env: &Environment,
    ) -> Option<Diagnostic> {
        for external in &module.externals {
            let result = env.values.get(&external.name)?.body.uncurried().1;
            let result = if result.is_prelude("IO") { result.args()[0] } else { result };
            self.functions.insert(external.name, (external.span, result.clone()));
        }
        let warn = |reason: &String| {
            Diagnostic::warning(module.externals[0].span, "external functions have no definitions")
                .about(Topic::MissingExternals)
                .label(reason)
        };
        self.files.entry(module.name).or_insert(file).as_ref().err().map(warn)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.files.values().flatten().flat_map(|file| [file.name.as_str(), &file.text])
    }

    pub fn used(&self, features: &Features, sources: &Sources) -> Result<Vec<External<'_>>, String> {
        let external = |&(name, arity): &(Global, usize)| {
            let (span, result) = &self.functions[&name];
            let file = self.files[&name.module].as_ref().map_err(|reason| {
                let error = Diagnostic::error(
                    *span,
                    format!("the program needs the external function `{}`", name.name),
                );
                error.label(reason).render(sources)
            })?;
            Ok(External { name, arity, result, place: sources.cite(*span), file })
        };
        features.externals.iter().map(external).collect()
    }
}
