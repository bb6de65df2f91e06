//! The command line.

use crate::link::{Search, Settings};
use crate::pipeline::{Level, Stage};
use crate::uniform::Scheme;
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

/// A compiler from Curry to Prolog.
#[derive(Parser)]
#[command(name = "korma", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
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
        #[command(flatten)]
        search: SearchFlags,
    },
    /// Run a goal under SWI-Prolog
    Run {
        #[command(flatten)]
        program: Program,
        #[command(flatten)]
        search: SearchFlags,
        /// The Prolog to use [default: the swipl on PATH]
        #[arg(long, env = "KORMA_SWIPL", value_name = "PATH")]
        swipl: Option<PathBuf>,
        /// Arguments for the program
        #[arg(last = true)]
        args: Vec<OsString>,
    },
    /// Report errors and warnings only
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        folders: Folders,
    },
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
}

#[derive(Args)]
pub struct Folders {
    /// A further folder of modules, searched before CURRYPATH
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Program {
    /// A .curry or .lcurry file
    pub file: PathBuf,
    /// An expression in the module's scope, with an optional `where x, y free` [default: main]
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
enum SearchName {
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

fn seconds(text: &str) -> Result<f64, &'static str> {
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

impl SearchFlags {
    pub fn settings(&self) -> Settings {
        let search = match self.search {
            SearchName::Dfs => Search::DepthFirst,
            SearchName::Bfs => Search::BreadthFirst,
            SearchName::Iddfs => Search::IterativeDeepening,
        };
        Settings {
            search,
            max_answers: self.max,
            distinct: self.distinct,
            steps: self.steps,
            seconds: self.timeout,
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
