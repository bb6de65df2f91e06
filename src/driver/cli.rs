//! The list of commands.

use super::commands::{
    analyze, build, check, compare, explain, help, install, lsp, new, repl, run, test, verify,
};
use super::files;
use super::stop::Stop;
use super::style::StyleFlags;
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;

/// A compiler from Curry to Prolog.
#[derive(Parser)]
#[command(name = "korma", version, args_override_self = true, after_help = repl::script::HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    messages: StyleFlags,
}

#[derive(Subcommand)]
enum Command {
    /// Write a program as one self-contained Prolog file
    Build(build::Flags),
    /// Run a goal under SWI-Prolog
    Run(run::Flags),
    /// Report errors and warnings only, and classify rule files
    Check(check::Flags),
    /// Run a goal of a rule file under several strategies, and print a table
    Compare(compare::Flags),
    /// Print what abstract narrowing proves about a goal of a rule file
    Analyze(analyze::Flags),
    /// Print a stage of the translation
    Explain(explain::Flags),
    /// Compare the compiled program with the reference interpreter
    Verify(verify::Flags),
    /// Run the properties that modules state with Test.Prop
    Test(test::Flags),
    /// Evaluate goals in an interactive loop
    Repl(repl::Flags),
    /// Serve an editor over the Language Server Protocol
    Lsp {
        /// Accepted for the editors that pass it; there is no other channel
        #[arg(long)]
        stdio: bool,
    },
    /// Make a package with a main module and a property
    New(new::Flags),
    /// Fetch the dependencies of the current package, and add further ones
    Install(install::Flags),
    /// Print a script that completes korma's commands in a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

/// Runs the command that the process's arguments name.
pub fn execute() -> Result<(), Stop> {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    if repl::script::is_for_pakcs(&arguments) {
        return repl::script::execute(&arguments);
    }
    let cli: Cli = help::parse();
    cli.messages.style().choose();
    match cli.command {
        Command::Build(flags) => build::execute(flags),
        Command::Run(flags) => run::execute(flags),
        Command::Check(flags) => check::execute(&flags),
        Command::Compare(flags) => compare::execute(&flags),
        Command::Analyze(flags) => analyze::execute(&flags),
        Command::Explain(flags) => explain::execute(flags),
        Command::Verify(flags) => verify::execute(&flags),
        Command::Test(flags) => test::execute(&flags),
        Command::Repl(flags) => repl::execute(flags),
        Command::Lsp { .. } => lsp::execute(),
        Command::New(flags) => new::execute(&flags),
        Command::Install(flags) => install::execute(&flags),
        Command::Completions { shell } => files::print(&help::completions(shell, Cli::command())),
        Command::Man => files::print(&help::man_page(Cli::command())),
    }
}
