//! Takes one goal through the interpreter and through each translation, and finds the stage to blame.

use super::compare::{Allowance, Comparison, Order, compare, is_exhausted};
use super::report::{Difference, Fault, Stage, Verdict};
use super::{Job, PrologFailure, Verifier, well_formed};
use crate::core::{self, Expr, Primitive, reachable};
use crate::link::{Search, Settings};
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

/// A fair search takes steps again, or copies what it has.
const FAIR_FACTOR: u64 = 20;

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
    Prolog(PrologFailure),
}

/// A goal, and what it should give.
struct Trial {
    index: usize,
    reference: Run,
    settings: Settings,
    /// Whether compiled code must come as far as the interpreter has.
    has_room: bool,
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

/// The Prolog predicates that a program can call and the interpreter cannot, but for those that count.
fn beyond_reference(program: &core::Program) -> Vec<Foreign> {
    let is_counting =
        |it: &Foreign| it.module.is_none() && trees::COUNTING_PRIMITIVES.contains(&it.predicate.as_str());
    let mut found = Vec::new();
    let mut note = |node: &Expr| match node {
        Expr::Primitive(Primitive::Foreign(foreign), ..)
            if !reference::can_run(*foreign) && !is_counting(foreign) =>
        {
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
            Err(Halt::Prolog(PrologFailure::Died(how))) => Ok(Verdict::Died(how)),
            Err(Halt::Prolog(PrologFailure::Unusable(reason))) => Err(reason),
        }
    }

    fn examine(&mut self, index: usize) -> Result<Verdict, Halt> {
        let mut trial = self.trial(index);
        let stages = self.stages(self.batch.goals[index].0.function)?;
        let (plain, optimised) = (&stages[0], &stages[stages.len() - 1]);
        let beyond = beyond_reference(plain);
        if let Some(external) = beyond.iter().find(|foreign| foreign.module.is_some()) {
            return Ok(Verdict::NotSimulated(external.predicate));
        }
        if let Ending::Needs(what) = trial.reference.outcome.ending {
            return Ok(Verdict::NotSimulated(what));
        }
        if trial.is_fair() && plain.functions.values().any(|it| it.body.calls_runtime("prim_trace")) {
            return Ok(Verdict::NotSimulated("trace under a fair search".into()));
        }
        let forbidden: Vec<Name> = beyond.iter().map(|foreign| foreign.predicate).collect();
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
            Err(halt @ Halt::Prolog(_)) => Err(halt),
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

    /// Where the interpreter loops, a fair search must still find the answers that come after the loop.
    fn trial(&self, index: usize) -> Trial {
        let (rules, goal, bounds) = (&self.batch.rules, &self.batch.goals[index].0, self.verifier.bounds);
        let search = Settings { search: self.verifier.search, ..Settings::default() }.search_for(goal);
        let settings = Settings { search, max_answers: Some(bounds.answers), ..Settings::default() };
        let reference = reference::run(rules, goal, bounds);
        let loops = reference.outcome.ending == Ending::OutOfSteps;
        let mut trial = Trial { index, reference, settings, has_room: !loops, textbook: None };
        if trial.is_fair() {
            trial.has_room = is_exhausted(&trial.reference.outcome);
            if loops && let Some(run) = reference::run_past_loops(rules, goal, bounds) {
                trial.settings.max_answers = Some(run.outcome.output.lines().count() as u64);
                (trial.reference, trial.has_room) = (run, true);
            }
        }
        trial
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
        let text = guarded(stage, || self.batch.link(trial.index, program, level, &trial.settings))?;
        Ok(Job { text, inferences: trial.inferences(), forbidden: Vec::new() })
    }

    /// Runs a build, and halts if it differs. Else returns its outcome, and whether that is conclusive.
    fn hold(
        &mut self,
        trial: &Trial,
        job: &Job,
        stage: Stage,
        may_reorder: bool,
    ) -> Result<(Outcome, bool), Halt> {
        let found = self.verifier.prolog.run(job).map_err(Halt::Prolog)?;
        let against = |witness, expected: &Outcome, order| match compare(
            expected,
            &found,
            Allowance { order, had_room: trial.has_room },
        ) {
            Comparison::Different => {
                let fault = Fault::Outcomes { witness, expected: expected.clone(), found: found.clone() };
                Err(Halt::Differs(Difference { stage, fault }.into()))
            }
            comparison => Ok(comparison == Comparison::Same),
        };
        let Run { outcome, has_raced, .. } = &trial.reference;
        let order = match trial.is_fair() {
            _ if may_reorder || *has_raced => Order::Open,
            true => Order::Fair,
            false => Order::Same,
        };
        let agrees = against("the reference interpreter", outcome, order)?;
        if let Some(textbook) = &trial.textbook {
            against("-O0", textbook, Order::Same)?;
        }
        Ok((found, agrees))
    }
}

impl Trial {
    fn is_fair(&self) -> bool {
        self.settings.search != Search::DepthFirst
    }

    fn inferences(&self) -> u64 {
        let steps = self.reference.steps;
        match (self.has_room, self.is_fair()) {
            (true, true) => (steps * ROOM_PER_STEP + SPARE_ROOM) * FAIR_FACTOR,
            (true, false) => steps * ROOM_PER_STEP + SPARE_ROOM,
            (false, true) => steps * FAIR_FACTOR,
            (false, false) => steps,
        }
    }
}
