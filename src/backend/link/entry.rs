//! The clause that runs a program's goal, and the facts that the runtime asks for.

use super::externals::{self, External};
use crate::backend::{Describer, Target, describe_constructors};
use crate::ir::literal::{Float, Literal};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::ir::rules;
use crate::support::name::Name;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Search {
    #[default]
    DepthFirst,
    BreadthFirst,
    IterativeDeepening,
}

/// How a goal is searched, and when that stops.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub search: Search,
    pub max_answers: Option<u64>,
    pub distinct: bool,
    pub steps: Option<u64>,
    pub seconds: Option<f64>,
    /// Whether the user is asked before each further answer.
    pub asks: bool,
    /// Whether a goal with no value says what has failed.
    pub reports_failures: bool,
}

impl Settings {
    /// An action is performed once, so it has only one order.
    pub fn search_for(&self, goal: &rules::Goal) -> Search {
        if goal.is_action { Search::DepthFirst } else { self.search }
    }
}

pub(super) const MAIN: &str = "korma_main";

pub(super) fn main_clause(
    goal: &rules::Goal,
    settings: &Settings,
    setup: Vec<Term>,
    target: &mut Target,
) -> Clause {
    let print = match goal.is_action {
        true if goal.is_silent() => Term::compound("finish_action", [Term::atom("print_nothing")]),
        true => Term::compound("finish_action", [Term::atom("print_answer")]),
        false => Term::atom(if settings.distinct { "print_new_answer" } else { "print_answer" }),
    };
    let settings = Settings { search: settings.search_for(goal), ..*settings };
    search_clause(target.predicate(goal.function), print, &settings, setup)
}

/// The main clause that calls `print` on each answer of `predicate`.
pub(super) fn search_clause(
    predicate: Name,
    print: Term,
    settings: &Settings,
    mut setup: Vec<Term>,
) -> Clause {
    let count = |value: u64| Term::Literal(Literal::Int(value.into()));
    let seconds = |value| Term::compound("limit_time", [Term::Literal(Literal::Float(Float::new(value)))]);
    setup.extend(settings.seconds.map(seconds));
    setup.extend(settings.steps.map(|steps| Term::compound("limit_steps", [count(steps)])));
    let search = match settings.search {
        Search::DepthFirst => "depth_first",
        Search::BreadthFirst => "breadth_first",
        Search::IterativeDeepening => "iterative_deepening",
    };
    let max = settings.max_answers.map_or(Term::atom("all"), count);
    let each = if settings.asks { "offer_answers" } else { "print_answers" };
    let answers = Term::compound(each, [Term::atom(search), Term::atom(predicate), print, max]);
    let answers = if settings.reports_failures { Term::compound("explained", [answers]) } else { answers };
    Clause { head: Term::atom(MAIN), body: vec![Goal::call("run_program", [Term::list(setup), answers])] }
}

/// The facts of `program_trait/1`, if that `is_needed`.
pub(super) fn traits(has_host: bool, is_needed: impl Fn(&str) -> bool) -> Vec<Clause> {
    if !is_needed("program_trait") {
        return Vec::new();
    }
    let traits = [
        ("has_host", has_host),
        ("has_externals", is_needed("call_external")),
        ("copies_terms", is_needed("findall") || is_needed("engine_create")),
    ];
    let clause = |(name, holds): (&str, bool)| Clause {
        head: Term::compound("program_trait", [Term::atom(name)]),
        body: if holds { Vec::new() } else { vec![Goal::call("fail", [])] },
    };
    traits.map(clause).into()
}

/// Those of the runtime's tables that `is_needed`.
pub(super) fn tables(
    module: Name,
    goal: Option<&rules::Goal>,
    externals: &[External],
    is_needed: impl Fn(&str) -> bool,
    target: &mut Target,
) -> Vec<Vec<Clause>> {
    let mut describer = Describer::new(target);
    let mut tables = Vec::from(externals::describe(externals, &mut describer));
    tables.extend(goal.filter(|_| is_needed("answer_types")).map(|goal| vec![describer.answer_types(goal)]));
    tables.extend(is_needed("constructor").then(|| describer.finish()));
    tables.extend(is_needed("reflected").then(|| describe_constructors(target)));
    tables.extend(
        is_needed("program_name")
            .then(|| vec![Clause::fact(Term::compound("program_name", [Term::atom(module)]))]),
    );
    tables
}
