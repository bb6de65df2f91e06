//! Takes a module and all that it imports through the front end, and gathers their messages.

mod offer;
mod prompt;
mod properties;
mod questions;

use super::externals::Externals;
use super::{Checked, advice, built_in};
use crate::desugar::{self, Unit};
use crate::diagnostic::{Diagnostic, Topic, render_all};
use crate::link::PrologFile;
use crate::name::{Global, Map, Name, PRELUDE, Supply};
use crate::resolve::tree::{self, Binding, Ref};
use crate::resolve::{self, Interfaces, Scope};
use crate::source::{Sources, Span};
use crate::syntax::{self, ast};
use crate::types::{self, Elaboration, Environment, GoalTypes, Tables};
use crate::{derive, warn};
pub use questions::{Batch, Question};
use std::mem::take;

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

/// Whose a module is. Only the user's own earn warnings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    User,
    Library,
    Dependency,
}

#[derive(Default)]
pub struct Front {
    sources: Sources,
    diagnostics: Vec<Diagnostic>,
    supply: Supply,
    interfaces: Interfaces,
    env: Environment,
    elaboration: Elaboration,
    /// In dependency order, each with whether it is the library's.
    modules: Vec<(tree::Module, bool)>,
    /// Whether each finished module can be imported.
    finished: Map<Name, bool>,
    /// The modules whose imports are being loaded, the main one first.
    importers: Vec<Name>,
    /// The import that each of those is at.
    imports: Vec<Span>,
    externals: Externals,
    main_scope: Option<Scope>,
    goal: Option<(tree::Goal, GoalTypes, String)>,
}

