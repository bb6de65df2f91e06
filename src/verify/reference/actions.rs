//! Actions, as far as they can be simulated: output is collected, and the input is empty.
//!
//! An action is a function from `()` to its result in a `Done`.

use super::Ending;
use super::graph::{Id, Node, Value};
use super::machine::{Machine, Stop, Tasks};
use super::task::Task;
use crate::ir::literal::Literal;
use std::cell::Cell;
use std::rc::Rc;

/// The kinds of error, as `prim_raise` numbers them.
pub(super) const IO_ERROR: usize = 0;
const FAIL_ERROR: usize = 2;
const NONDET_ERROR: usize = 3;
pub(super) const PLAIN_ERROR: usize = 4;

pub(super) fn raise(kind: usize, text: &str) -> Stop {
    Stop::End(Ending::Error(kind, text.into()))
}

#[derive(Clone)]
pub(super) struct Handler<'p> {
    result: Id,
    function: Id,
    /// What follows the `catch`.
    after: Tasks<'p>,
    /// The number of the choice that leads to the handler.
    choice: usize,
    /// Keeps a failure from leading there.
    pub has_finished: Rc<Cell<bool>>,
}

impl<'p> Machine<'p> {
    /// Comes before each effect. The search must not have gone back behind another.
    pub(super) fn effect(&mut self) -> Result<(), Stop> {
        if self.branch.effects != self.effects {
            return Err(raise(NONDET_ERROR, "an I/O action depends on a choice"));
        }
        self.effects += 1;
        self.branch.effects += 1;
        Ok(())
    }

    /// Writes each character as soon as it is known.
    pub(super) fn write(&mut self, text: Id) -> Result<(), Stop> {
        let &[first, rest] = self.rigid(text)?.fields() else { return self.effect() };
        let character = self.character(first)?;
        self.effect()?;
        self.output.push(character);
        self.then([Task::Write(rest)]);
        Ok(())
    }

    fn character(&self, id: Id) -> Result<char, Stop> {
        let Literal::Char(code) = self.scalar(id)? else { unreachable!("a string holds characters") };
        char::from_u32(code).ok_or(Stop::End(Ending::Needs("a surrogate in a text".into())))
    }

    /// A string that is in normal form.
    pub(super) fn text(&self, mut id: Id) -> Result<String, Stop> {
        let mut text = String::new();
        while let &[first, rest] = self.rigid(id)?.fields() {
            text.push(self.character(first)?);
            id = rest;
        }
        Ok(text)
    }

    /// The number of a stream or of a reference.
    pub(super) fn opaque(&self, id: Id) -> Result<usize, Stop> {
        let Value::Opaque(number) = self.rigid(id)? else { unreachable!("it is a handle or a reference") };
        Ok(number)
    }

    pub(super) fn catch(&mut self, result: Id, action: Id, handler: Id) {
        self.enter_handler(result, handler, self.branch.tasks.clone());
        let (done, unit) = (self.graph.add(Node::Busy), self.graph.construct("()", &[]));
        let perform = Task::Apply(done, action, [unit].into());
        self.then([perform, Task::LeaveHandler, Task::Become(result, done)]);
    }

    /// The handler is a choice, which an error or the failure of the action leads back to.
    fn enter_handler(&mut self, result: Id, function: Id, after: Tasks<'p>) {
        let has_finished = Rc::new(Cell::new(false));
        let action = std::mem::replace(&mut self.branch.tasks, after.clone());
        self.or_else([Task::Recover(result, function, has_finished.clone())]);
        self.branch.tasks = action;
        let choice = self.choices.len() - 1;
        self.branch.handlers.push_mut(Handler { result, function, after, choice, has_finished });
    }

    pub(super) fn leave_handler(&mut self) -> Option<Handler<'p>> {
        let handler = self.branch.handlers.peek()?.clone();
        handler.has_finished.set(true);
        self.branch.handlers.pop_mut();
        Some(handler)
    }

    /// A write, or the end of an inner `catch`: the way to the handler undoes nothing before this.
    pub(super) fn checkpoint(&mut self) {
        if let Some(Handler { result, function, after, .. }) = self.leave_handler() {
            self.enter_handler(result, function, after);
        }
    }

    pub(super) fn unwind(&mut self, kind: usize, text: String) -> Result<(), Stop> {
        self.choices.truncate(self.branch.handlers.peek().map_or(0, |handler| handler.choice + 1));
        self.caught = Some((kind, text));
        self.backtrack()
    }

    pub(super) fn recover(&mut self, result: Id, handler: Id, has_finished: bool) -> Result<(), Stop> {
        let failure = (!has_finished).then(|| (FAIL_ERROR, "the action has no value".into()));
        let (kind, text) = self.caught.take().or(failure).ok_or(Stop::Fail)?;
        self.branch.effects = self.effects;
        self.checkpoint();
        let (kind, text) =
            (self.graph.literal(Literal::int(kind)), self.graph.literal(Literal::string(&text)));
        let unit = self.graph.construct("()", &[]);
        self.then([Task::Apply(result, handler, [kind, text, unit].into())]);
        Ok(())
    }
}
