//! Puts a program's clauses, its entry point and the part of the runtime that it reaches into one file.

mod entry;
mod externals;
mod library;
mod rule_file;
mod runtime;

use crate::backend::{Code, Target};
use crate::name::{Name, Set};
use crate::prolog::{Clause, Predicate, Term, print_comment, print_directive, print_predicate};
use crate::rules::Goal;
pub use entry::{Search, Settings};
pub use externals::{External, PrologFile};
pub use library::{Export, Library, link_library};
pub use rule_file::{Reader, RuleFileGoal, RuleFileParts, fit_to_prolog, link_rule_file};
use runtime::Runtime;

pub struct Parts<'a> {
    pub module: Name,
    /// The goal, with its text.
    pub goal: Option<(&'a Goal, &'a str)>,
    pub settings: &'a Settings,
    pub externals: &'a [External<'a>],
    pub code: Code,
}

pub fn link(Parts { module, goal, settings, externals, code }: Parts, target: &mut Target) -> String {
    let setup = externals.first().map(|_| Term::atom("load_externals")).into_iter().collect();
    let main = goal.map(|(goal, _)| entry::main_clause(goal, settings, setup, target));
    let heading = Heading { subject: format!("The Curry module {module}"), goal: goal.map(|it| it.1) };
    assemble(heading, code, main, target.shortcuts(), |mentioned| {
        let is_needed = |name: &str| mentioned.contains(name);
        let mut tables = entry::tables(module, goal.map(|it| it.0), externals, is_needed, target);
        tables.push(entry::traits(false, is_needed));
        tables
    })
}

/// A program that is loaded into `user` moves to a module of its own, which has none of the operators,
/// syntax flags and expansions of an `init.pl`. Its predicates can still be called from `user`.
const OWN_MODULE: &str = "\
:- (   prolog_load_context(module, user)
   ->  set_module('korma program':base(system)),
       add_import_module(user, 'korma program', end),
       '$set_source_module'('korma program')
   ;   true
   ).
";

const STANDARD_FLAGS: &str = "load_with_standard_flags";
const CLAIM_ARGUMENTS: &str = "claim_arguments";

/// The runtime's predicates that are called while the program is loaded, and so come before it.
const LOADERS: [&str; 6] = [
    STANDARD_FLAGS,
    "standard_flags",
    "replace_flags",
    "term_expansion",
    "surrogate_characters",
    "surrogate_character",
];

/// The clauses that stand in for some predicates of the runtime, by name.
pub type Shortcuts = Vec<(&'static str, Vec<Clause>)>;

/// What the comment at the top of a file says.
struct Heading<'a> {
    subject: String,
    goal: Option<&'a str>,
}

/// `tables` is given every name that the code and its part of the runtime mention.
fn assemble(
    heading: Heading,
    code: Code,
    main: Option<Clause>,
    shortcuts: Shortcuts,
    tables: impl FnOnce(&Set<&str>) -> Vec<Vec<Clause>>,
) -> String {
    let thunks: Vec<Clause> = code.thunks.into_iter().map(|(_, clause)| clause).collect();
    let own = code
        .predicates
        .iter()
        .flat_map(|(_, predicate)| &predicate.clauses)
        .chain(&thunks)
        .chain(&code.entries)
        .chain(&main);
    let paragraph = |clauses: Vec<Clause>| print_predicate(&Predicate::from(clauses)) + "\n";
    let mut runtime = Runtime::load();
    shortcuts.into_iter().for_each(|(name, clauses)| runtime.replace(name, paragraph(clauses)));
    let closing = heading.goal.map(|_| CLAIM_ARGUMENTS);
    let roots = names_in(own).into_iter().chain(LOADERS).chain(closing);
    let (predicates, mentioned) = runtime.reach(roots.collect());
    let tables = tables(&mentioned);

    let mut text = header(heading);
    let mut section = |title: &str, body: String| {
        text.extend((!body.trim().is_empty()).then(|| format!("%%% {title}\n\n{body}")));
    };
    let directive = |name: &str| print_directive(Term::atom(name)) + "\n";
    let (loaders, later): (Vec<_>, Vec<_>) = predicates.into_iter().partition(|it| LOADERS.contains(&it.0));
    let (run, later): (Vec<_>, Vec<_>) = later.into_iter().partition(|it| it.0 == "run");
    let texts = |predicates: Vec<(&str, &str)>| predicates.into_iter().map(|it| it.1).collect::<String>();
    let program = code.predicates.iter().map(|(_, predicate)| print_predicate(predicate) + "\n");
    section("How it is loaded", texts(loaders) + &directive(STANDARD_FLAGS));
    section("The program", program.collect());
    section("Its suspended calls", texts(run) + &paragraph(thunks));
    section("Its function values", paragraph(code.entries));
    let entry = main.map(|main| vec![main]).into_iter().chain(tables).filter(|table| !table.is_empty());
    section("Its goal", entry.map(paragraph).collect());
    section("The runtime", texts(later) + &closing.map(directive).unwrap_or_default());
    text.truncate(text.trim_end().len());
    text + "\n"
}

/// The names that some clauses need of the runtime.
fn names_in<'c>(clauses: impl Iterator<Item = &'c Clause>) -> Vec<&'static str> {
    let mut names = Set::default();
    let mut note = |term: &Term| {
        if let Term::Compound(name, _) = term {
            names.insert(name.as_str());
        }
    };
    clauses.for_each(|clause| clause.walk_terms(&mut note));
    names.into_iter().collect()
}

fn header(Heading { subject, goal }: Heading) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let purpose =
        goal.map_or("It has no goal.".into(), |goal| format!("Run it with swipl. The goal is: {goal}"));
    let flag = |name, value| Term::compound("set_prolog_flag", [Term::atom(name), Term::atom(value)]);
    let unchecked = |style| Term::compound("style_check", [Term::compound("-", [Term::atom(style)])]);
    let directives = [
        flag("optimise", "true"),
        flag("double_quotes", "chars"),
        unchecked("singleton"),
        unchecked("no_effect"),
        unchecked("discontiguous"),
    ];
    let start = goal.map(|_| Term::compound("initialization", [Term::atom(entry::MAIN), Term::atom("main")]));
    let directives: String = directives.into_iter().chain(start).map(print_directive).collect();
    let about = print_comment(&format!("{subject}, compiled by korma {version}.\n{purpose}"));
    format!(":- encoding(utf8).\n\n{about}\n{OWN_MODULE}{directives}\n")
}
