//! Holds the compiled code against the reference interpreter. `docs/verify.md` defines the comparison.
//!
//! Each goal is built three times, as `korma run` would build it, and each build is run within a bound
//! that follows from what the interpreter has needed. The stages on the way are checked for their form.

mod compare;
mod goals;
mod judge;
pub mod random;
mod report;
mod shrink;
mod well_formed;

use crate::link::Search;
use crate::name::Name;
use crate::optimise::Pass;
use crate::pipeline::{Front, Question};
use crate::reference::{Bounds, Outcome};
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

pub trait Prolog {
    fn run(&mut self, job: &Job) -> Result<Outcome, PrologFailure>;
}

pub struct Verifier<'a> {
    pub prolog: &'a mut dyn Prolog,
    pub passes: &'a [Pass],
    pub bounds: Bounds,
    pub search: Search,
}

impl Verifier<'_> {
    /// Gives each question's number and verdict to `receive`, until that returns false.
    pub fn judge_all(
        &mut self,
        front: &mut Front,
        questions: &[Question],
        mut receive: impl FnMut(usize, Verdict) -> bool,
    ) -> Result<(), String> {
        let batch = front.batch(questions, self.search);
        let mut judge = judge::Judge::new(self, batch);
        for index in 0..questions.len() {
            if !receive(index, judge.verdict(index)?) {
                break;
            }
        }
        Ok(())
    }

    /// A smaller goal of the same module that differs too, with its difference.
    pub fn shrink_goal(
        &mut self,
        front: &mut Front,
        goal: &str,
        difference: Difference,
    ) -> Result<(String, Difference), String> {
        self.shrink(front, (goal.into(), difference), |front, text| front.question(text).ok())
    }
}
