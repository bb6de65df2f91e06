//! Random well-typed programs, each a module with a `main` that depends on its seed alone.
//!
//! A program draws the [`Feature`]s that it may use, since the optimiser treats a program without free
//! variables, say, quite differently. Its functions get their left sides from [`functions`] and their right
//! sides from the table in [`forms`]. Recursion is on a smaller argument, so most programs end.

mod expressions;
mod form;
mod forms;
mod functions;
mod preamble;
mod types;

use super::report::{Fault, Stage};
use super::{Difference, Verdict, Verifier};
use crate::pipeline::FrontEnd;
use expressions::Generator;
use fastrand::Rng;
use preamble::{IMPORTS, PARAGRAPHS};
use std::ops::Range;

/// How many programs share one check and one translation of the library.
pub const BATCH: u64 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feature {
    /// Missing rules, `failed`, errors and loops.
    Failure,
    Floats,
    Text,
    Records,
    /// Values that are defined by themselves.
    Knots,
    Actions,
    References,
    Choice,
    Free,
    Concurrency,
    FunctionalPatterns,
    Sets,
    /// `allValues` and search trees.
    Searches,
}

impl Feature {
    fn draw(random: &mut Rng) -> Vec<Feature> {
        use Feature::*;
        let mut features = Vec::new();
        let mut draw = |chances: &[(Feature, u8)], percent: u8| {
            if random.u8(..100) < percent {
                features.extend(chances.iter().filter(|it| random.u8(..100) < it.1).map(|it| it.0));
            }
        };
        draw(&[(Failure, 45), (Floats, 25), (Text, 20), (Records, 20), (Knots, 35)], 100);
        draw(&[(Actions, 100), (References, 70)], 22);
        let logic = [(Choice, 60), (Free, 56), (Concurrency, 30), (FunctionalPatterns, 20)];
        draw(&[&logic[..], &[(Sets, 15), (Searches, 25)]].concat(), 68);
        features
    }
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
    IMPORTS.iter().chain(PARAGRAPHS).rfold(own, |text, (words, paragraph)| match is_used(words, &text) {
        true => format!("{paragraph}\n\n{text}"),
        false => text,
    })
}

fn library() -> FrontEnd {
    FrontEnd::of_text("Library", &IMPORTS.iter().map(|import| import.1).collect::<Vec<_>>().join("\n"))
}

impl Verifier<'_> {
    pub fn judge_random(&mut self, seeds: Range<u64>) -> Result<Vec<(u64, Verdict)>, String> {
        let (mut front_end, mut verdicts) = (library(), Vec::new());
        let (mut accepted, mut goals) = (Vec::new(), Vec::new());
        for seed in seeds {
            match front_end.checked_main(&module_name(seed), &program(seed)) {
                Ok(goal) => {
                    accepted.push(seed);
                    goals.push(goal);
                }
                Err(messages) => {
                    let difference = Difference { stage: Stage::FrontEnd, fault: Fault::Refused(messages) };
                    verdicts.push((seed, Verdict::Differ(difference)));
                }
            }
        }
        self.judge_all(&mut front_end, &goals, |index, verdict| {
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
        self.shrink(&mut library(), (program(seed), difference), |front_end, text| {
            attempts += 1;
            front_end.checked_main(&format!("Attempt{attempts}"), text).ok()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::verify::reference::{self, Bounds, Ending, Outcome};

    #[test]
    fn about_half_the_programs_finish_and_every_ending_occurs() {
        let mut front_end = library();
        let goal = |seed| front_end.checked_main(&module_name(seed), &program(seed)).unwrap();
        let goals: Vec<_> = (1..=200).map(goal).collect();
        let whole = front_end.program_with(&goals);
        let run =
            |(goal, _): &(_, _)| reference::run(&whole.rules, goal, Bounds { steps: 10_000, answers: 20 });
        let outcomes: Vec<Outcome> = whole.goals.iter().map(|goal| run(goal).outcome).collect();
        let count = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|it| test(it)).count();
        let counts = [
            count(|it| it.ending == Ending::Finished),
            count(|it| it.output.lines().count() > 1),
            count(|it| it.ending == Ending::NoValue),
            count(|it| it.ending == Ending::Suspended),
            count(|it| matches!(it.ending, Ending::Error(..))),
        ];
        assert!(counts[0] > 90 && counts[1] > 30 && !counts.contains(&0), "{counts:?}");
    }

    #[test]
    fn a_third_of_the_goals_have_free_variables() {
        let declares = |main: &str| main.split(" in ").next().unwrap().contains(" free");
        let count =
            (1..=600).filter(|&seed| declares(program(seed).split("main = ").nth(1).unwrap())).count();
        assert!(count >= 200, "{count}");
    }

    #[test]
    fn every_form_is_used() {
        let mut unused: Vec<_> =
            forms::FORMS.iter().flat_map(|it| it.1).chain(forms::LEAVES).map(|form| form.2).collect();
        for mut generator in (1..=4000).map(Generator::new) {
            generator.definitions();
            unused.retain(|form| !generator.chosen.contains(form));
        }
        assert_eq!(unused, [""; 0]);
    }
}
