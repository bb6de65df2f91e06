//! Finds the part of a program that some functions can reach.
//!
//! A method reaches an instance only if that instance's dictionary is built somewhere, so `show` on
//! one type does not bring in `show` on all others.

use super::{Expr, Function, Head, Program};
use crate::support::name::{Global, Map, OrderedMap, Set};
use std::collections::VecDeque;
use std::rc::Rc;

impl Program {
    /// The index of each function that the body calls or applies partially, in the order of the text.
    pub fn callees(&self, function: &Function) -> Vec<usize> {
        let mut callees = Vec::new();
        function.body.walk(&mut |node| {
            if let Expr::Call(callee, _) | Expr::Partial(callee, _) = node {
                callees.extend(self.functions.get_index_of(callee));
            }
        });
        callees
    }

    pub fn reached_from(&self, roots: &[Global]) -> Program {
        self.with(reachable(roots, |name| self.functions[&name].clone()))
    }
}

/// The functions that `roots` reach, in the order in which they are met. `fetch` is asked once for each.
pub fn reachable(
    roots: &[Global],
    mut fetch: impl FnMut(Global) -> Rc<Function>,
) -> OrderedMap<Global, Rc<Function>> {
    let mut search = Reachability { queue: roots.iter().copied().collect(), ..Reachability::default() };
    let mut found = OrderedMap::default();
    while let Some(name) = search.queue.pop_front() {
        if !found.contains_key(&name) {
            let function = fetch(name);
            search.function(&function);
            found.insert(name, function);
        }
    }
    for function in found.values_mut().filter(|function| function.origin.is_selector) {
        let body = &mut Rc::make_mut(function).body;
        if let Expr::Case(case) = body {
            case.branches
                .retain(|branch| matches!(branch.head, Head::Con(name) if search.built.contains(&name)));
            if case.branches.is_empty() {
                *body = Expr::Fail;
            }
        }
    }
    found
}

#[derive(Default)]
struct Reachability {
    queue: VecDeque<Global>,
    built: Set<Global>,
    /// The branches of selectors, by the dictionary that is not built so far.
    waiting: Map<Global, Vec<Expr>>,
}

impl Reachability {
    fn function(&mut self, function: &Function) {
        let (Expr::Case(case), true) = (&function.body, function.origin.is_selector) else {
            return self.expr(&function.body);
        };
        for branch in &case.branches {
            match branch.head {
                Head::Con(name) if !self.built.contains(&name) => {
                    self.waiting.entry(name).or_default().push(branch.body.clone());
                }
                _ => self.expr(&branch.body),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        expr.walk(&mut |node| match node {
            Expr::Call(name, _) | Expr::Partial(name, _) => self.queue.push_back(*name),
            Expr::Con(name, _) if self.built.insert(*name) => {
                self.waiting.remove(name).unwrap_or_default().iter().for_each(|body| self.expr(body));
            }
            _ => {}
        });
    }
}
