//! The flags of `korma verify`.

use crate::driver::flags::{ModuleFlags, SearchName, StrategyFlags};
use crate::verify::reference::Bounds;
use clap::{Args, value_parser};
use std::path::PathBuf;

#[derive(Args)]
pub struct Flags {
    /// The program
    #[arg(required_unless_present = "random")]
    pub file: Option<PathBuf>,
    /// The goal [default: goals made from the type of each exported function]
    #[arg(short, long = "eval", value_name = "GOAL", allow_hyphen_values = true)]
    pub eval: Option<String>,
    #[command(flatten)]
    pub modules: ModuleFlags,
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
    /// The bound on the interpreter's steps [default: 5000000 with -e, 2000 with --trace, else 100000; for a rule file, 100000 with -e, else 2000]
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
    pub(super) fn bounds(&self) -> Bounds {
        let usual = match (self.trace, &self.eval) {
            (true, _) => 2000,
            (false, Some(_)) => 5_000_000,
            (false, None) => 100_000,
        };
        Bounds { steps: self.steps.unwrap_or(usual), answers: self.max }
    }
}
