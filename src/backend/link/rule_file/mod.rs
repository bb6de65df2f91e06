//! Links the code of a rule file. Its answers are terms without types, printed in the notation of its goals.

mod syntax;

use super::entry::{self, Settings};
use super::{Heading, Shortcuts, assemble};
use crate::backend::Code;
use crate::ir::prolog::{Clause, Term};
use crate::rule_file::{Query, System};
use crate::support::name::Name;

/// Who reads what a program prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    User,
    /// As for a user, with the steps and the time on the last line of standard error.
    Comparison,
    /// Each answer is a list of values, written without operators.
    Verifier,
    /// The events of `observe.pl`.
    Trace,
    /// The same, for each bound on the depth from `first` to `last`, until there are more than `nodes` events.
    Trees {
        first: usize,
        last: usize,
        nodes: usize,
    },
}

impl Audience {
    pub fn observes(self) -> bool {
        matches!(self, Audience::Trace | Audience::Trees { .. })
    }
}

pub struct RuleFileParts<'a> {
    /// What the program is, for its first comment.
    pub subject: String,
    pub system: &'a System,
    pub goal: Option<RuleFileGoal<'a>>,
    pub code: Code,
    pub shortcuts: Shortcuts,
}

pub struct RuleFileGoal<'a> {
    pub query: &'a Query,
    pub text: &'a str,
    pub predicate: Name,
    /// Whether the code counts the call of that predicate as a step, which is none of the user's.
    pub takes_step: bool,
    pub settings: &'a Settings,
    pub audience: Audience,
}

pub fn link_rule_file(RuleFileParts { subject, system, goal, code, shortcuts }: RuleFileParts) -> String {
    let main = goal.as_ref().map(|goal| main_clause(goal, system));
    assemble(Heading { subject, goal: goal.map(|goal| goal.text) }, code, main, shortcuts, |_| Vec::new())
}

fn main_clause(goal: &RuleFileGoal, system: &System) -> Clause {
    let mut setup = Vec::new();
    setup.extend((goal.takes_step && goal.settings.steps.is_some()).then(|| Term::atom("refund_step")));
    setup.extend((goal.audience == Audience::Comparison).then(|| Term::atom("report_effort_at_exit")));
    let names = Term::list(goal.query.unknowns.iter().map(|unknown| Term::atom(unknown.name)));
    let is_canonical = goal.audience == Audience::Verifier;
    let syntax = syntax::describe(system, goal.query, (!is_canonical).then_some(&system.operators));
    let predicate = Term::atom(goal.predicate);
    let mut main = match goal.audience {
        Audience::Trace => {
            Term::compound("print_derivations", [predicate, names, syntax, goal.settings.most_answers()])
        }
        Audience::Trees { first, last, nodes } => {
            let bounds = Term::compound("bounds", [first, last, nodes].map(Term::int));
            Term::compound("print_trees", [predicate, names, syntax, bounds])
        }
        Audience::User | Audience::Comparison | Audience::Verifier => {
            let notation =
                if is_canonical { Term::atom("canonical") } else { Term::compound("bindings", [names]) };
            let line = Term::atom(if goal.settings.distinct { "print_new_line" } else { "print_line" });
            entry::search(
                goal.predicate,
                Term::compound("print_bindings", [notation, syntax, line]),
                goal.settings,
            )
        }
    };
    if goal.query.is_bare_term && goal.audience == Audience::User {
        let term = goal.text.trim().trim_end_matches('.');
        let hint =
            format!("A goal with no `=` asks whether it is `true`. For its value, write `{term} = Value`.");
        main = Term::compound("hinted", [Term::atom(hint), main]);
    }
    entry::program_clause(main, goal.settings, setup)
}
