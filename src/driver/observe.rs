//! Observes a search, for `--trace` and `--tree`.

use super::files;
use super::flags::TreeFlags;
use super::stop::Stop;
use super::swipl::{Captured, Ending, Swipl};
use crate::backend::link::{Audience, Settings};
use crate::pipeline::{Level, ParsedGoal, Plan, Program, RuleFile};
use crate::rule_file::strategies::Method;
use crate::support::search_tree::{self, Event, Kind, Tree};
use crate::verify::reference::{self, Bounds};
use std::path::Path;

/// Unless a depth is named, a tree is drawn to the greatest one at which it stays within these.
const MOST_LEVELS: usize = 30;
const MOST_EVENTS: usize = 60;
const MOST_LEAVES: usize = 16;
/// The same for Curry, where a run of steps is one node.
const MOST_STEPS: usize = 2000;

/// With a named depth, the rest is cut off after so many events.
const MOST_EVENTS_AT_ALL: usize = 2000;
const SECONDS: f64 = 10.0;

fn event(line: &str) -> Option<Event> {
    let fields: Vec<&str> = line.split('\t').collect();
    let kind = match fields[..] {
        ["step", _, term, rule, bindings] => {
            Kind::Step { term: term.into(), rule: rule.into(), bindings: bindings.into() }
        }
        ["answer", _, line] => Kind::Answer(line.into()),
        ["suspends", ..] => Kind::Suspension,
        ["cut", ..] => Kind::CutOff,
        _ => return None,
    };
    Some(Event { depth: fields.get(1)?.parse().ok()?, kind })
}

fn events(lines: &[String]) -> Vec<Event> {
    lines.iter().filter_map(|line| event(line)).collect()
}

/// A goal of a rule file under one strategy.
pub struct Observation<'a> {
    pub file: &'a mut RuleFile,
    pub goal: &'a ParsedGoal,
    pub method: Method,
    pub swipl: &'a Swipl,
}

impl Observation<'_> {
    fn run(&mut self, audience: Audience, settings: Settings) -> Result<Captured, Stop> {
        let settings = Settings { seconds: Some(SECONDS), ..settings };
        let plan = Plan { method: self.method, level: Level::Optimised, settings, audience };
        self.swipl
            .capture(&self.file.build(Some(self.goal), &plan), &Settings { max_answers: None, ..settings })
    }

    /// The derivations as text, and why they end.
    pub fn trace(&mut self, bounds: Bounds) -> Result<(String, Ending), Stop> {
        let settings =
            Settings { max_answers: Some(bounds.answers), steps: Some(bounds.steps), ..Settings::default() };
        let run = self.run(Audience::Trace, settings)?;
        let events = events(&run.lines);
        let answers = events.iter().filter(|it| matches!(it.kind, Kind::Answer(_))).count() as u64;
        let ending = if answers == bounds.answers { Ending::AnswerLimit } else { run.ending };
        Ok((search_tree::derivations(&self.goal.text, &events, ending.is_natural()), ending))
    }

    pub fn tree(&mut self, flags: &TreeFlags) -> Result<Tree, Stop> {
        let audience = match flags.tree_depth.map(usize::from) {
            Some(depth) => Audience::Trees { first: depth, last: depth, nodes: MOST_EVENTS_AT_ALL },
            None => Audience::Trees { first: 1, last: MOST_LEVELS, nodes: MOST_EVENTS },
        };
        let run = self.run(audience, Settings::default())?;
        let mut rounds: Vec<&[String]> = run.lines.split(|line| line == "round").skip(1).collect();
        let mut has_ended = run.ending.is_natural() && run.lines.last().is_none_or(|last| last != "overflow");
        if !has_ended && rounds.len() > 1 {
            (_, has_ended) = (rounds.pop(), true);
        }
        Ok(Tree::of(&self.goal.text, &events(rounds.pop().unwrap_or_default()), has_ended))
    }
}

/// The tree of the program's first goal, as the reference interpreter finds it.
pub fn curry_tree(program: &Program, flags: &TreeFlags) -> Result<Tree, Stop> {
    let (goal, text) = program.goals.first().ok_or_else(|| Stop::usage("--tree needs a goal"))?;
    let bounds = Bounds { steps: 200_000, answers: MOST_EVENTS_AT_ALL as u64 };
    let draw = |depth| {
        let trace = reference::trace(&program.rules, goal, bounds, Some(depth), program.sources);
        if let reference::Ending::Needs(_) = trace.ending {
            return Err(Stop::usage(format!("--tree cannot follow this goal: {}", trace.ending)));
        }
        let has_ended = matches!(
            trace.ending,
            reference::Ending::Finished | reference::Ending::NoValue | reference::Ending::Suspended
        );
        let mut tree = Tree::of(text, &trace.events, has_ended);
        if let reference::Ending::Error(_, message) = &trace.ending {
            tree.end_in_error(message);
        }
        if tree.height() > MOST_LEVELS / 2 {
            tree.merge_runs();
        }
        Ok((tree, has_ended && trace.events.iter().any(|it| it.kind == Kind::CutOff)))
    };
    if let Some(depth) = flags.tree_depth {
        return Ok(draw(depth.into())?.0);
    }
    let (mut depth, (mut tree, mut goes_on)) = (1, draw(1)?);
    while goes_on && depth < MOST_STEPS {
        depth += 1 + depth / 8;
        let deeper = draw(depth)?;
        if deeper.0.leaves() > MOST_LEAVES || deeper.0.height() > MOST_LEVELS {
            break;
        }
        (tree, goes_on) = deeper;
    }
    Ok(tree)
}

/// Each tree has a title. The path's extension says the format.
pub fn write_picture(path: &Path, trees: &[(String, Tree)], source: &Path) -> Result<(), Stop> {
    let draw =
        if path.extension().is_some_and(|it| it == "dot") { search_tree::dot } else { search_tree::svg };
    files::write_output(path, draw(trees).as_bytes(), false, source)
}
