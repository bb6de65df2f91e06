//! Fits clauses to what SWI-Prolog can load. It reads a term by recursion on the C stack, a predicate has at
//! most 1,024 arguments, and some unifications after a head are miscompiled. Most clauses stay as they are.

use crate::backend::Code;
use crate::ir::prolog::{CONS, Clause, Goal, Term};
use crate::support::name::{Map, Name, Set, Supply, Var};
use std::mem::{replace, take};

/// A subterm at this depth is built by a goal of its own.
const DEEPEST: usize = 1000;
const MAX_ARITY: usize = 1024;
/// The arguments at each end of a wide predicate that are not packed. The first ones select a clause, and
/// a closure lacks some of the last.
const LOOSE: usize = 8;

pub fn fit_to_prolog(code: &mut Code, supply: &mut Supply) {
    let clauses: Vec<&mut Clause> = code.clauses_mut().collect();
    let wide = |clause: &&mut Clause| match &clause.head {
        Term::Compound(name, args) if args.len() > MAX_ARITY => Some((*name, args.len())),
        _ => None,
    };
    let arities: Map<Name, usize> = clauses.iter().filter_map(wide).collect();
    for clause in clauses {
        if !arities.is_empty() {
            clause.head.walk_mut(&mut |term| pack(term, &arities));
            clause.body.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut |term| pack(term, &arities)));
        }
        let mut body = Vec::new();
        split_term(&mut clause.head, 0, &mut body, supply);
        split_goals(&mut clause.body, supply);
        clause.body.splice(..0, body);
        separate_unifications(clause);
    }
}

/// SWI-Prolog moves the unifications that open a body into the head. If one binds an argument that another has in
/// its term, 9.0 loses it: `p(X, Y) :- X = f(Y), Y = a` accepts `p(f(b), _)`. A test that holds ends the opening
/// after the first, which still serves for indexing.
fn separate_unifications(Clause { head, body }: &mut Clause) {
    let opening: Vec<&[Term]> = body.iter().map_while(unified_sides).collect();
    let bindings: Vec<(usize, Var, &Term)> = (opening.iter().enumerate())
        .filter_map(|(at, sides)| match sides {
            [Term::Var(_), Term::Var(_)] => None,
            [Term::Var(var), term] | [term, Term::Var(var)] => Some((at, *var, term)),
            _ => None,
        })
        .collect();
    if bindings.len() < 2 {
        return;
    }
    let arguments = variables_in([&*head]);
    let moved: Vec<_> = bindings.into_iter().filter(|it| arguments.contains(&it.1)).collect();
    let inside = variables_in(moved.iter().map(|it| it.2));
    if let Some(&(at, first, _)) = moved.first().filter(|_| moved.iter().any(|it| inside.contains(&it.1))) {
        body.insert(at + 1, Goal::call("nonvar", [Term::Var(first)]));
    }
}

fn unified_sides(goal: &Goal) -> Option<&[Term]> {
    match goal {
        Goal::Call(Term::Compound(name, sides)) if *name == "=" => Some(sides),
        _ => None,
    }
}

fn variables_in<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Set<Var> {
    let mut found = Set::default();
    for term in terms {
        term.walk(&mut |part| found.extend(if let Term::Var(var) = part { Some(*var) } else { None }));
    }
    found
}

/// Makes one term of the middle arguments in a head, a call or a closure of a wide predicate.
fn pack(term: &mut Term, arities: &Map<Name, usize>) {
    if let Term::Compound(name, args) = term
        && let Some(end) = arities.get(name).map(|arity| arity - LOOSE)
        && args.len() >= end
    {
        let packed = Term::compound("arguments", args.drain(LOOSE..end));
        args.insert(LOOSE, packed);
    }
}

fn split_goals(goals: &mut Vec<Goal>, supply: &mut Supply) {
    for mut goal in take(goals) {
        match &mut goal {
            Goal::Call(term) | Goal::Macro(term) => split_term(term, 0, goals, supply),
            Goal::If(condition, then, otherwise) => {
                [condition, then, otherwise].into_iter().for_each(|part| split_goals(part, supply));
            }
            Goal::Or(sides) => sides.iter_mut().for_each(|side| split_goals(side, supply)),
        }
        goals.push(goal);
    }
}

/// Puts a variable for each subterm that lies too deep, and adds the goals that bind those.
fn split_term(mut term: &mut Term, depth: usize, goals: &mut Vec<Goal>, supply: &mut Supply) {
    if depth == DEEPEST && matches!(term, Term::Compound(_, args) if !args.is_empty()) {
        let variable = Term::Var(supply.var("part"));
        let mut part = replace(term, variable.clone());
        split_term(&mut part, 0, goals, supply);
        return goals.push(Goal::unify(variable, part));
    }
    // The elements of a list are read in a loop, so they are all at one depth.
    while let Term::Compound(name, args) = term {
        match &mut args[..] {
            [head, tail] if *name == CONS && is_list_cell(tail) => split_term(head, depth + 1, goals, supply),
            all => return all.iter_mut().for_each(|arg| split_term(arg, depth + 1, goals, supply)),
        }
        term = &mut args[1];
    }
}

fn is_list_cell(term: &Term) -> bool {
    matches!(term, Term::Compound(name, args) if *name == CONS && args.len() == 2)
}
