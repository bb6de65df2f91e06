//! Abstract narrowing, after "Optimization of Equational Logic Programs using Abstract Narrowing": a
//! finite description of all that basic narrowing can answer.
//!
//! A call that may lead back to its own rule becomes `⊥`, which stands for any term. Narrowing with the
//! rules that are left always ends. Each equation of a goal is solved alone, and the answers are
//! combined by parallel composition. Every answer is an instance of an abstract one.

mod answers;
mod graph;
mod narrow;
mod report;

use crate::rule_file::{Query, System, Term};
use crate::support::name::{Supply, Var};
use answers::Answer;
use graph::AbstractRule;

pub struct Analysis<'a> {
    system: &'a System,
    query: &'a Query,
    rules: Vec<AbstractRule<'a>>,
    /// For each equation, its own answers, and those of the goal up to and including it.
    stages: Vec<[Vec<Answer>; 2]>,
    /// Whether precision was given up to keep the work within bounds.
    is_widened: bool,
}

pub fn analyse<'a>(system: &'a System, query: &'a Query, supply: &mut Supply) -> Analysis<'a> {
    let rules = graph::abstract_rules(system, &system.reachable(query.symbols()), supply);
    let mut narrower = narrow::Narrower::new(system, &rules, supply);
    let (unknowns, mut stages, mut is_widened) =
        (query.unknown_terms(), Vec::<[Vec<Answer>; 2]>::new(), false);
    for equation in &query.equations {
        let (own, is_exact) = narrower.solve(equation, &unknowns);
        let combined = stages.last().map_or(Some(own.clone()), |[_, before]| answers::compose(before, &own));
        is_widened |= !is_exact || combined.is_none();
        let before = stages.last().map_or(&[][..], |[_, before]| before);
        let combined = combined.unwrap_or_else(|| before.iter().map(Answer::entangled).collect());
        stages.push([own, combined]);
    }
    Analysis { system, query, rules, stages, is_widened }
}

impl Analysis<'_> {
    fn answers(&self) -> &[Answer] {
        self.stages.last().map_or(&[], |[_, combined]| combined)
    }

    /// The values of the unknowns in each abstract answer, over variables of its own.
    pub fn patterns(&self, supply: &mut Supply) -> Vec<Vec<Term>> {
        self.answers().iter().map(|answer| answer.renamed(|_| supply.var("x"))).collect()
    }

    /// The unknowns that every answer makes ground.
    fn ground(&self) -> Vec<Var> {
        let is_ground =
            |at: usize| self.answers().iter().all(|it| it.values[at].occurrences().next().is_none());
        self.query.unknowns.iter().enumerate().filter(|it| is_ground(it.0)).map(|it| *it.1).collect()
    }

    /// The pairs of unknowns whose values share a variable in no answer.
    fn independent(&self) -> Vec<[Var; 2]> {
        let unknowns = &self.query.unknowns;
        let pairs = (0..unknowns.len())
            .flat_map(|first| (first + 1..unknowns.len()).map(move |second| [first, second]));
        let is_independent = |&pair: &[usize; 2]| !self.answers().iter().any(|answer| answer.may_alias(pair));
        pairs.filter(is_independent).map(|pair| pair.map(|at| unknowns[at])).collect()
    }
}
