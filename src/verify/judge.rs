//! Takes one goal through the interpreter and through each translation, and finds the stage to blame.

use super::compare::{Allowance, Comparison, compare};
use super::report::{Difference, Fault, Stage, Verdict};
use super::{Job, Verifier, well_formed};
use crate::core::{self, Expr, Primitive, reachable};
use crate::link::Settings;
use crate::name::{Global, Name, Set};
use crate::pipeline::{Batch, Level};
use crate::reference::{self, Ending, Outcome, Run};
use crate::rules::Foreign;
use crate::trees;
use crate::uniform::{self, Scheme};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Where the interpreter has ended, compiled code may take so many inferences for each of its steps,
/// and so many more, before it counts as not ending.
const ROOM_PER_STEP: u64 = 100;
const SPARE_ROOM: u64 = 1_000_000;

const SIMPLE: Level = Level::Textbook(Scheme::SimpleUniform);

pub(super) struct Judge<'v, 'a, 'f> {
    verifier: &'v mut Verifier<'a>,
    batch: Batch<'f>,
    /// The functions whose trees have passed their check.
    checked: Set<Global>,
}

/// Why a goal is not taken further.
enum Halt {
    Differs(Box<Difference>),
    NoProlog(String),
}

/// A goal, and what it should give.
struct Trial {
    index: usize,
    reference: Run,
    /// What `-O0` gives, once that is known.
    textbook: Option<Outcome>,
}

fn malformed(stage: Stage) -> impl FnOnce(String) -> Halt {
    move |text| Halt::Differs(Difference { stage, fault: Fault::Malformed(text) }.into())
}

/// A panic in a stage is a fault like any other, which is worth shrinking.
fn guarded<T>(stage: Stage, work: impl FnOnce() -> T) -> Result<T, Halt> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| Halt::Differs(Difference { stage, fault: Fault::Panic }.into()))
}

/// The Prolog predicates that a program can call and the interpreter cannot.
fn beyond_reference(program: &core::Program) -> Vec<Foreign> {
    let mut found = Vec::new();
    let mut note = |node: &Expr| match node {
        Expr::Primitive(Primitive::Foreign(foreign), ..) if !reference::can_run(*foreign) => {
            found.push(*foreign)
        }
        _ => {}
    };
    program.functions.values().for_each(|function| function.body.walk(&mut note));
    found
}

impl<'v, 'a, 'f> Judge<'v, 'a, 'f> {
    pub fn new(verifier: &'v mut Verifier<'a>, batch: Batch<'f>) -> Self {
        Judge { verifier, batch, checked: Set::default() }
    }

    pub fn verdict(&mut self, index: usize) -> Result<Verdict, String> {
        match self.examine(index) {
            Ok(verdict) => Ok(verdict),
            Err(Halt::Differs(difference)) => Ok(Verdict::Differ(*difference)),
            Err(Halt::NoProlog(reason)) => Err(reason),
        }
    }

    fn examine(&mut self, index: usize) -> Result<Verdict, Halt> {
        let goal = &self.batch.goals[index].0;
        let (root, reference) =
            (goal.function, reference::run(&self.batch.rules, goal, self.verifier.bounds));
        let stages = self.stages(root)?;
        let (plain, optimised) = (&stages[0], &stages[stages.len() - 1]);
        let beyond = beyond_reference(plain);
        if let Some(external) = beyond.iter().find(|foreign| foreign.module.is_some()) {
            return Ok(Verdict::NotSimulated(external.predicate));
        }
        if let Ending::Needs(what) = reference.outcome.ending {
            return Ok(Verdict::NotSimulated(what));
        }
        let forbidden: Vec<Name> = beyond.iter().map(|foreign| foreign.predicate).collect();
        let mut trial = Trial { index, reference, textbook: None };
        let job = |this: &mut Self, trial: &Trial, program, level, stage| {
            Ok::<_, Halt>(Job { forbidden: forbidden.clone(), ..this.job(trial, program, level, stage)? })
        };

        let simple = job(self, &trial, plain, SIMPLE, Stage::Textbook)?;
        let (textbook, mut agrees) = self.hold(&trial, &simple, Stage::Textbook, false)?;
        let merged = job(self, &trial, plain, Level::Textbook(Scheme::Uniform), Stage::Uniform)?;
        if merged.text != simple.text {
            agrees &= self.hold(&trial, &merged, Stage::Uniform, uniform::is_harmless(plain))?.1;
        }
        trial.textbook = Some(textbook);
        let tuned = job(self, &trial, optimised, Level::Tuned, Stage::Tuned)?;
        match self.hold(&trial, &tuned, Stage::Tuned, false) {
            Ok((_, true)) if agrees => Ok(Verdict::Agree),
            Ok(_) => Ok(Verdict::BoundReached(trial.reference.outcome.ending)),
            Err(halt) => {
                for (pass, program) in self.verifier.passes.iter().zip(&stages[1..]) {
                    let stage = Stage::Pass(pass.name);
                    let after = job(self, &trial, program, SIMPLE, stage)?;
                    self.hold(&trial, &after, stage, false)?;
                }
                Err(halt)
            }
        }
    }

