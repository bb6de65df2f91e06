//! From the file and the goal on a command line to Prolog, for either input language.

use super::curry_files;
use super::flags::ProgramFlags;
use super::rule_files::{self, is_rule_file};
use super::stop::{REFUSED, Stop};
use crate::backend::link::{Audience, Settings};
use crate::pipeline::{FrontEnd, ParsedGoal, Plan, RuleFile};

/// What is evaluated where the command line names no goal.
#[derive(Clone, Copy)]
pub enum DefaultGoal {
    None,
    MainIfAny,
    Main,
}

pub fn to_prolog(program: &ProgramFlags, default: DefaultGoal, settings: &Settings) -> Result<String, Stop> {
    let level = program.level();
    if is_rule_file(&program.file) {
        let (mut file, method) = rule_files::load_with(&program.file, &program.strategy)?;
        rule_files::admit(&mut file, method.strategy)?;
        let goal = rule_goal(&mut file, program, default)?;
        return Ok(
            file.build(goal.as_ref(), &Plan { method, level, settings: *settings, audience: Audience::User })
        );
    }
    let mut front_end = curry_with_goal(program, default)?;
    front_end.program().ok_or(Stop::silent(REFUSED))?.build(level, settings).map_err(Stop::refuse)
}

/// Gives the messages too.
pub fn curry_with_goal(program: &ProgramFlags, default: DefaultGoal) -> Result<FrontEnd, Stop> {
    program.strategy.refuse_for_curry()?;
    let mut front_end = curry_files::load(&program.file, &program.folders)?;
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
