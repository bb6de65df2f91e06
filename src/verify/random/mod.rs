//! Random well-typed programs, each a module with a `main` that depends on its seed alone.
//!
//! A program draws the [`Feature`]s that it may use, since the optimiser treats a program without free
//! variables, say, quite differently. Its functions get their left sides from [`functions`] and their right
//! sides from the table in [`forms`]. Recursion is on a smaller argument, so most programs end.

mod expressions;
mod forms;
mod functions;
mod types;

use super::report::{Fault, Stage};
use super::{Difference, Verdict, Verifier};
use crate::pipeline::Front;
use expressions::Generator;
use std::ops::Range;

/// How many programs share one check and one translation of the library.
pub const BATCH: u64 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feature {
    Plain,
    /// Missing rules, `failed`, errors and loops.
    Failure,
    Choice,
    Free,
    Concurrency,
    FunctionalPatterns,
    Sets,
    Actions,
}

pub fn module_name(seed: u64) -> String {
    format!("Random{seed}")
}

pub fn program(seed: u64) -> String {
    let own = Generator::new(seed).definitions();
    let is_used = |words: &str, text: &str| {
        text.split(|c: char| !c.is_alphanumeric()).any(|word| words.split(' ').any(|it| it == word))
    };
    // A paragraph of the preamble uses only those before it.
    forms::PREAMBLE.iter().rfold(own, |text, (words, paragraph)| match is_used(words, &text) {
        true => format!("{paragraph}\n\n{text}"),
        false => text,
    })
}

fn library() -> Front {
    Front::of_text("Library", forms::PREAMBLE[0].1)
}

impl Verifier<'_> {
    pub fn judge_random(&mut self, seeds: Range<u64>) -> Result<Vec<(u64, Verdict)>, String> {
        let (mut front, mut verdicts) = (library(), Vec::new());
        let (mut accepted, mut questions) = (Vec::new(), Vec::new());
        for seed in seeds {
            match front.question_with(&module_name(seed), &program(seed)) {
                Ok(question) => {
                    accepted.push(seed);
                    questions.push(question);
                }
                Err(messages) => {
                    let difference = Difference { stage: Stage::Front, fault: Fault::Refused(messages) };
                    verdicts.push((seed, Verdict::Differ(difference)));
                }
            }
        }
        self.judge_all(&mut front, &questions, |index, verdict| {
            verdicts.push((accepted[index], verdict));
            true
        })?;
        verdicts.sort_by_key(|(seed, _)| *seed);
        Ok(verdicts)
    }

    /// The text of a smaller program that differs too, with its difference.
    pub fn shrink_random(
        &mut self,
        seed: u64,
        difference: Difference,
    ) -> Result<(String, Difference), String> {
        if let Fault::Refused(_) = difference.fault {
            return Ok((program(seed), difference));
        }
        let mut attempts = 0;
        self.shrink(&mut library(), (program(seed), difference), |front, text| {
            attempts += 1;
            front.question_with(&format!("Attempt{attempts}"), text).ok()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::{self, Bounds, Ending, Outcome};

    #[test]
    fn most_programs_have_answers_and_every_ending_occurs() {
        let mut front = library();
        let question = |seed| front.question_with(&module_name(seed), &program(seed)).unwrap();
        let questions: Vec<_> = (1..=200).map(question).collect();
        let batch = front.batch(&questions);
        let run =
            |(goal, _): &(_, _)| reference::run(&batch.rules, goal, Bounds { steps: 10_000, answers: 20 });
        let outcomes: Vec<Outcome> = batch.goals.iter().map(|goal| run(goal).outcome).collect();
        let count = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|it| test(it)).count();
        let counts = [
            count(|it| it.ending == Ending::Finished),
            count(|it| it.output.lines().count() > 1),
            count(|it| it.ending == Ending::NoValue),
            count(|it| it.ending == Ending::Suspended),
            count(|it| matches!(it.ending, Ending::Error(..))),
        ];
        assert!(counts[0] > 120 && counts[1] > 30 && !counts.contains(&0), "{counts:?}");
    }
}