    /// The goal's core at first, and after each pass. All have passed their checks.
    fn stages(&mut self, root: Global) -> Result<Vec<core::Program>, Halt> {
        let Batch { rules, core: whole, supply, .. } = &mut self.batch;
        let functions = reachable(&[root], |name| whole.functions[&name].clone());
        for name in functions.keys().filter(|name| self.checked.insert(**name)) {
            let checked = rules.functions.get(name).map_or(Ok(()), |function| trees::check(function, supply));
            checked.map_err(|fault| format!("in {name}, {fault}")).map_err(malformed(Stage::Trees))?;
        }
        let mut stages = vec![core::Program { functions, catalog: whole.catalog.clone() }];
        well_formed::check(&stages[0], &[root]).map_err(malformed(Stage::Trees))?;
        for (done, pass) in self.verifier.passes.iter().enumerate() {
            let (stage, before) = (Stage::Pass(pass.name), if done == 0 { &*whole } else { &stages[done] });
            let after = guarded(stage, || (pass.run)(before, &[root], supply))?;
            well_formed::check(&after, &[root]).map_err(malformed(stage))?;
            stages.push(after);
        }
        Ok(stages)
    }

    fn job(
        &mut self,
        trial: &Trial,
        program: &core::Program,
        level: Level,
        stage: Stage,
    ) -> Result<Job, Halt> {
        if let Level::Textbook(scheme) = level {
            let uniform = guarded(stage, || uniform::from_core(program, scheme, self.batch.supply))?;
            uniform::check(&uniform, scheme).map_err(malformed(stage))?;
        }
        let settings = Settings { max_answers: Some(self.verifier.bounds.answers), ..Settings::default() };
        let text = guarded(stage, || self.batch.link(trial.index, program, level, &settings))?;
        let steps = trial.reference.steps;
        let inferences = if trial.had_room() { steps * ROOM_PER_STEP + SPARE_ROOM } else { steps };
        Ok(Job { text, inferences, forbidden: Vec::new() })
    }

    /// Runs a build, and halts if it differs. Else returns its outcome, and whether that is conclusive.
    fn hold(
        &mut self,
        trial: &Trial,
        job: &Job,
        stage: Stage,
        may_reorder: bool,
    ) -> Result<(Outcome, bool), Halt> {
        let found = self.verifier.prolog.run(job).map_err(Halt::NoProlog)?;
        let against = |witness, expected: &Outcome, is_order_open| match compare(
            expected,
            &found,
            Allowance { is_order_open, had_room: trial.had_room() },
        ) {
            Comparison::Different => {
                let fault = Fault::Outcomes { witness, expected: expected.clone(), found: found.clone() };
                Err(Halt::Differs(Difference { stage, fault }.into()))
            }
            comparison => Ok(comparison == Comparison::Same),
        };
        let Run { outcome, has_raced, .. } = &trial.reference;
        let agrees = against("the reference interpreter", outcome, may_reorder || *has_raced)?;
        if let Some(textbook) = &trial.textbook {
            against("-O0", textbook, false)?;
        }
        Ok((found, agrees))
    }
}

impl Trial {
    fn had_room(&self) -> bool {
        self.reference.outcome.ending != Ending::OutOfSteps
    }
}
