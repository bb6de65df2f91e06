//! The stages of the front end in their order: for a module, for a goal, and for the whole program.

use super::{CheckedGoal, Finder, FrontEnd, Owner, Text, definitions};
use crate::curry::desugar::{self, Unit};
use crate::curry::misreadings::Reader;
use crate::curry::resolve::{self, Scope, tree};
use crate::curry::syntax::{self, ast};
use crate::curry::types::{self, Tables};
use crate::curry::{derive, warn};
use crate::pipeline::{Program, advice};
use crate::support::diagnostic::{Diagnostic, Topic, merge_echoes};
use crate::support::name::Global;
use crate::support::name::Name;
use crate::support::source::Span;

impl FrontEnd {
    /// The module, and the place where its text starts.
    pub(super) fn parse(&mut self, text: Text) -> Option<(ast::Module, Span)> {
        self.parse_partly(text, false)
    }

    /// The same, but if it `may_skip` them, without the declarations that have errors.
    pub(super) fn parse_partly(&mut self, text: Text, may_skip: bool) -> Option<(ast::Module, Span)> {
        let file = self.sources.add(text.path, text.text);
        let parsed = syntax::parse_declarations(file, &self.sources.file(file).text, text.is_literate);
        let (module, errors) = parsed.unwrap_or_else(|errors| (None, errors));
        let module = module.filter(|_| may_skip || errors.is_empty());
        self.diagnostics.extend(errors);
        Some((module?, Span { file, start: 0, end: 0 }))
    }

    /// The module's scope, unless it has errors.
    pub(super) fn check_module(
        &mut self,
        name: Name,
        module: &ast::Module,
        owner: Owner,
        finder: &mut dyn Finder,
    ) -> Option<Scope> {
        self.check_continuation(name, module, None, owner, finder)
    }

    /// The same for a module that may continue the scope of an `outer` one.
    pub(super) fn check_continuation(
        &mut self,
        name: Name,
        module: &ast::Module,
        outer: Option<&Scope>,
        owner: Owner,
        finder: &mut dyn Finder,
    ) -> Option<Scope> {
        if !self.import_all(name, module, finder) {
            return None;
        }
        let (resolved, scope) =
            resolve::resolve_module(name, module, outer, &mut self.interfaces, &mut self.supply);
        let mut messages = resolved.diagnostics;
        advice::name_imports(&mut messages, &resolved.unknown, name, &self.interfaces);
        if let Some(mut tree) = resolved.tree {
            let written = tree.groups.len();
            messages.extend(derive::expand(&mut tree, &mut self.supply));
            let mut errors = types::check_module(&tree, self.tables(has_error(&messages)));
            let written = &tree.groups[tree.groups.len() - written..];
            if let Some(first) = errors.first() {
                Reader::new(self.sources.file(first.span.file), &self.env).module(
                    &tree,
                    written,
                    &mut errors,
                );
            }
            messages.extend(errors);
            if owner == Owner::User && !has_error(&messages) {
                messages.extend(warn::module(&tree, written, &self.env, &self.elaboration));
            }
            if owner != Owner::Library {
                messages.extend(self.find_externals(&tree, finder));
            }
            self.modules.push((tree, owner == Owner::Library));
        }
        messages.retain(|it| it.is_error() || owner == Owner::User);
        let messages = merge_echoes(warn::apply_flags(&module.options, messages), &self.sources);
        let overlaps = messages.iter().filter(|it| it.topic == Some(Topic::Overlapping));
        self.overlaps.extend(overlaps.map(|it| (it.message.clone(), it.span)));
        if self.manner.is_inspected && self.importers.is_empty() {
            self.latest_scope = Some(scope.clone());
        }
        let is_sound = !has_error(&messages);
        self.diagnostics.extend(messages);
        is_sound.then_some(scope)
    }

