//! Puts a program's clauses, its entry point and the part of the runtime that it reaches into one file.

mod entry;
mod externals;
mod fit;
mod library;
mod rule_file;
mod runtime;

use crate::backend::{Code, Target};
use crate::ir::prolog::{self, Clause, Predicate, Term, print_comment, print_directive, print_predicate};
use crate::ir::rules::Goal;
use crate::support::name::{Global, Name, Set};
pub use entry::{Search, Settings};
pub use externals::{External, PrologFile};
pub use fit::fit_to_prolog;
pub use library::{Export, Library, link_library};
pub use rule_file::{Audience, RuleFileGoal, RuleFileParts, link_rule_file};
use runtime::Runtime;

pub struct Parts<'a> {
    pub module: Name,
    /// The goal, with its text.
    pub goal: Option<(&'a Goal, &'a str)>,
    pub settings: &'a Settings,
    pub externals: &'a [External<'a>],
    pub code: Code,
}

pub fn link(Parts { module, goal, settings, externals, mut code }: Parts, target: &mut Target) -> String {
    let mut setup = std::mem::take(&mut code.setup);
    setup.extend(externals.first().map(|_| Term::atom("load_externals")));
    let mut shortcuts = target.shortcuts();
    for (hook, observer) in WHY_HOOKS.into_iter().filter(|_| settings.reports_failures) {
        shortcuts.push((
            hook,
            vec![Clause { head: Term::atom(hook), body: vec![prolog::Goal::call(observer, [])] }],
        ));
    }
    let main = goal.map(|(goal, _)| entry::main_clause(goal, settings, setup, target));
    let heading = Heading { subject: format!("The Curry module {module}"), goal: goal.map(|it| it.1) };
    assemble(heading, code, main, shortcuts, |mentioned| {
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

/// What the runtime calls as a branch suspends or raises an error, and what that calls under `--why`.
const WHY_HOOKS: [(&str, &str); 2] =
    [("branch_suspends", "note_waiting_calls"), ("branch_raises", "note_raising_calls")];

const STANDARD_FLAGS: &str = "load_with_standard_flags";
const CLAIM_ARGUMENTS: &str = "claim_arguments";

/// What is called while the program is loaded. All that these reach comes before it.
const LOADERS: [&str; 2] = [STANDARD_FLAGS, "term_expansion"];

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
    mut code: Code,
    main: Option<Clause>,
    shortcuts: Shortcuts,
    tables: impl FnOnce(&Set<&str>) -> Vec<Vec<Clause>>,
) -> String {
    let mut runtime = Runtime::load();
    for (name, clauses) in shortcuts {
        runtime.replace(name, paragraph(clauses));
    }
    if code.macros.is_empty() {
        runtime.replace("expand_macros", "expand_macros(Goal, Goal).\n\n".into());
    }
    let (_, early) = runtime.reach(LOADERS.into());
    let closing = heading.goal.map(|_| CLAIM_ARGUMENTS);
    let own = code.clauses().chain(code.macros.iter().flat_map(|it| &it.clauses)).chain(&main);
    let roots = names_in(own).into_iter().chain(LOADERS).chain(closing);
    let (predicates, mentioned) = runtime.reach(roots.collect());
    let (mut loaders, mut thunks, mut rest) = (String::new(), String::new(), String::new());
    for (name, text) in predicates {
        match name {
            "run" => thunks += text,
            _ if early.contains(name) => loaders += text,
            _ => rest += text,
        }
    }
    loaders += &print_directive(Term::atom(STANDARD_FLAGS));
    loaders += &(print_directive(flag("double_quotes", "chars")) + "\n");
    loaders.extend(code.macros.iter().map(|it| print_predicate(it) + "\n"));
    rest.extend(closing.map(|name| print_directive(Term::atom(name))));

    let is_library = |definition: &Global| code.library_modules.contains(&definition.module);
    let mut program = code.legend.map(|legend| print_comment(legend) + "\n").unwrap_or_default();
    let mut library = String::new();
    for (definition, predicate) in &code.predicates {
        let section = if is_library(definition) { &mut library } else { &mut program };
        *section += &(print_predicate(predicate) + "\n");
    }
    code.thunks.sort_by_key(|(definition, _)| is_library(definition));
    thunks += &paragraph(code.thunks.into_iter().map(|(_, clause)| clause).collect());
    let goal = main.map(|main| vec![main]).into_iter().chain(tables(&mentioned));

    let sections = [
        ("How it is loaded", loaders),
        ("The program", program),
        ("What it uses of the library", library),
        ("Its suspended calls", thunks),
        ("Its function values", paragraph(code.entries)),
        ("Its goal", goal.filter(|table| !table.is_empty()).map(paragraph).collect()),
        ("The runtime", rest),
    ];
    let mut text = header(heading);
    for (title, body) in sections.iter().filter(|(_, body)| !body.trim().is_empty()) {
        text += &format!("%%% {title}\n\n{body}");
    }
    text.truncate(text.trim_end().len());
    text + "\n"
}

fn paragraph(clauses: Vec<Clause>) -> String {
    print_predicate(&Predicate::from(clauses)) + "\n"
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

fn flag(name: &str, value: &str) -> Term {
    Term::compound("set_prolog_flag", [Term::atom(name), Term::atom(value)])
}

fn header(Heading { subject, goal }: Heading) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let purpose =
        goal.map_or("It has no goal.".into(), |goal| format!("Run it with swipl. The goal is: {goal}"));
    let unchecked = |style| Term::compound("style_check", [Term::compound("-", [Term::atom(style)])]);
    let directives = [
        flag("optimise", "true"),
        unchecked("singleton"),
        unchecked("no_effect"),
        unchecked("discontiguous"),
    ];
    let start = goal.map(|_| Term::compound("initialization", [Term::atom(entry::MAIN), Term::atom("main")]));
    let directives: String = directives.into_iter().chain(start).map(print_directive).collect();
    let about = print_comment(&format!("{subject}, compiled by korma {version}.\n{purpose}"));
    format!(":- encoding(utf8).\n\n{about}\n{OWN_MODULE}{directives}\n")
}