impl Front {
    /// Checks a main module. Without a header it is named `stem`.
    pub fn load(main: Text, stem: &str, finder: &mut dyn Finder) -> Front {
        let mut front = Front::default();
        if let Some((module, start)) = front.parse(main) {
            let name = module.name.unwrap_or(ast::Ident { name: stem.into(), span: start });
            if name.name == PRELUDE {
                let error =
                    Diagnostic::error(name.span, "the module name `Prelude` belongs to the built-in library");
                front.diagnostics.push(error);
            } else {
                front.main_scope = front.check(name.name, &module, Owner::User, finder);
            }
        }
        front
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The errors so far, and the warnings that point at a likely bug.
    pub fn messages(&self) -> String {
        let matters = |it: &&Diagnostic| it.is_error() || !it.topic.is_some_and(Topic::is_everyday);
        render_all(self.diagnostics.iter().filter(matters), &self.sources)
    }

    /// The errors and all warnings so far.
    pub fn all_messages(&self) -> String {
        render_all(&self.diagnostics, &self.sources)
    }

    pub fn has_main(&self) -> bool {
        self.main_scope.as_ref().is_some_and(|scope| scope.has_value("main"))
    }

    /// Checks a goal in the scope of the main module, if that has no errors.
    pub fn add_goal(&mut self, text: &str) {
        self.add_goal_within(text, &[]);
    }

    fn parse_goal(&mut self, path: &str, text: &str) -> Option<ast::Goal> {
        let scope = self.main_scope.as_ref().filter(|_| !self.has_errors())?;
        let file = self.sources.add(path.into(), text.into());
        syntax::parse_goal(file, text, &scope.options).map_err(|errors| self.diagnostics.extend(errors)).ok()
    }

    fn check_goal(&mut self, goal: &ast::Goal, text: &str) {
        let (Some(scope), Some((module, _))) = (&self.main_scope, self.modules.last()) else { return };
        let resolved = resolve::resolve_goal(goal, scope, &self.interfaces, &mut self.supply);
        let mut diagnostics = resolved.diagnostics;
        advice::name_imports(&mut diagnostics, &resolved.unknown, &self.interfaces);
        self.diagnostics.extend(diagnostics);
        let Some(goal) = resolved.tree else { return };
        let has_holes = self.has_errors();
        let tables =
            Tables { env: &mut self.env, output: &mut self.elaboration, supply: &mut self.supply, has_holes };
        let (types, errors) = types::check_goal(&goal, module, tables);
        self.diagnostics.extend(errors);
        if !self.has_errors() {
            self.diagnostics.extend(warn::obey(&scope.options, warn::goal(&goal, &self.elaboration)));
        }
        self.goal = Some((goal, types, text.into()));
    }

    /// The program as rules, unless it has errors. It takes the sources and the name supply with it.
    pub fn finish(&mut self) -> Option<Checked> {
        let (main, _) = self.modules.last().filter(|_| !self.has_errors())?;
        let units: Vec<Unit> =
            self.modules.iter().map(|(tree, is_library)| Unit { tree, is_library: *is_library }).collect();
        let goal = self.goal.as_ref().map(|(goal, types, _)| (goal, types));
        let rules = desugar::desugar(&units, goal, &self.env, &self.elaboration, &mut self.supply);
        let goal_text = self.goal.take().map(|(_, _, text)| text);
        Some(Checked {
            module: main.name,
            rules,
            goal_text,
            definitions: definitions(main),
            externals: take(&mut self.externals),
            sources: take(&mut self.sources),
            supply: take(&mut self.supply),
        })
    }

    /// The module, and the place where its text starts.
    fn parse(&mut self, Text { path, text, is_literate }: Text) -> Option<(ast::Module, Span)> {
        let file = self.sources.add(path, text);
        let parsed = syntax::parse_module(file, &self.sources.file(file).text, is_literate);
        let module = parsed.map_err(|errors| self.diagnostics.extend(errors)).ok()?;
        Some((module, Span { file, start: 0, end: 0 }))
    }

    fn check(
        &mut self,
        name: Name,
        module: &ast::Module,
        owner: Owner,
        finder: &mut dyn Finder,
    ) -> Option<Scope> {
        self.importers.push(name);
        let imports = resolve::imported_modules(name, module);
        let missing = imports.into_iter().filter(|&import| !self.import(import, finder)).count();
        self.importers.pop();
        if missing > 0 {
            return None;
        }
        let (resolved, scope) = resolve::resolve_module(name, module, &mut self.interfaces, &mut self.supply);
        let mut diagnostics = resolved.diagnostics;
        advice::name_imports(&mut diagnostics, &resolved.unknown, &self.interfaces);
        if let Some(mut tree) = resolved.tree {
            let written = tree.groups.len();
            diagnostics.extend(derive::expand(&mut tree, &mut self.supply));
            let has_holes = diagnostics.iter().any(Diagnostic::is_error);
            let tables = Tables {
                env: &mut self.env,
                output: &mut self.elaboration,
                supply: &mut self.supply,
                has_holes,
            };
            diagnostics.extend(types::check_module(&tree, tables));
            if owner == Owner::User && !diagnostics.iter().any(Diagnostic::is_error) {
                let written = &tree.groups[tree.groups.len() - written..];
                diagnostics.extend(warn::module(&tree, written, &self.env, &self.elaboration));
            }
            if let Some(first) = tree.externals.first().filter(|_| owner != Owner::Library) {
                let file = finder.prolog_file(&self.sources.file(first.span.file).path);
                diagnostics.extend(self.externals.add(&tree, file, &self.env));
            }
            self.modules.push((tree, owner == Owner::Library));
        }
        diagnostics.retain(|it| it.is_error() || owner == Owner::User);
        let diagnostics = warn::obey(&module.options, diagnostics);
        let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
        self.diagnostics.extend(diagnostics);
        is_sound.then_some(scope)
    }

    /// Loads a module unless that has been done, and returns whether it can be used.
    fn import(&mut self, import: ast::Ident, finder: &mut dyn Finder) -> bool {
        if let Some(&is_usable) = self.finished.get(&import.name) {
            return is_usable;
        }
        let is_usable =
            self.load_import(import, finder).map_err(|error| self.diagnostics.push(*error)) == Ok(true);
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
        let found =
            locate(name, self.importers[0], finder).map_err(|reason| Diagnostic::error(span, reason))?;
        let (text, owner) = found.ok_or_else(|| advice::missing_module(name, span, finder.problems()))?;
        let Some((module, _)) = self.parse(text) else { return Ok(false) };
        if let Some(header) = module.name.filter(|header| header.name != name) {
            let error = Diagnostic::error(header.span, format!("this module is imported as `{name}`"));
            return Err(error.label(format!("expected `{name}`")).related(span, "imported here").into());
        }
        self.imports.push(span);
        let is_usable = self.check(name, &module, owner, finder).is_some();
        self.imports.pop();
        Ok(is_usable)
    }
}

/// The library comes before the dependencies, whose variants of its modules need another compiler.
fn locate(module: Name, main: Name, finder: &mut dyn Finder) -> Result<Option<(Text, Owner)>, String> {
    if module != PRELUDE
        && let Some(text) = finder.find(module, main)?
    {
        return Ok(Some((text, Owner::User)));
    }
    match built_in::find(module) {
        Some(text) => Ok(Some((text, Owner::Library))),
        None => Ok(finder.find_dependency(module)?.map(|text| (text, Owner::Dependency))),
    }
}

/// The functions that are written at the top level, in the order of the text.
fn definitions(module: &tree::Module) -> Vec<Global> {
    let written = module.groups.iter().flatten().filter_map(|binding| match binding {
        Binding::Function { name: Ref::Global(name), function, .. } if !name.name.ends_with("@index") => {
            Some((function.span(), *name))
        }
        _ => None,
    });
    let mut all: Vec<(Span, Global)> =
        written.chain(module.externals.iter().map(|it| (it.span, it.name))).collect();
    all.sort();
    all.into_iter().map(|(_, name)| name).collect()
}
