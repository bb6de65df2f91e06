//! Encapsulated search. It leaves the graph as it found it, and hands out copies of its values.

use super::Ending;
use super::graph::{Id, Node, Scope};
use super::machine::{Branch, Machine, Stop, Until};
use super::task::{Depth, Task};
use crate::name::{Map, Set};

/// What a branch that suspends, or binds a variable from outside, does to the search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blocked {
    /// The whole search waits, and starts again once more is known.
    Waits,
    IsDropped,
}

/// A lazy search is made ahead of its use, for at most this many values.
const VALUES_AHEAD: usize = 200;

impl Machine<'_> {
    pub(super) fn values(&mut self, root: Id, most: usize, blocked: Blocked) -> Result<Id, Stop> {
        let mut values = Vec::new();
        self.search(root, most, blocked, &mut values)?;
        Ok(self.graph.list(values))
    }

    /// If the search ends in an error or at a bound, that happens to whoever reads the list so far.
    pub(super) fn lazy_values(&mut self, root: Id) -> Result<Id, Stop> {
        let unsupported = Ending::Needs("a lazy search over variables".into());
        if self.may_hold_variable(root)? {
            return Err(Stop::End(unsupported));
        }
        let (mut values, max_steps) = (Vec::new(), self.max_steps);
        self.max_steps -= (max_steps - self.steps) / 2;
        let searched = self.search(root, VALUES_AHEAD, Blocked::Waits, &mut values);
        self.max_steps = max_steps;
        let ending = match searched {
            Ok(()) if values.len() < VALUES_AHEAD => return Ok(self.graph.list(values)),
            Ok(()) => Ending::OutOfSteps,
            Err(Stop::End(ending)) => ending,
            Err(_) => unsupported,
        };
        let end = self.graph.add(Node::Ended(ending));
        Ok(self.graph.prepend(values, end))
    }

    fn search(&mut self, root: Id, most: usize, blocked: Blocked, values: &mut Vec<Id>) -> Result<(), Stop> {
        let (first_new, length) = (self.graph.next_id(), self.graph.trail.len());
        let (waiting, bindings) = (self.branch.waiting.clone(), self.branch.bindings);
        let branch = std::mem::replace(&mut self.branch, Branch { waiting, bindings, ..Branch::default() });
        let (choices, tracer) = (std::mem::take(&mut self.choices), self.tracer.take());
        self.then([Task::Normalise(root, Depth::Open)]);
        let outcome = loop {
            match self.next_solution(root) {
                Ok(()) if self.graph.bound_since(length).all(|variable| variable >= first_new) => {
                    values.push(self.copy(root, first_new, &mut Map::default()));
                }
                Ok(()) | Err(Stop::Suspended) if blocked == Blocked::IsDropped => {}
                Ok(()) | Err(Stop::Suspended) => break Err(Stop::Wait(Until::Bindings(bindings))),
                Err(Stop::Fail) => break Ok(()),
                Err(stop) => break Err(stop),
            }
            if values.len() == most {
                break Ok(());
            }
            self.abandon_branch();
        };
        self.graph.undo(length);
        (self.branch, self.choices, self.tracer) = (branch, choices, tracer);
        outcome
    }

    /// A copy that backtracking leaves alone. Only the variables from outside are shared with it.
    fn copy(&mut self, id: Id, first_new: Id, copies: &mut Map<Id, Id>) -> Id {
        let id = self.graph.follow(id);
        if id < first_new && matches!(self.graph[id], Node::Free(_) | Node::Busy) {
            return id;
        }
        if let Some(&copy) = copies.get(&id) {
            return copy;
        }
        self.steps += 1;
        let copy = self.graph.add(Node::Busy);
        copies.insert(id, copy);
        let node = match self.graph[id].clone() {
            Node::Value(value) => {
                let fields = value.fields().iter().map(|&field| self.copy(field, first_new, copies));
                Node::Value(value.with_fields(fields.collect()))
            }
            Node::Delayed(expr, scope) => {
                let vars = scope.vars.iter().map(|&(var, id)| (var, self.copy(id, first_new, copies)));
                let vars: Vec<_> = vars.collect();
                Node::Delayed(expr, Scope { vars: vars.into_iter().rev().collect(), otherwise: None })
            }
            other => other,
        };
        self.graph.fill(copy, node);
        copy
    }

    fn may_hold_variable(&mut self, root: Id) -> Result<bool, Stop> {
        let (mut nodes, mut seen) = (vec![root], Set::default());
        while let Some(id) = nodes.pop() {
            self.spend(1)?;
            let id = self.graph.follow(id);
            match &self.graph[id] {
                _ if !seen.insert(id) => {}
                Node::Free(_) => return Ok(true),
                Node::Value(value) => nodes.extend(value.fields()),
                Node::Delayed(_, scope) => nodes.extend(scope.vars.iter().map(|entry| entry.1)),
                _ => {}
            }
        }
        Ok(false)
    }
}
