//! Holds the answers of a search against the reference: is each a solution, and is each small ground
//! solution an instance of one?

use super::{Equality, Equation, Query, Reference, Sorts, System, Term, Verdict, subsumes, variables};
use crate::support::name::{Supply, Var};

/// The ground instances of a goal that are tried.
const INSTANCES: usize = 200;
const EFFORT_FOR_AN_ANSWER: usize = 1_000_000;
const EFFORT_FOR_AN_INSTANCE: usize = 10_000;

pub struct Audit<'a> {
    pub system: &'a System,
    pub query: &'a Query,
    pub equality: Equality,
    /// Whether the search has used the inductive consequences.
    pub with_laws: bool,
}

impl Audit<'_> {
    /// Whether the goal holds with these values for its unknowns, whatever their variables stand for.
    pub fn confirm(&self, values: &[Term], supply: &mut Supply) -> Verdict {
        let Audit { system, equality, with_laws, .. } = *self;
        self.decide(Reference { system, equality, with_laws, effort: EFFORT_FOR_AN_ANSWER }, values, supply)
    }

    /// The small ground solutions, each with whether one of `answers` covers it.
    pub fn coverage(&self, answers: &[Vec<Term>], supply: &mut Supply) -> Vec<(Vec<Term>, bool)> {
        let Audit { system, equality, query, .. } = *self;
        let reference = Reference { system, equality, with_laws: false, effort: EFFORT_FOR_AN_INSTANCE };
        let mut instances = Sorts::infer(system, Some(query)).small_values(&query.unknowns, INSTANCES);
        instances.retain(|values| self.decide(reference, values, supply) == Verdict::Holds);
        let mut covers = |answer: &Vec<Term>, solution: &[Term]| {
            if answer.iter().all(|value| system.calls(value).next().is_none()) {
                return subsumes(answer, solution);
            }
            let pair = |(left, right): (&Term, &Term)| Equation { left: left.clone(), right: right.clone() };
            let equations: Vec<Equation> = answer.iter().zip(solution).map(pair).collect();
            reference.decide(&equations, &Vec::from_iter(variables(answer)), supply) != Verdict::Fails
        };
        let covered: Vec<bool> =
            instances.iter().map(|it| answers.iter().any(|answer| covers(answer, it))).collect();
        instances.into_iter().zip(covered).collect()
    }

    fn decide(&self, reference: Reference, values: &[Term], supply: &mut Supply) -> Verdict {
        let unknowns = &self.query.unknowns;
        let mut value =
            |var| unknowns.iter().position(|&it| it == var).map_or(Term::Var(var), |at| values[at].clone());
        let equations: Vec<Equation> = self
            .query
            .equations
            .iter()
            .map(|equation| equation.map(|side| side.substitute(&mut value)))
            .collect();
        let anonymous: Vec<Var> =
            variables(self.query.terms()).into_iter().filter(|it| !unknowns.contains(it)).collect();
        reference.decide(&equations, &anonymous, supply)
    }
}
