//! The command line.

use super::{Stop, WRONG_USAGE};
use crate::link::{Search, Settings};
use crate::pipeline::{Level, Stage};
use crate::strategies::{Method, Strategy};
use crate::uniform::Scheme;
use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

/// A compiler from Curry to Prolog.
#[derive(Parser)]
#[command(name = "korma", version, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub messages: super::style::StyleFlags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a program as one self-contained Prolog file
    Build {
        #[command(flatten)]
        program: Program,
        /// The file to write, or - for standard output [default: FILE's stem with .pl]
        #[arg(short, long, value_name = "OUT.pl")]
        output: Option<PathBuf>,
        /// Write a module for use_module/1, with a predicate for each exported function
        #[arg(long, conflicts_with_all = ["eval", "SearchFlags"])]
        library: bool,
        #[command(flatten)]
        search: SearchFlags,
    },
    /// Run a goal under SWI-Prolog
    Run {
        #[command(flatten)]
        program: Program,
        #[command(flatten)]
        search: SearchFlags,
        /// If the goal has no value, show the calls that have failed; implies -O0
        #[arg(long)]
        why: bool,
        /// The Prolog to use [default: the swipl on PATH]
        #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
        swipl: Option<PathBuf>,
        /// Arguments for the program
        #[arg(last = true)]
        args: Vec<OsString>,
    },
    /// Report errors and warnings only, and classify rule files
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        folders: Folders,
        /// For rule files, report what this strategy would too
        #[arg(long, value_enum, value_name = "S")]
        strategy: Option<Strategy>,
    },
    /// Run a goal of a rule file under each strategy, and print a table
    Compare(super::compare::Flags),
    /// Print what abstract narrowing proves about a goal of a rule file
    Analyze(Question),
    /// Print a stage of the translation
    Explain {
        #[command(flatten)]
        program: Program,
        /// The functions to show [default: all of FILE's]
        #[arg(value_name = "NAME")]
        names: Vec<String>,
        #[arg(long, value_enum)]
        stage: StageName,
    },
    /// Hold the compiled program against the reference interpreter
    Verify(super::verify::Flags),
    /// Run the properties that modules state with Test.Prop
    Test(super::test::Flags),
    /// Evaluate goals in an interactive loop
    Repl(super::repl::Flags),
    /// Print a script that completes korma's commands in a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Folders {
    /// A further folder of modules, searched before CURRYPATH
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Program {
    /// A .curry or .lcurry file, or a rule file: .flp, .trs or .ari
    pub file: PathBuf,
    /// An expression in the module's scope, with an optional `where x, y free`; for a rule file, equations
    /// and predicate calls [default: main]
    #[arg(short, long = "eval", value_name = "GOAL", allow_hyphen_values = true)]
    pub eval: Option<String>,
    #[command(flatten)]
    pub folders: Folders,
    /// -O0 is the textbook translation, with no optimisation
    #[arg(short = 'O', value_name = "0", value_parser = ["0"], hide_possible_values = true)]
    level: Option<String>,
    /// With -O0, how a definitional tree becomes clauses [default: simple-uniform]
    #[arg(long, value_enum, requires = "level")]
    scheme: Option<SchemeName>,
    #[command(flatten)]
    pub strategy: StrategyFlags,
}

#[derive(Args)]
pub struct Question {
    /// A .flp, .trs or .ari file
    pub file: PathBuf,
    /// Equations and predicate calls, separated by commas
    #[arg(short, long = "eval", value_name = "GOAL", allow_hyphen_values = true)]
    pub eval: String,
}

#[derive(Args)]
pub struct StrategyFlags {
    /// For a rule file, the narrowing strategy [default: needed, unless the file asks for innermost]
    #[arg(long, value_enum, value_name = "S")]
    strategy: Option<Strategy>,
    /// Prune innermost, basic or normalizing with the goal's abstract answers
    #[arg(long)]
    refine: bool,
    /// Under lazy, drop the other rules after a step that bound no variable of the call
    #[arg(long)]
    dynamic_cut: bool,
}

#[derive(Args)]
pub struct SearchFlags {
    /// The order of the search; bfs and iddfs find every answer
    #[arg(long, value_enum, default_value = "dfs")]
    search: SearchName,
    /// Stop after N answers
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    max: Option<u64>,
    /// Drop an answer that is a variant of an earlier one
    #[arg(long)]
    distinct: bool,
    /// Stop after N rule applications in all
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(..=i64::MAX as u64))]
    steps: Option<u64>,
    /// Stop after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SchemeName {
    Uniform,
    SimpleUniform,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SearchName {
    Dfs,
    Bfs,
    Iddfs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StageName {
    Tree,
    /// The trees as a graph for Graphviz
    Dot,
    Core,
    Uniform,
    SimpleUniform,
    Flat,
    Prolog,
}

pub(super) fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| *seconds > 0.0 && *seconds <= 1e9)
        .ok_or("expected a positive number of seconds")
}

impl Program {
    pub fn level(&self) -> Level {
        match (&self.level, self.scheme) {
            (None, _) => Level::Tuned,
            (Some(_), Some(SchemeName::Uniform)) => Level::Textbook(Scheme::Uniform),
            (Some(_), Some(SchemeName::SimpleUniform) | None) => Level::Textbook(Scheme::SimpleUniform),
        }
    }
}

impl ValueEnum for Strategy {
    fn value_variants<'a>() -> &'a [Self] {
        &Strategy::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

pub(super) fn checked_method(method: Method) -> Result<Method, Stop> {
    if method.refine && !method.strategy.can_refine() {
        return Err(Stop::new(WRONG_USAGE, "--refine needs --strategy innermost, basic or normalizing"));
    }
    if method.dynamic_cut && !method.strategy.can_cut() {
        return Err(Stop::new(WRONG_USAGE, "--dynamic-cut needs --strategy lazy"));
    }
    Ok(method)
}

impl StrategyFlags {
    pub(super) fn method(&self, default: Strategy) -> Result<Method, Stop> {
        let StrategyFlags { strategy, refine, dynamic_cut } = *self;
        checked_method(Method { strategy: strategy.unwrap_or(default), refine, dynamic_cut })
    }

    pub(super) fn refuse_for_curry(&self) -> Result<(), Stop> {
        match self.method(Strategy::Needed)?.strategy {
            Strategy::Needed => Ok(()),
            other => Err(Stop::new(
                WRONG_USAGE,
                format!("--strategy {} is for rule files; Curry runs under needed", other.name()),
            )),
        }
    }
}

impl SearchFlags {
    pub fn settings(&self) -> Settings {
        Settings {
            search: self.search.into(),
            max_answers: self.max,
            distinct: self.distinct,
            steps: self.steps,
            seconds: self.timeout,
            ..Settings::default()
        }
    }
}

impl From<SearchName> for Search {
    fn from(name: SearchName) -> Search {
        match name {
            SearchName::Dfs => Search::DepthFirst,
            SearchName::Bfs => Search::BreadthFirst,
            SearchName::Iddfs => Search::IterativeDeepening,
        }
    }
}

impl From<StageName> for Stage {
    fn from(name: StageName) -> Stage {
        match name {
            StageName::Tree => Stage::Tree,
            StageName::Dot => Stage::Dot,
            StageName::Core => Stage::Core,
            StageName::Uniform => Stage::Uniform(Scheme::Uniform),
            StageName::SimpleUniform => Stage::Uniform(Scheme::SimpleUniform),
            StageName::Flat => Stage::Flat,
            StageName::Prolog => Stage::Prolog,
        }
    }
}
