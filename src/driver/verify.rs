//! `korma verify`: its flags, and its report on standard output.

mod session;
#[cfg(test)]
mod tests;

use super::cli::{Folders, SearchName, StrategyFlags};
use super::rule_files::is_rule_file;
use super::swipl::Swipl;
use super::verify_rules;
use super::{LIMIT_REACHED, REFUSED, Stop, WRONG_USAGE, files, load, refuse, say};
use crate::link::Search;
use crate::optimise::PASSES;
use crate::pipeline::{Front, Question};
use crate::reference::{self, Bounds, Ending};
use crate::verify::{Difference, Tally, Verdict, Verifier, goals_from_types, random};
use clap::{Args, value_parser};
use session::Session;
use std::path::{Path, PathBuf};

/// A fault usually shows in many goals, and shrinking takes seconds.
const MOST_SHRUNK_GOALS: usize = 3;
const MOST_FAULTS: usize = 10;

#[derive(Args)]
pub struct Flags {
    /// The program
    #[arg(required_unless_present = "random")]
    pub file: Option<PathBuf>,
    /// The goal [default: goals made from the type of each exported function]
    #[arg(short, long = "eval", value_name = "GOAL", allow_hyphen_values = true)]
    pub eval: Option<String>,
    #[command(flatten)]
    pub folders: Folders,
    #[command(flatten)]
    pub strategy: StrategyFlags,
    /// The search whose code is verified [default: dfs; for a rule file, bfs too where that does not end]
    #[arg(long, value_enum, conflicts_with = "trace")]
    pub search: Option<SearchName>,
    /// Print the goal's narrowing derivations instead
    #[arg(long, requires = "eval")]
    pub trace: bool,
    /// List the goals that agree too
    #[arg(long)]
    pub all: bool,
    /// The number of goals for each function
    #[arg(long, value_name = "N", default_value = "8", value_parser = value_parser!(u16).range(1..))]
    pub goals: u16,
    /// Where the made goals or programs come from
    #[arg(long, value_name = "N", default_value = "1")]
    pub seed: u32,
    /// The bound on answers
    #[arg(long, value_name = "N", default_value = "50", value_parser = value_parser!(u64).range(1..))]
    pub max: u64,
    /// The bound on the interpreter's steps [default: 5000000 with -e, 2000 with --trace, else 100000]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=50_000_000))]
    pub steps: Option<u64>,
    /// Verify N random programs instead of a file, one for each seed from --seed on
    #[arg(long, value_name = "N", conflicts_with_all = ["file", "eval"])]
    pub random: Option<u32>,
    /// With --random, the folder for the programs that differ
    #[arg(long, value_name = "DIR", default_value = ".", requires = "random")]
    pub keep: PathBuf,
    /// The Prolog to use [default: the swipl on PATH]
    #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
    pub swipl: Option<PathBuf>,
}

impl Flags {
    fn bounds(&self) -> Bounds {
        let usual = match (self.trace, &self.eval) {
            (true, _) => 2000,
            (false, Some(_)) => 5_000_000,
            (false, None) => 100_000,
        };
        Bounds { steps: self.steps.unwrap_or(usual), answers: self.max }
    }

    /// Exits with status 1 if `work` counts a difference, and else with 2 if `swipl` has died.
    fn verifying(
        &self,
        noun: &str,
        work: impl FnOnce(&mut Verifier) -> Result<Tally, Stop>,
    ) -> Result<(), Stop> {
        let mut session = Session::new(Swipl::find(self.swipl.clone())?);
        let (bounds, search) = (self.bounds(), self.search.map(Search::from).unwrap_or_default());
        let tally = work(&mut Verifier { prolog: &mut session, passes: PASSES, bounds, search })?;
        files::print(&tally.line(noun))?;
        match tally {
            Tally { differ: 1.., .. } => Err(Stop::silent(REFUSED)),
            Tally { died: 1.., .. } => Err(no_prolog("swipl has died, so not all could be verified".into())),
            _ => Ok(()),
        }
    }
}

