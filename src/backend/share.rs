//! Marks the places at which one thread may hand a branch to another, as `threads.pl` describes.
//!
//! It works on finished clauses, so a search on threads runs the same code as one without. A branch may be
//! handed over at any call, since no generated clause evaluates anything in a condition or before a cut.

use super::Code;
use crate::ir::prolog::{Goal, Predicate, Term};
use crate::support::name::{Map, Name, Set, Var};

/// When a call of a predicate leaves a choice.
#[derive(Clone, Copy)]
enum Choice {
    Always,
    OnFreeArgument,
}

pub fn add_share_points(code: &mut Code, has_free_variables: bool) {
    let mut choices: Map<(Name, usize), Choice> =
        code.predicates.iter().filter_map(|it| choice(&it.1)).collect();
    choices.retain(|_, choice| has_free_variables || matches!(choice, Choice::Always));
    for clause in code.clauses_mut() {
        let mut known = Set::default();
        clause.head.walk(&mut |term| note(term, &mut known));
        mark(&mut clause.body, known, &choices);
    }
}

fn indicator(term: &Term) -> Option<(Name, usize)> {
    if let Term::Compound(name, args) = term { Some((*name, args.len())) } else { None }
}

fn first_argument(term: &Term) -> Option<&Term> {
    if let Term::Compound(_, args) = term { args.first() } else { None }
}

fn choice(predicate: &Predicate) -> Option<((Name, usize), Choice)> {
    let (last, others) = predicate.clauses.split_last()?;
    let cut = Goal::call("!", []);
    if others.iter().all(|clause| clause.body.contains(&cut)) {
        return None;
    }
    let mut roots = Set::default();
    let is_indexed = predicate.clauses.iter().all(|clause| match first_argument(&clause.head) {
        None | Some(Term::Var(_)) => false,
        Some(Term::Literal(literal)) => roots.insert((Some(literal), None)),
        Some(term) => roots.insert((None, indicator(term))),
    });
    Some((indicator(&last.head)?, if is_indexed { Choice::OnFreeArgument } else { Choice::Always }))
}

fn note(term: &Term, known: &mut Set<Var>) {
    if let Term::Var(var) = term {
        known.insert(*var);
    }
}

/// Only a variable that is `known` is tested: SWI-Prolog 9.0 miscompiles `var/1` at a first occurrence.
fn mark(goals: &mut Vec<Goal>, mut known: Set<Var>, choices: &Map<(Name, usize), Choice>) {
    let point =
        || Goal::If(vec![Goal::call("is_work_wanted", [])], vec![Goal::call("share_point", [])], Vec::new());
    for mut goal in std::mem::take(goals) {
        match &mut goal {
            Goal::Call(call) => match (indicator(call).and_then(|it| choices.get(&it)), first_argument(call))
            {
                (Some(Choice::Always), _) => goals.push(point()),
                (Some(Choice::OnFreeArgument), Some(Term::Var(var))) if !known.contains(var) => {
                    goals.push(point())
                }
                (Some(Choice::OnFreeArgument), Some(first @ Term::Var(_))) => {
                    goals.push(Goal::If(vec![Goal::call("var", [first.clone()])], vec![point()], Vec::new()))
                }
                _ => {}
            },
            Goal::If(condition, then, otherwise) => {
                mark(otherwise, known.clone(), choices);
                condition.iter().for_each(|goal| goal.walk_terms(&mut |term| note(term, &mut known)));
                mark(then, known.clone(), choices);
            }
            Goal::Or(sides) => {
                sides.iter_mut().for_each(|side| mark(side, known.clone(), choices));
                goals.push(point());
            }
            Goal::Macro(_) => {}
        }
        goal.walk_terms(&mut |term| note(term, &mut known));
        goals.push(goal);
    }
}