    /// Makes it the goal, in the scope of the main module.
    pub(super) fn check_goal(&mut self, goal: &ast::Goal, text: &str) {
        let (Some(scope), Some((module, _))) = (&self.main_scope, self.modules.last()) else { return };
        let resolved = resolve::resolve_goal(goal, scope, &self.interfaces, &mut self.supply);
        let mut messages = resolved.diagnostics;
        advice::name_imports(&mut messages, &resolved.unknown, module.name, &self.interfaces);
        self.diagnostics.extend(merge_echoes(messages, &self.sources));
        let Some(tree) = resolved.tree else { return };
        let has_holes = self.has_errors();
        let tables =
            Tables { env: &mut self.env, output: &mut self.elaboration, supply: &mut self.supply, has_holes };
        let (types, mut errors) = types::check_goal(&tree, module, tables);
        Reader::new(self.sources.file(tree.expr.span.file), &self.env).goal(&tree.expr, &mut errors);
        self.diagnostics.extend(merge_echoes(errors, &self.sources));
        if !self.has_errors() {
            self.diagnostics.extend(warn::apply_flags(&scope.options, warn::goal(&tree, &self.elaboration)));
        }
        self.goal = Some(CheckedGoal { module: None, tree, types, text: text.into() });
    }

    /// All loaded modules as rules, with these goals. The modules must have no errors.
    pub fn program_with(&mut self, goals: &[CheckedGoal]) -> Program<'_> {
        self.desugared(Some(goals))
    }

    /// With these goals, or else with its own.
    pub(super) fn desugared(&mut self, goals: Option<&[CheckedGoal]>) -> Program<'_> {
        let (main, goals) = (self.module_name(), goals.unwrap_or(self.goal.as_slice()));
        let loaded = self.modules.iter().map(|(tree, is_library)| Unit { tree, is_library: *is_library });
        let further = goals.iter().filter_map(|goal| goal.module.as_ref());
        let units: Vec<Unit> = loaded.chain(further.map(|tree| Unit { tree, is_library: false })).collect();
        let placed =
            goals.iter().map(|it| (it.module.as_ref().map_or(main, |own| own.name), &it.tree, &it.types));
        let (rules, functions) =
            desugar::desugar(&units, placed, &self.env, &self.elaboration, &mut self.supply);

        let own = self.modules.last().map(|(main, _)| definitions(main)).unwrap_or_default();
        let mut program = Program::new(main, rules, own, &self.sources, &mut self.supply);
        program.goals = functions.into_iter().zip(goals.iter().map(|goal| goal.text.clone())).collect();
        program.library_modules = units.iter().filter(|it| it.is_library).map(|it| it.tree.name).collect();
        for (_, function) in
            program.rules.functions.iter_mut().filter(|it| !program.library_modules.contains(&it.0.module))
        {
            function.order = self.manner.rule_order;
        }
        for arity in (1..=7).filter(|_| self.manner.has_lazy_sets) {
            let [strict, lazy] = ["set", "lazySet"]
                .map(|it| Global::new("Control.Search.SetFunctions".into(), format!("{it}{arity}")));
            if let Some(function) = program.rules.functions.shift_remove(&lazy) {
                program.rules.functions.insert(strict, function);
            }
        }
        (program.externals, program.overlaps) = (Some(&self.externals), &self.overlaps);
        program
    }

    fn tables(&mut self, has_holes: bool) -> Tables<'_> {
        Tables { env: &mut self.env, output: &mut self.elaboration, supply: &mut self.supply, has_holes }
    }

    /// Gives a warning if the module has external functions and no Prolog file.
    fn find_externals(&mut self, module: &tree::Module, finder: &mut dyn Finder) -> Option<Diagnostic> {
        let first = module.externals.first()?;
        let file = finder.prolog_file(&self.sources.file(first.span.file).path);
        self.externals.add(module, file, &self.env)
    }
}

fn has_error(messages: &[Diagnostic]) -> bool {
    messages.iter().any(Diagnostic::is_error)
}
