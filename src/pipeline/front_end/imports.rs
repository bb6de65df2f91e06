//! Finds and loads the modules that a module imports.

use super::{FrontEnd, Owner};
use crate::backend::link::PrologFile;
use crate::curry::resolve;
use crate::curry::syntax::ast;
use crate::pipeline::{advice, built_in};
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Name, PRELUDE};

#[derive(Clone)]
pub struct Text {
    pub path: String,
    pub text: String,
    pub is_literate: bool,
}

/// Where the user's modules come from.
pub trait Finder {
    /// The text of a module that the module `main` needs, if there is one, or else why it is unreadable.
    fn find(&mut self, module: Name, main: Name) -> Result<Option<Text>, String>;

    /// The same among the packages that the user's package depends on.
    fn find_dependency(&mut self, _module: Name) -> Result<Option<Text>, String> {
        Ok(None)
    }

    /// What may explain why a module is not found.
    fn problems(&self) -> &[String] {
        &[]
    }

    /// The Prolog file that belongs beside a module's source, or else why it cannot be read.
    fn prolog_file(&mut self, source_path: &str) -> Result<PrologFile, String>;
}

impl FrontEnd {
    /// Whether all that the module imports can be used. Each import is tried, so that each is reported.
    pub(super) fn import_all(&mut self, name: Name, module: &ast::Module, finder: &mut dyn Finder) -> bool {
        self.importers.push(name);
        let mut is_complete = true;
        for import in resolve::imported_modules(name, module) {
            is_complete &= self.import(import, finder);
        }
        self.importers.pop();
        is_complete
    }

    /// Loads a module unless that has been done, and returns whether it can be used.
    pub(super) fn import(&mut self, import: ast::Ident, finder: &mut dyn Finder) -> bool {
        if let Some(&is_usable) = self.finished.get(&import.name) {
            return is_usable;
        }
        let is_usable = self.load_import(import, finder).unwrap_or_else(|error| {
            self.diagnostics.push(*error);
            false
        });
        self.finished.insert(import.name, is_usable);
        is_usable
    }

    fn load_import(
        &mut self,
        ast::Ident { name, span }: ast::Ident,
        finder: &mut dyn Finder,
    ) -> Result<bool, Box<Diagnostic>> {
        if let Some(start) = self.importers.iter().position(|&importer| importer == name) {
            let circle: Vec<&str> = self.importers[start..].iter().chain([&name]).map(Name::as_str).collect();
            let span = self.imports.get(start).copied().unwrap_or(span);
            return Err(Diagnostic::error(span, "modules import each other")
                .label(circle.join(" imports "))
                .into());
        }
        let found = self.locate(name, finder).map_err(|reason| Diagnostic::error(span, reason))?;
        let (text, owner) = found.ok_or_else(|| advice::missing_module(name, span, finder.problems()))?;
        let Some((module, _)) = self.parse(text) else { return Ok(false) };
        if let Some(header) = module.name.filter(|header| header.name != name) {
            let error = Diagnostic::error(header.span, format!("this module is imported as `{name}`"));
            return Err(error.label(format!("expected `{name}`")).related(span, "imported here").into());
        }
        self.imports.push(span);
        let is_usable = self.check_module(name, &module, owner, finder).is_some();
        self.imports.pop();
        Ok(is_usable)
    }

    /// `base` comes before the dependencies, whose variants of its modules need another compiler. So does any
    /// module with external functions that have no Prolog file.
    fn locate(&self, module: Name, finder: &mut dyn Finder) -> Result<Option<(Text, Owner)>, String> {
        let own = || {
            built_in::find(module)
                .or_else(|| self.manner.identity.module(module))
                .map(|text| (text, Owner::Library))
        };
        // The Test.Prop of the package easycheck only has types: CurryCheck puts another in its place.
        let is_tested_by =
            self.manner.is_testing && matches!(module.as_str(), "Test.Prop" | "Test.Prop.Types");
        if module == PRELUDE || is_tested_by {
            return Ok(own());
        }
        let found = match finder.find(module, self.importers[0])? {
            Some(text) => Some((text, Owner::User)),
            None if built_in::in_base(module).is_some() => None,
            None => finder.find_dependency(module)?.map(|text| (text, Owner::Dependency)),
        };
        let is_foreign = |text: &Text| built_in::has_foreign_variant(module, text);
        Ok(found.filter(|(text, _)| !is_foreign(text) || finder.prolog_file(&text.path).is_ok()).or_else(own))
    }
}
