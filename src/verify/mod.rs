//! The check that a translation is right: goals or seeds go in, and a verdict on each comes out.
//!
//! Each goal is run by the [`reference`] interpreter and built three times, as `korma run` would build it.
//! Each build is run within a bound that follows from what the interpreter has needed, and the stages on
//! the way are checked for their form. `docs/verify.md` defines the comparison. Nothing here knows how
//! Prolog is started, and the interpreter knows no stage after `ir::rules`.

mod compare;
mod cost;
mod goals;
mod judge;
pub mod random;
pub mod reference;
mod report;
mod shrink;
mod well_formed;

use crate::backend::link::Search;
use crate::middle::optimise::Pass;
use crate::pipeline::{CheckedGoal, FrontEnd};
use crate::support::name::Name;
use crate::verify::reference::{Bounds, Outcome};
pub use goals::goals_from_types;
pub use report::{Difference, Tally, Verdict};

/// A built program, and how far it may run.
pub struct Job {
    pub text: String,
    pub inferences: u64,
    /// The runtime's predicates that it must not call, because they reach beyond the process.
    pub forbidden: Vec<Name>,
}

/// Why a job has no outcome.
pub enum PrologFailure {
    /// No Prolog can be had, for this reason.
    Unusable(String),
    /// The process has ended in the middle of the job, in this way.
    Died(String),
}

pub struct Execution {
    pub outcome: Outcome,
    pub inferences: u64,
}

pub trait Prolog {
    fn run(&mut self, job: &Job) -> Result<Execution, PrologFailure>;
}

pub struct Verifier<'a> {
    pub prolog: &'a mut dyn Prolog,
    pub passes: &'a [Pass],
    pub bounds: Bounds,
    pub search: Search,
    /// Whether optimised code must also assert its facts, and be not much larger or slower than that of `-O0`.
    pub is_thorough: bool,
}

impl Verifier<'_> {
    /// Gives each goal's number and verdict to `receive`, until that returns false.
    pub fn judge_all(
        &mut self,
        front_end: &mut FrontEnd,
        goals: &[CheckedGoal],
        mut receive: impl FnMut(usize, Verdict) -> bool,
    ) -> Result<(), String> {
        let mut judge = judge::Judge::new(self, front_end.program_with(goals));
        for index in 0..goals.len() {
            if !receive(index, judge.verdict(index)?) {
                break;
            }
        }
        Ok(())
    }

    /// A smaller goal of the same module that differs too, with its difference.
    pub fn shrink_goal(
        &mut self,
        front_end: &mut FrontEnd,
        goal: &str,
        difference: Difference,
    ) -> Result<(String, Difference), String> {
        self.shrink(front_end, (goal.into(), difference), |front_end, text| front_end.checked_goal(text).ok())
    }
}
