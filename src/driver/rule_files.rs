//! The commands for rule files that Curry has too: `build`, `run`, `check` and `explain`; and `analyze`.

use super::cli::{Program, Question, StrategyFlags};
use super::{Fallback, REFUSED, Stop, WRONG_USAGE, files, say};
use crate::link::{Reader, Settings};
use crate::pipeline::{Plan, Posed, RuleFile, Stage};
use crate::rewrite::Format;
use crate::strategies::{Method, Strategy};
use std::path::Path;

fn format(path: &Path) -> Option<Format> {
    Format::of_extension(path.extension()?.to_str()?)
}

pub(super) fn is_rule_file(path: &Path) -> bool {
    format(path).is_some()
}

/// Reports some messages, and stops if they leave no result.
fn reported<T>((result, messages): (Option<T>, String)) -> Result<T, Stop> {
    say(&messages);
    result.ok_or(Stop::silent(REFUSED))
}

pub(super) fn load(path: &Path) -> Result<RuleFile, Stop> {
    let wrong_usage = |message| Stop::new(WRONG_USAGE, message);
    let text = files::read_source(path).map_err(wrong_usage)?;
    let format = format(path).ok_or_else(|| {
        wrong_usage(format!("this command needs a .flp, .trs or .ari file, not {}", path.display()))
    })?;
    reported(RuleFile::read(text, &path.file_stem().unwrap_or_default().to_string_lossy(), format))
}

/// The file, and the method that the flags or else the file ask for.
pub(super) fn load_with(path: &Path, flags: &StrategyFlags) -> Result<(RuleFile, Method), Stop> {
    let file = load(path)?;
    let method = flags.method(Strategy::default_for(&file.system))?;
    Ok((file, method))
}

pub(super) fn pose(file: &mut RuleFile, goal: &str) -> Result<Posed, Stop> {
    reported(file.pose(goal))
}

/// Stops if the strategy refuses the rules, and warns if it may not suit them.
pub(super) fn admit(file: &mut RuleFile, strategy: Strategy) -> Result<(), Stop> {
    let refusal = strategy.refusal(&file.system, &mut file.supply);
    let verdict = refusal.is_none().then_some(());
    let departure = verdict.and_then(|()| strategy.departure(&file.system));
    let message = refusal.or_else(|| strategy.warning(&file.system, &mut file.supply));
    reported((verdict, file.render(departure.iter().chain(&message))))
}

fn prepare(
    file: &mut RuleFile,
    program: &Program,
    fallback: Fallback,
    strategy: Strategy,
) -> Result<Option<Posed>, Stop> {
    admit(file, strategy)?;
    let goal = match (program.eval.as_deref(), fallback) {
        (Some(goal), _) => Some(goal),
        (None, Fallback::Nothing) => None,
        (None, Fallback::MainIfAny) => file.main_goal(),
        (None, Fallback::Main) => Some(file.main_goal().ok_or_else(|| super::no_main(&program.file))?),
    };
    goal.map(|goal| pose(file, goal)).transpose()
}

pub(super) fn build(program: &Program, fallback: Fallback, settings: &Settings) -> Result<String, Stop> {
    let (mut file, method) = load_with(&program.file, &program.strategy)?;
    let goal = prepare(&mut file, program, fallback, method.strategy)?;
    Ok(file.build(
        goal.as_ref(),
        &Plan { method, level: program.level(), settings: *settings, reader: Reader::User },
    ))
}

pub(super) fn explain(program: &Program, names: &[String], stage: Stage) -> Result<(), Stop> {
    let (mut file, method) = load_with(&program.file, &program.strategy)?;
    let goal = prepare(&mut file, program, Fallback::Nothing, stage.strategy_for(method.strategy))?;
    let text = file.explain(names, goal.as_ref(), stage, method, program.level());
    files::print(&text.map_err(|message| Stop::new(WRONG_USAGE, message))?)
}

/// The classification is a message, so it goes to standard error.
pub(super) fn check(path: &Path, strategy: Option<Strategy>) -> Result<(), Stop> {
    let mut file = load(path)?;
    say(&format!("{}:\n{}", path.display(), file.classification()));
    strategy.map_or(Ok(()), |strategy| admit(&mut file, strategy))
}

pub(super) fn analyze(question: &Question) -> Result<(), Stop> {
    let mut file = load(&question.file)?;
    let goal = pose(&mut file, &question.eval)?;
    files::print(&file.analysis(&goal.query))
}
