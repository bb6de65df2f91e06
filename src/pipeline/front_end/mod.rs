//! Takes a module and all that it imports through the front end, and gathers their messages.

mod goals;
mod imports;
mod inspect;
mod interface;
mod outline;
mod prompt;
mod properties;
mod stages;

use super::externals::Externals;
use super::{Identity, Program};
use crate::curry::resolve::tree::{self, Binding, Ref};
use crate::curry::resolve::{Interfaces, Scope};
use crate::curry::syntax::{self, ast};
use crate::curry::types::{Elaboration, Environment};
use crate::ir::rules::RuleOrder;
use crate::support::diagnostic::{Diagnostic, Topic, render_all};
use crate::support::name::{Global, Map, Name, PRELUDE, Set, Supply};
use crate::support::source::{Sources, Span};
pub use goals::CheckedGoal;
pub use imports::{Finder, Text};
pub use inspect::Index;
pub use prompt::Line;

/// Whose a module is. Only the user's own earn warnings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    User,
    Library,
    Dependency,
}

/// What a command says about how modules are read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manner {
    /// For all modules but the library's.
    pub rule_order: RuleOrder,
    pub has_lazy_sets: bool,
    pub identity: Identity,
    pub is_testing: bool,
    /// Whether the places of names are kept, and as much as can be of a main module with errors.
    pub is_inspected: bool,
}

#[derive(Default)]
pub struct FrontEnd {
    pub manner: Manner,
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
    goal: Option<CheckedGoal>,
    /// The scope of the latest module, even if that has errors. Only for inspection.
    latest_scope: Option<Scope>,
    /// What the warnings about overlapping rules say, and where.
    overlaps: Vec<(String, Span)>,
    /// How many modules the declarations at a prompt have made.
    continuations: usize,
}

impl FrontEnd {
    /// Checks a main module. Without a header it is named `stem`.
    pub fn load(main: Text, stem: &str, manner: Manner, finder: &mut dyn Finder) -> FrontEnd {
        let mut front_end = FrontEnd { manner, ..FrontEnd::default() };
        if manner.is_inspected {
            (front_end.interfaces, front_end.elaboration.local_types) =
                (Interfaces::indexed(), Some(Map::default()));
        }
        if let Some((module, start)) = front_end.parse_partly(main, manner.is_inspected) {
            // What a declaration that is left out would have defined is missed elsewhere.
            let syntax_errors = front_end.diagnostics.len();
            let name = module.name.unwrap_or(ast::Ident { name: stem.into(), span: start });
            if name.name == PRELUDE {
                let error =
                    Diagnostic::error(name.span, "the module name `Prelude` belongs to the built-in library");
                front_end.diagnostics.push(error);
            } else {
                front_end.main_scope = front_end.check_module(name.name, &module, Owner::User, finder);
            }
            if syntax_errors > 0 {
                front_end.diagnostics.truncate(syntax_errors);
                front_end.main_scope = None;
            }
        }
        front_end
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
    #[cfg(test)]
    pub fn all_messages(&self) -> String {
        render_all(&self.diagnostics, &self.sources)
    }

    /// The same, less those that have been `said` of another program.
    pub fn new_messages(&self, said: &mut Set<String>) -> String {
        let key = |it: &Diagnostic| format!("{} {}", self.sources.locate(it.span), it.message);
        let new: Vec<&Diagnostic> = self.diagnostics.iter().filter(|it| !said.contains(&key(it))).collect();
        said.extend(new.iter().map(|it| key(it)));
        render_all(new, &self.sources)
    }

    /// Every name and text that has been read, those of the library and the goal too.
    pub fn inputs(&self) -> Vec<&str> {
        self.sources.texts().chain(self.externals.texts()).collect()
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

    /// The program with its goal, unless they have errors.
    pub fn program(&mut self) -> Option<Program<'_>> {
        if self.modules.is_empty() || self.has_errors() {
            return None;
        }
        Some(self.desugared(None))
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
