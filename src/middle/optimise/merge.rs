//! Merges the functions that are equal but for their names, as many copies and lambdas turn out to be.
//!
//! Two functions are equal if their bodies are, up to the names of variables and with equal functions
//! in the same places. All of one form are assumed equal, and a class is split until its members call
//! equal functions (Moore, 1956). So equal recursions are merged too.
//!
//! A place where evaluation may wait is part of a body, since a message names it.

use crate::ir::core::{Expr, Function, Program, reachable};
use crate::support::name::{Global, Map, Set, Supply, Var};
use std::rc::Rc;

/// A function's arity and its body, with numbered variables and without the names of functions.
type Form = (usize, Expr);

pub(super) fn equal_functions(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    let fixed: Set<&Global> = roots.iter().collect();
    let mut numbered = Vec::new();
    let mut first_of_form: Map<Form, usize> = Map::default();
    let (mut classes, mut callees) = (Vec::new(), Vec::new());
    let measures: Vec<(usize, usize)> =
        program.functions.values().map(|it| (it.params.len(), it.body.size())).collect();
    let mut counts: Map<(usize, usize), usize> = Map::default();
    measures.iter().for_each(|measure| *counts.entry(*measure).or_default() += 1);
    for (index, (name, function)) in program.functions.iter().enumerate() {
        let is_unique = fixed.contains(name) || function.origin.is_selector || counts[&measures[index]] == 1;
        classes.push(match is_unique {
            true => index,
            false => *first_of_form.entry(form(function, &mut numbered, supply)).or_insert(index),
        });
        callees.push(program.callees(function));
    }
    split(&mut classes, &callees);

    let names: Vec<Global> = program.functions.keys().copied().collect();
    let chosen: Map<Global, Global> =
        names.iter().zip(&classes).map(|(&name, &class)| (name, names[class])).collect();
    let functions = reachable(roots, |name| {
        let (index, _, function) = program.functions.get_full(&name).expect("a function of the program");
        if callees[index].iter().all(|&callee| classes[callee] == callee) {
            return function.clone();
        }
        let mut function = Function::clone(function);
        function.body.walk_mut(&mut |node| {
            if let Expr::Call(callee, _) | Expr::Partial(callee, _) = node {
                *callee = chosen[callee];
            }
        });
        Rc::new(function)
    });
    program.with(functions)
}

fn form(function: &Function, numbered: &mut Vec<Var>, supply: &mut Supply) -> Form {
    let mut count = 0;
    let mut next = |_: Var| {
        count += 1;
        numbered.resize_with(numbered.len().max(count), || supply.var("x"));
        numbered[count - 1]
    };
    let mut names: Map<Var, Var> = function.params.iter().map(|&param| (param, next(param))).collect();
    let mut body = function.body.clone();
    body.rename(&mut names, &mut next);
    let anyone = Global::prelude("");
    body.walk_mut(&mut |node| {
        if let Expr::Call(callee, _) | Expr::Partial(callee, _) = node {
            *callee = anyone;
        }
    });
    (function.params.len(), body)
}

/// Splits classes until the members of each call the same classes, and numbers each by its first member. Only the callers
/// of a function that has changed its class are looked at again.
fn split(classes: &mut [usize], callees: &[Vec<usize>]) {
    let mut callers = vec![Vec::new(); classes.len()];
    let mut members = vec![Set::default(); classes.len()];
    for (caller, called) in callees.iter().enumerate() {
        called.iter().for_each(|&callee| callers[callee].push(caller));
        members[classes[caller]].insert(caller);
    }
    let mut stale: Set<usize> = (0..classes.len()).collect();
    while !stale.is_empty() {
        // A member that is not stale calls no class that is new, so it differs from all that are.
        let mut parts: Map<usize, Map<Vec<usize>, Vec<usize>>> = Map::default();
        for function in std::mem::take(&mut stale) {
            if members[classes[function]].len() > 1 {
                let called = callees[function].iter().map(|&callee| classes[callee]).collect();
                parts.entry(classes[function]).or_default().entry(called).or_default().push(function);
            }
        }
        for (class, parts) in parts {
            let mut parts: Vec<Vec<usize>> = parts.into_values().collect();
            if parts.iter().map(Vec::len).sum::<usize>() == members[class].len() {
                parts.sort_by_key(Vec::len);
                parts.pop();
            }
            for part in parts {
                for &function in &part {
                    members[class].remove(&function);
                    classes[function] = members.len();
                    stale.extend(&callers[function]);
                }
                members.push(part.into_iter().collect());
            }
        }
    }
    let mut firsts = Map::default();
    for (function, class) in classes.iter_mut().enumerate() {
        *class = *firsts.entry(*class).or_insert(function);
    }
}
