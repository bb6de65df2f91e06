//! The stages in their order. Nothing here touches a file, a process or the terminal.
//!
//! ```text
//! text - syntax - resolve - derive - types - desugar - rules - trees - core
//! core - optimise - tuned back end ------------+- link - OUT.pl
//! core - uniform - flatten - textbook back end -'
//! ```

mod advice;
mod built_in;
mod explain;
mod exports;
mod externals;
mod front;
mod limits;
mod rule_file;

use crate::backend::{Code, Target, textbook, tuned};
use crate::core::{self, reachable};
use crate::link::{self, Search, Settings};
use crate::name::{Global, Name, Supply};
use crate::source::{Sources, Span};
use crate::trees::{self, Counting};
use crate::uniform::{self, Scheme};
use crate::{optimise, rules, why};
pub use built_in::module_names as library_modules;
pub use explain::Stage;
pub use front::{Batch, Finder, Front, Question, Text};
pub use rule_file::{Plan, Posed, RuleFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Textbook(Scheme),
    Tuned,
}

/// A program that has passed all checks.
pub struct Checked {
    pub module: Name,
    rules: rules::Program,
    goal_text: Option<String>,
    /// The functions that the main module defines at its top level.
    definitions: Vec<Global>,
    externals: externals::Externals,
    sources: Sources,
    supply: Supply,
}

impl Checked {
    /// One self-contained Prolog file. Without a goal it holds all functions of the main module.
    /// An error is a message about the source.
    pub fn build(&mut self, level: Level, settings: &Settings) -> Result<String, String> {
        let goal = self.rules.goal.clone();
        let roots = goal.as_ref().map_or_else(|| self.definitions.clone(), |goal| vec![goal.function]);
        let (program, level) = self.final_core(&roots, level, settings)?;
        let mut features = program.features();
        if goal.is_none() {
            features.admit_any_argument();
        }
        let externals = &self.externals.used(&features, &self.sources)?;
        let mut target = Target::new(&program.catalog, features, &self.sources, &mut self.supply);
        let code = generate(&program, &roots, level, &mut target);
        let goal = goal.as_ref().zip(self.goal_text.as_deref());
        Ok(link::link(link::Parts { module: self.module, goal, settings, externals, code }, &mut target))
    }

    /// The core that a back end is given, and the level that it is for.
    fn final_core(
        &mut self,
        roots: &[Global],
        level: Level,
        settings: &Settings,
    ) -> Result<(core::Program, Level), String> {
        let is_fair =
            self.rules.goal.as_ref().is_some_and(|goal| settings.search_for(goal) != Search::DepthFirst)
                || self.reaches(roots, "Test.Prop.Values", "prim_fair_values");
        let counting = counting(is_fair, settings);
        // Any optimisation would change the unevaluated expressions that the program prints.
        let shows_thunks = self.reaches(roots, "System.IO.Unsafe", "prim_show_any_expression");
        let level =
            if shows_thunks || settings.explains { Level::Textbook(Scheme::default()) } else { level };
        let mut program = self.core(roots, level, counting);
        if settings.explains {
            let is_library = |span: Span| built_in::holds(&self.sources.file(span.file).path);
            why::instrument(&mut program, &self.sources, is_library, &mut self.supply);
        }
        limits::check_arities(&program).map_err(|error| error.render(&self.sources))?;
        Ok((program, level))
    }

    pub fn is_action(&self) -> bool {
        self.rules.goal.as_ref().is_some_and(|goal| goal.is_action)
    }

    /// Whether the program uses a primitive that a module of the library declares.
    fn reaches(&mut self, roots: &[Global], module: &str, primitive: &str) -> bool {
        if !self.rules.functions.contains_key(&Global::new(module.into(), primitive)) {
            return false;
        }
        let program = self.core(roots, Level::Textbook(Scheme::default()), Counting::default());
        program.functions.values().any(|function| function.body.calls_runtime(primitive))
    }

    /// The core of all that `roots` reach.
    fn core(&mut self, roots: &[Global], level: Level, counting: Counting) -> core::Program {
        let whole = trees::to_core(&self.rules, counting, &mut self.supply);
        match level {
            Level::Tuned => optimise::PASSES
                .iter()
                .fold(whole, |program, pass| (pass.run)(&program, roots, &mut self.supply)),
            Level::Textbook(_) => {
                let functions = reachable(roots, |name| whole.functions[&name].clone());
                core::Program { functions, catalog: whole.catalog }
            }
        }
    }
}

/// A fair search needs both counts, and a limit on steps needs theirs.
fn counting(is_fair: bool, settings: &Settings) -> Counting {
    Counting { steps: is_fair || settings.steps.is_some(), branch_points: is_fair }
}

fn generate(program: &core::Program, roots: &[Global], level: Level, target: &mut Target) -> Code {
    match level {
        Level::Tuned => tuned::generate(program, roots, target),
        Level::Textbook(scheme) => {
            let mut uniform = uniform::from_core(program, scheme, target.supply);
            uniform::flatten(&mut uniform, target.supply);
            textbook::generate(&uniform, target)
        }
    }
}