pub(super) fn execute(flags: &Flags) -> Result<(), Stop> {
    match &flags.file {
        Some(file) if is_rule_file(file) => verify_rules::execute(file, flags),
        Some(file) => flags.strategy.refuse_for_curry().and_then(|()| curry_file(file, flags)),
        None => flags.verifying("program", |verifier| random_programs(verifier, flags)),
    }
}

fn no_prolog(reason: String) -> Stop {
    Stop::new(WRONG_USAGE, reason)
}

fn curry_file(file: &Path, flags: &Flags) -> Result<(), Stop> {
    let mut front = load(file, &flags.folders)?;
    say(&front.messages());
    if front.has_errors() {
        return Err(Stop::silent(REFUSED));
    }
    let (texts, questions): (Vec<String>, Vec<Question>) = match &flags.eval {
        Some(goal) => (vec![goal.clone()], vec![front.question(goal).map_err(refuse)?]),
        None => goals_from_types(&mut front, flags.goals.into(), flags.seed.into()).into_iter().unzip(),
    };
    if flags.trace {
        return trace(&mut front, &questions, flags.bounds());
    }
    let lists_all = flags.all || flags.eval.is_some();
    flags.verifying("goal", |verifier| {
        let (mut tally, mut differences, mut printed) = (Tally::default(), Vec::new(), Ok(()));
        let receive = |index: usize, verdict: Verdict| {
            tally.add(&verdict);
            match verdict {
                Verdict::Differ(difference) if differences.len() < MOST_SHRUNK_GOALS => {
                    differences.push((&texts[index], difference))
                }
                Verdict::Agree if !lists_all => {}
                _ => printed = files::print(&verdict.line(&texts[index])),
            }
            printed.is_ok()
        };
        verifier.judge_all(&mut front, &questions, receive).map_err(no_prolog)?;
        printed?;
        for (goal, difference) in differences {
            let (small, difference) =
                verifier.shrink_goal(&mut front, goal, difference).map_err(no_prolog)?;
            let shrunk = if small == *goal { String::new() } else { format!("  shrunk to: {small}\n") };
            files::print(&format!("differ: {goal}\n{shrunk}{difference}"))?;
        }
        Ok(tally)
    })
}

fn trace(front: &mut Front, questions: &[Question], bounds: Bounds) -> Result<(), Stop> {
    let batch = front.batch(questions, Search::DepthFirst);
    let (text, ending) = reference::trace(&batch.rules, &batch.goals[0].0, bounds, batch.sources);
    files::print(&format!("{text}({ending})\n"))?;
    if ending == Ending::OutOfSteps { Err(Stop::silent(LIMIT_REACHED)) } else { Ok(()) }
}

fn random_programs(verifier: &mut Verifier, flags: &Flags) -> Result<Tally, Stop> {
    let first = u64::from(flags.seed);
    let end = first + u64::from(flags.random.unwrap_or_default());
    let mut tally = Tally::default();
    for start in (first..end).step_by(random::BATCH as usize) {
        for (seed, verdict) in
            verifier.judge_random(start..end.min(start + random::BATCH)).map_err(no_prolog)?
        {
            tally.add(&verdict);
            if flags.all || matches!(verdict, Verdict::Differ(_) | Verdict::Died(_)) {
                files::print(&verdict.line(&format!("seed {seed}")))?;
            }
            if let Verdict::Differ(difference) = verdict {
                keep(verifier, seed, difference, &flags.keep)?;
            }
            if tally.differ + tally.died == MOST_FAULTS {
                say(&format!("stopped at seed {seed}, after {MOST_FAULTS} faults\n"));
                return Ok(tally);
            }
        }
    }
    Ok(tally)
}

fn keep(verifier: &mut Verifier, seed: u64, difference: Difference, folder: &Path) -> Result<(), Stop> {
    let (text, difference) = verifier.shrink_random(seed, difference).map_err(no_prolog)?;
    let path = folder.join(format!("{}.curry", random::module_name(seed)));
    let comment: String = difference.to_string().lines().map(|line| format!("--{line}\n")).collect();
    // If this fails, so does the writing, which says why.
    let _ = std::fs::create_dir_all(folder);
    files::write_output(&path, &format!("{comment}\n{text}"), Path::new(""))?;
    files::print(&format!("  shrunk to: {}\n{difference}", path.display()))
}
