//! Strict unification, and the matching of functional patterns.

use super::Ending;
use super::graph::{Id, Node, Value};
use super::machine::{Machine, Stop};
use super::task::Task;
use crate::ir::literal::Literal;

/// A cyclic term must reach a bound before it exhausts the stack.
const MOST_DEPTH: usize = 500_000;

/// The pairs of fields of two values with the same head.
fn decompose(left: &Value, right: &Value) -> Result<Vec<(Id, Id)>, Stop> {
    let is_same = match (left, right) {
        (Value::Literal(Literal::Float(a)), Value::Literal(Literal::Float(b))) => a.value() == b.value(),
        (Value::Literal(a), Value::Literal(b)) => a == b,
        (Value::Con(a, _), Value::Con(b, _)) | (Value::Partial(a, _), Value::Partial(b, _)) => a == b,
        (Value::Opaque(a), Value::Opaque(b)) => a == b,
        _ => false,
    };
    let pairs = left.fields().iter().copied().zip(right.fields().iter().copied());
    is_same.then(|| pairs.collect()).ok_or(Stop::Fail)
}

impl Machine<'_> {
    pub(super) fn unify(&mut self, left: Id, right: Id) -> Result<(), Stop> {
        let equations = match (self.head(left)?, self.head(right)?) {
            ((a, None), (b, None)) => {
                // The older one stays, so that a search can tell whether it has bound one from outside.
                if a != b {
                    self.bind(a.max(b), Node::Link(a.min(b)));
                }
                Vec::new()
            }
            ((variable, None), (value, _)) | ((value, _), (variable, None)) => {
                let mut equations = Vec::new();
                let part = self.evaluated_part(value, variable, 0, &mut equations)?;
                self.bind(variable, Node::Link(part));
                equations
            }
            ((_, Some(left)), (_, Some(right))) => decompose(&left, &right)?,
        };
        self.then(equations.into_iter().map(|(left, right)| Task::Unify(left, right)));
        Ok(())
    }

    /// A copy of a term with a new variable, and an equation, for each call. This is the occurs check too.
    fn evaluated_part(
        &mut self,
        id: Id,
        variable: Id,
        depth: usize,
        equations: &mut Vec<(Id, Id)>,
    ) -> Result<Id, Stop> {
        self.spend(1)?;
        match self.head(id) {
            _ if depth > MOST_DEPTH => Err(Stop::End(Ending::OutOfSteps)),
            Ok((id, None)) if id == variable => Err(Stop::Fail),
            Ok((id, None)) => Ok(id),
            Ok((_, Some(value))) => {
                let fields = value
                    .fields()
                    .iter()
                    .map(|&field| self.evaluated_part(field, variable, depth + 1, equations));
                let copy = value.with_fields(fields.collect::<Result<_, _>>()?);
                Ok(self.graph.add(Node::Value(copy)))
            }
            Err(_) => {
                let hole = self.graph.variables(1)[0];
                equations.push((hole, id));
                Ok(hole)
            }
        }
    }

    /// Evaluates the subject only as far as the pattern has constructors.
    pub(super) fn match_pattern(&mut self, pattern: Id, subject: Id) -> Result<(), Stop> {
        if self.is_matched(pattern) {
            self.then([Task::Unify(pattern, subject)]);
            return Ok(());
        }
        let shape = match self.head(pattern)? {
            (variable, None) if variable == self.graph.follow(subject) => return Ok(()),
            (variable, None) => {
                self.bind(variable, Node::Matched(subject));
                return Ok(());
            }
            (_, Some(shape)) => shape,
        };
        let pairs = match self.head(subject)? {
            (_, Some(value)) => decompose(&shape, &value)?,
            (variable, None) => {
                let value = shape.with_fields(self.graph.variables(shape.fields().len()));
                self.bind(variable, Node::Value(value.clone()));
                decompose(&shape, &value)?
            }
        };
        self.then(pairs.into_iter().map(|(pattern, subject)| Task::Match(pattern, subject)));
        Ok(())
    }

    /// Whether it is a variable of a pattern that has occurred before.
    fn is_matched(&self, mut id: Id) -> bool {
        while let Node::Link(next) = self.graph[id] {
            id = next;
        }
        matches!(self.graph[id], Node::Matched(_))
    }
}
