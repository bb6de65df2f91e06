//! From the file and the goal on a command line to Prolog, for either input language.

use super::curry_files;
use super::flags::{ProgramFlags, TreeFlags};
use super::observe::{Observation, curry_tree, write_picture};
use super::progress::Progress;
use super::rule_files::{self, is_rule_file};
use super::stop::{REFUSED, Stop};
use super::swipl::Swipl;
use crate::backend::link::{Audience, Settings};
use crate::pipeline::{Artifact, FrontEnd, Level, ParsedGoal, Plan, RuleFile};
use crate::rule_file::strategies::Method;
use std::hash::Hash;
use std::path::Path;

/// What is evaluated where the command line names no goal.
#[derive(Clone, Copy)]
pub enum DefaultGoal {
    None,
    MainIfAny,
    Main,
}

/// A program with its goal, whose messages have been given and hold no error.
pub struct Input {
    source: Source,
    level: Level,
    settings: Settings,
}

enum Source {
    Curry(Box<FrontEnd>),
    Rules(Box<RuleFile>, Method, Option<ParsedGoal>),
}

impl Input {
    pub fn read(program: &ProgramFlags, default: DefaultGoal, settings: Settings) -> Result<Input, Stop> {
        let source = if is_rule_file(&program.file) {
            let (mut file, method) = rule_files::load_with(&program.file, &program.strategy)?;
            rule_files::admit(&mut file, method.strategy)?;
            let goal = rule_goal(&mut file, program, default)?;
            Source::Rules(file.into(), method, goal)
        } else {
            Source::Curry(curry_with_goal(program, default)?.into())
        };
        Ok(Input { source, level: program.level(), settings })
    }

    /// All that the Prolog text depends on.
    pub fn fingerprint(&self) -> impl Hash {
        let (texts, method) = match &self.source {
            Source::Curry(front_end) => (front_end.inputs(), format!("{:?}", front_end.manner)),
            Source::Rules(file, method, _) => (file.sources.texts().collect(), method.to_string()),
        };
        (texts, method, format!("{:?} {:?}", self.level, self.settings))
    }

    /// Draws the search tree, if the flags ask for it.
    pub fn draw(&mut self, flags: &TreeFlags, swipl: &Swipl, source: &Path) -> Result<(), Stop> {
        let Some(path) = &flags.tree else { return Ok(()) };
        let titled = match &mut self.source {
            Source::Rules(file, method, goal) => {
                let goal = goal.as_ref().ok_or_else(|| Stop::usage("--tree needs a goal"))?;
                (method.to_string(), Observation { file, goal, method: *method, swipl }.tree(flags)?)
            }
            Source::Curry(front_end) => {
                let title = front_end.module_name().to_string();
                let program = front_end.program().ok_or(Stop::silent(REFUSED))?;
                (title, curry_tree(&program, flags)?)
            }
        };
        write_picture(path, &[titled], source)
    }

    pub fn into_prolog(self, progress: &Progress) -> Result<String, Stop> {
        let Input { source, level, settings } = self;
        progress.step("translating");
        match source {
            Source::Rules(mut file, method, goal) => {
                Ok(file.build(goal.as_ref(), &Plan { method, level, settings, audience: Audience::User }))
            }
            Source::Curry(mut front_end) => {
                let observe = |artifact: Artifact| match artifact {
                    Artifact::AfterPass(..) => progress.step("optimising"),
                    Artifact::Core(_) | Artifact::Uniform(_) | Artifact::Flat(_) => {
                        progress.step("writing Prolog")
                    }
                };
                let mut program = front_end.program().ok_or(Stop::silent(REFUSED))?;
                program.build_observed(level, &settings, observe).map_err(Stop::refuse)
            }
        }
    }
}

/// Gives the messages too.
pub fn curry_with_goal(program: &ProgramFlags, default: DefaultGoal) -> Result<FrontEnd, Stop> {
    program.strategy.refuse_for_curry()?;
    let mut front_end = curry_files::load(&program.file, &program.modules)?;
    if !front_end.has_errors()
        && let Some(goal) = goal_text(program, default, front_end.has_main().then_some("main"))?
    {
        front_end.add_goal(goal);
    }
    curry_files::report(&front_end)?;
    Ok(front_end)
}

pub fn rule_goal(
    file: &mut RuleFile,
    program: &ProgramFlags,
    default: DefaultGoal,
) -> Result<Option<ParsedGoal>, Stop> {
    let text = goal_text(program, default, file.main_goal())?;
    text.map(|text| rule_files::parse_goal(file, text)).transpose()
}

/// `main` is the goal that runs the file's `main`, if it has one.
fn goal_text<'a>(
    program: &'a ProgramFlags,
    default: DefaultGoal,
    main: Option<&'a str>,
) -> Result<Option<&'a str>, Stop> {
    match (program.eval.as_deref(), default, main) {
        (Some(goal), _, _) => Ok(Some(goal)),
        (None, DefaultGoal::None, _) => Ok(None),
        (None, DefaultGoal::Main, None) => Err(Stop::new(
            REFUSED,
            format!("{} has no `main`; name a goal with -e GOAL", program.file.display()),
        )),
        (None, DefaultGoal::Main | DefaultGoal::MainIfAny, main) => Ok(main),
    }
}
