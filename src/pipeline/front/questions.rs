//! Checks many goals, and many small modules, against one front end that has done its work once.

use super::{Finder, Front, Owner, Text, definitions};
use crate::backend::Target;
use crate::core;
use crate::desugar::{self, Unit};
use crate::link::{self, PrologFile, Search, Settings};
use crate::name::{Global, Map, Name, Supply};
use crate::pipeline::{Level, counting, generate};
use crate::resolve::tree;
use crate::rules::{self, DataType};
use crate::source::Sources;
use crate::trees;
use crate::types::{GoalTypes, Scheme};

/// A goal that has passed its checks.
pub struct Question {
    /// The module that came with it. Else it belongs to the main module.
    module: Option<tree::Module>,
    goal: (tree::Goal, GoalTypes, String),
}

/// One program with several goals, each of which can be built on its own.
pub struct Batch<'f> {
    pub rules: rules::Program,
    /// Each with its text.
    pub goals: Vec<(rules::Goal, String)>,
    /// All functions, before any optimisation.
    pub core: core::Program,
    pub sources: &'f Sources,
    pub supply: &'f mut Supply,
}

/// Finds no module of the user's.
struct LibraryOnly;

impl Finder for LibraryOnly {
    fn find(&mut self, _: Name, _: Name) -> Result<Option<Text>, String> {
        Ok(None)
    }

    fn prolog_file(&mut self, _: &str) -> Result<PrologFile, String> {
        Err("this module has no file".into())
    }
}

impl Front {
    /// A main module that imports from the library alone.
    pub fn of_text(name: &str, text: &str) -> Front {
        Front::load(source(name, text), name, &mut LibraryOnly)
    }

    /// The functions that the main module defines and exports.
    pub fn exported_functions(&self) -> Vec<(Global, Scheme)> {
        let defined = self.modules.last().into_iter().flat_map(|(main, _)| definitions(main));
        let exported = defined.filter(|&function| self.interfaces.is_exported(function));
        exported.map(|function| (function, self.env.values[&function].clone())).collect()
    }

    pub fn data_types(&self) -> &Map<Global, DataType> {
        &self.env.datas
    }

    /// A goal of the main module, or else the messages that refuse it.
    pub fn question(&mut self, goal: &str) -> Result<Question, String> {
        self.diagnostics.clear();
        self.add_goal(goal);
        Ok(Question { module: None, goal: self.take_goal()? })
    }

    /// The `main` of a further module. Its name must be new, and the main module must import all it does.
    pub fn question_with(&mut self, name: &str, text: &str) -> Result<Question, String> {
        self.diagnostics.clear();
        let known = self.modules.len();
        let parsed = self.parse(source(name, text));
        let scope =
            parsed.and_then(|(module, _)| self.check(name.into(), &module, Owner::User, &mut LibraryOnly));
        let main_scope = std::mem::replace(&mut self.main_scope, scope);
        self.add_goal("main");
        self.main_scope = main_scope;
        let module = self.modules.drain(known..).next_back().map(|(module, _)| module);
        Ok(Question { module, goal: self.take_goal()? })
    }

    fn take_goal(&mut self) -> Result<(tree::Goal, GoalTypes, String), String> {
        self.diagnostics.retain(|diagnostic| diagnostic.is_error());
        self.goal.take().filter(|_| !self.has_errors()).ok_or_else(|| self.messages())
    }

    pub fn batch(&mut self, questions: &[Question], search: Search) -> Batch<'_> {
        let main = self.modules.last().map(|(main, _)| main.name).unwrap_or_default();
        let loaded = self.modules.iter().map(|(tree, is_library)| Unit { tree, is_library: *is_library });
        let further = questions.iter().filter_map(|question| question.module.as_ref());
        let units: Vec<Unit> = loaded.chain(further.map(|tree| Unit { tree, is_library: false })).collect();
        let goals = questions.iter().map(|Question { module, goal: (goal, types, _) }| {
            (module.as_ref().map_or(main, |module| module.name), goal, types)
        });
        let (rules, goals) =
            desugar::desugar_goals(&units, goals, &self.env, &self.elaboration, &mut self.supply);
        let goals = goals.into_iter().zip(questions).map(|(goal, it)| (goal, it.goal.2.clone())).collect();
        let counting = counting(search != Search::DepthFirst, &Settings::default());
        let core = trees::to_core(&rules, counting, &mut self.supply);
        Batch { rules, goals, core, sources: &self.sources, supply: &mut self.supply }
    }
}

fn source(name: &str, text: &str) -> Text {
    Text { path: format!("{name}.curry"), text: text.into(), is_literate: false }
}

impl Batch<'_> {
    /// The file that `build` writes for a goal, given its core. That must not reach a user's external.
    pub fn link(
        &mut self,
        index: usize,
        program: &core::Program,
        level: Level,
        settings: &Settings,
    ) -> String {
        let (goal, text) = &self.goals[index];
        let features = program.features();
        let mut target = Target::new(&program.catalog, features, self.sources, self.supply);
        let code = generate(program, &[goal.function], level, &mut target);
        let module = goal.function.module;
        link::link(
            link::Parts { module, goal: Some((goal, text)), settings, externals: &[], code },
            &mut target,
        )
    }
}
