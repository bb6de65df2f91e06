//! Verdicts, and their words.

use crate::support::diagnostic::count;
use crate::support::name::Name;
use crate::verify::reference::{Ending, Outcome};
use std::fmt;

/// A report shows this many lines of an output, from just before its first difference.
const MOST_LINES: usize = 12;

#[derive(Debug)]
pub enum Verdict {
    Agree,
    Differ(Difference),
    /// With the way in which the interpreter has ended.
    BoundReached(Ending),
    NotSimulated(Name),
    /// With the way in which `swipl` has ended.
    Died(String),
}

#[derive(Debug)]
pub struct Difference {
    /// The first one after which it appears.
    pub(super) stage: Stage,
    pub(super) fault: Fault,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    FrontEnd,
    Trees,
    Textbook,
    Uniform,
    Pass(&'static str),
    Optimised,
    /// The build that asserts its facts and tries all strict code.
    Facts,
}

#[derive(Debug)]
pub(super) enum Fault {
    Outcomes {
        witness: &'static str,
        expected: Outcome,
        found: Outcome,
    },
    Malformed(String),
    Panic,
    /// In what way optimised code is worse than that of `-O0`.
    Cost(String),
    /// The messages about a program that should be well typed.
    Refused(String),
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub agree: usize,
    pub differ: usize,
    pub bound_reached: usize,
    pub not_simulated: usize,
    pub died: usize,
}

impl Tally {
    pub fn add(&mut self, verdict: &Verdict) {
        *match verdict {
            Verdict::Agree => &mut self.agree,
            Verdict::Differ(_) => &mut self.differ,
            Verdict::BoundReached(_) => &mut self.bound_reached,
            Verdict::NotSimulated(_) => &mut self.not_simulated,
            Verdict::Died(_) => &mut self.died,
        } += 1;
    }

    pub fn line(self, noun: &str) -> String {
        let Tally { agree, differ, bound_reached, not_simulated, died } = self;
        let all = count(agree + differ + bound_reached + not_simulated + died, noun);
        let died = if died > 0 { format!(", swipl died on {died}") } else { String::new() };
        format!(
            "{all}: {agree} agree, {differ} differ, {bound_reached} bound reached, {not_simulated} not simulated{died}\n"
        )
    }
}

impl Verdict {
    pub fn line(&self, subject: &str) -> String {
        match self {
            Verdict::Agree => format!("agree: {subject}\n"),
            Verdict::Differ(_) => format!("differ: {subject}\n"),
            Verdict::BoundReached(Ending::EnoughAnswers) => format!("bound reached (--max): {subject}\n"),
            Verdict::BoundReached(Ending::OutOfSteps) => format!("bound reached (--steps): {subject}\n"),
            Verdict::BoundReached(_) => format!("bound reached (in Prolog): {subject}\n"),
            Verdict::NotSimulated(what) => format!("not simulated ({what}): {subject}\n"),
            Verdict::Died(how) => format!("swipl died ({how}): {subject}\n"),
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Stage::FrontEnd => f.write_str("the front end"),
            Stage::Trees => f.write_str("the definitional trees"),
            Stage::Textbook => f.write_str("the textbook translation (-O0), or in the runtime"),
            Stage::Uniform => f.write_str("the uniform scheme (-O0 --scheme uniform)"),
            Stage::Pass(name) => write!(f, "the optimiser's pass `{name}`"),
            Stage::Optimised => f.write_str("the optimising back end"),
            Stage::Facts => f.write_str("the facts, or the strict code, of the optimising back end"),
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const KINDS: [&str; 5] = ["i/o error", "user error", "fail error", "nondet error", "error"];
        match self {
            Ending::Finished => f.write_str("no more answers"),
            Ending::NoValue => f.write_str("no value"),
            Ending::Suspended => f.write_str("suspended"),
            Ending::Error(kind, text) => {
                write!(f, "{}: {text}", KINDS.get(*kind).unwrap_or(&"Prolog exception"))
            }
            Ending::EnoughAnswers => f.write_str("stopped at the bound on answers"),
            Ending::OutOfSteps => f.write_str("still running at the bound on steps"),
            Ending::Needs(what) => write!(f, "stopped where it needs {what}"),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "  it first appears after {}", self.stage)?;
        match &self.fault {
            Fault::Malformed(text) => writeln!(f, "  the program is not well formed: {text}"),
            Fault::Refused(messages) => write!(f, "  the program is refused:\n{messages}"),
            Fault::Cost(excess) => writeln!(f, "  the optimised code costs too much: {excess}"),
            Fault::Panic => writeln!(f, "  the compiler stops there with a fault"),
            Fault::Outcomes { witness, expected, found } => {
                let common = expected.output.lines().zip(found.output.lines()).take_while(|(a, b)| a == b);
                let skipped = common.count().saturating_sub(MOST_LINES / 2);
                write_outcome(f, witness, expected, skipped)?;
                write_outcome(f, "the compiled code", found, skipped)
            }
        }
    }
}

fn write_outcome(f: &mut fmt::Formatter, source: &str, outcome: &Outcome, skipped: usize) -> fmt::Result {
    writeln!(f, "  {source} gives")?;
    let mut lines = outcome.output.lines().skip(skipped);
    let mut shown: Vec<&str> = (skipped > 0).then_some("...").into_iter().collect();
    shown.extend(lines.by_ref().take(MOST_LINES));
    shown.extend(lines.next().map(|_| "..."));
    shown.iter().try_for_each(|line| writeln!(f, "    {line}"))?;
    writeln!(f, "    ({})", outcome.ending)
}
