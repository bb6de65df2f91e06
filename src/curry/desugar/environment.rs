//! How a lifted function is given its captured variables: one by one, or, if they are many, in tuples.
//!
//! Each lambda of a long `do` block would else repeat all variables before it, and the code would grow with
//! the square of its length. A tuple is handed on whole until a variable in it is used or dropped. So an
//! environment holds just the captured variables, which is what a set function evaluates.

use crate::ir::rules::{Expr, Pattern};
use crate::support::name::{Global, OrderedSet, Set, Supply, Var};
use std::rc::Rc;

/// The size of a tuple. One is made when twice as many slots of one depth have gathered.
const WIDTH: usize = 4;

/// A parameter: a captured variable, or a tuple of slots.
#[derive(Clone)]
pub(super) struct Slot {
    var: Var,
    depth: usize,
    parts: Rc<[Slot]>,
}

impl Slot {
    pub fn of(var: Var) -> Slot {
        Slot { var, depth: 0, parts: Rc::new([]) }
    }

    pub fn any_variable(&self, test: &mut impl FnMut(Var) -> bool) -> bool {
        if self.depth == 0 { test(self.var) } else { self.parts.iter().any(|part| part.any_variable(test)) }
    }

    /// The pattern that takes it apart as far as `must_open` asks. `bound` gets what that binds.
    pub fn pattern(&self, must_open: &impl Fn(&Slot) -> bool, bound: &mut Vec<Slot>) -> Pattern {
        if self.depth > 0 && must_open(self) {
            return Pattern::Con(
                Global::tuple(WIDTH),
                self.parts.iter().map(|it| it.pattern(must_open, bound)).collect(),
            );
        }
        bound.push(self.clone());
        Pattern::var(self.var)
    }

    /// The argument for it, where the tuples `at_hand` need not be built.
    pub fn argument(&self, at_hand: &Set<Var>) -> Expr {
        if self.depth == 0 || at_hand.contains(&self.var) {
            return Expr::Var(self.var);
        }
        Expr::Con(Global::tuple(WIDTH), self.parts.iter().map(|part| part.argument(at_hand)).collect())
    }

    pub fn var(&self) -> Var {
        self.var
    }
}

/// The slots for these variables. Each of the caller's slots has only such variables, or none.
pub(super) fn packed(captured: &OrderedSet<Var>, of_caller: &[Slot], supply: &mut Supply) -> Vec<Slot> {
    let mut slots: Vec<Slot> = of_caller
        .iter()
        .filter(|slot| slot.any_variable(&mut |var| captured.contains(&var)))
        .cloned()
        .collect();
    let mut inherited = Set::default();
    slots.iter().for_each(|slot| _ = slot.any_variable(&mut |var| !inherited.insert(var)));
    slots.extend(captured.iter().filter(|var| !inherited.contains(var)).map(|&var| Slot::of(var)));

    let mut depth = 0;
    while slots.iter().any(|slot| slot.depth >= depth) {
        let (mut level, others): (Vec<Slot>, Vec<Slot>) =
            slots.into_iter().partition(|slot| slot.depth == depth);
        slots = others;
        let loose = level.split_off((level.len() / WIDTH).saturating_sub(1) * WIDTH);
        depth += 1;
        slots.extend(level.chunks(WIDTH).map(|parts| Slot {
            var: supply.var("env"),
            depth,
            parts: parts.into(),
        }));
        slots.extend(loose);
    }
    slots
}
