//! What each function, argument, result and field of a core program may do and be.
//!
//! ```text
//! half y | add x x =:= y = x        y: total; ground
//!   where x free                    result: may choose, bind, fail, loop; may be a free variable
//! ```
//!
//! It is the least fixed point of [`walk`] over the lattice of [`value`]. Each function is analysed apart
//! for the calls whose arguments are all plain, so a search that uses `++` does not spoil its other uses.
//!
//! - A fact holds on every run, in any order of evaluation. So it holds for code that runs early.
//! - The effects of a variable are those of the expression that it stands for, even if that has run.
//! - A free variable stands for all that any variable of the program may be bound to.
//!
//! Where thunks are depends on the code that is generated, so the back end finds that out.

mod primitives;
mod termination;
#[cfg(test)]
mod tests;
mod value;
mod walk;

use crate::ir::core::{Catalog, Expr, Function, Program};
use crate::support::name::{Global, Map, OrderedSet, Var, prefix_form};
use std::rc::Rc;
pub use termination::Recursion;
pub use value::{Contents, Effects, Value};
use walk::{Store, Walk};

/// A function, with whether all its arguments are plain.
type Context = (Global, bool);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Param(Context, usize),
    Result(Context),
    Field(Global, usize),
    /// The arguments of function values.
    Applied,
    /// What free variables are bound to.
    Bound,
    /// What references hold.
    Stored,
    /// What binding a variable does, by waking a conjunct.
    Woken,
}

pub struct Facts {
    places: Map<Place, (Value, Vec<Context>)>,
    variables: Map<Var, Value>,
    recursion: Map<Global, Recursion>,
    arities: Map<Global, usize>,
    anything: Value,
    catalog: Rc<Catalog>,
}

impl Facts {
    pub fn of(program: &Program, roots: &[Global]) -> Facts {
        let anything = Value::anything(&program.features());
        let facts = Facts {
            places: Map::default(),
            variables: Map::default(),
            recursion: termination::recursion(program),
            arities: program.functions.iter().map(|(&name, it)| (name, it.params.len())).collect(),
            anything,
            catalog: program.catalog.clone(),
        };
        let (stale, variables) = Default::default();
        let mut solver = Solver { facts, stale, variables, current: (Global::prelude(""), false) };
        let given = if program.is_open { anything } else { Value::of(Contents::UNBOUND | Contents::FLOAT) };
        if program.is_open {
            [Place::Applied, Place::Bound, Place::Woken].into_iter().for_each(|it| solver.raise(it, anything));
        }
        for &root in roots {
            solver.read(Place::Result((root, false)));
            for position in 0..solver.facts.arities[&root] {
                solver.raise(Place::Bound, Value::of(Contents::FLOAT));
                solver.raise(Place::Param((root, false), position), given);
            }
        }
        while let Some(context) = solver.stale.pop() {
            let Some(function) = program.functions.get(&context.0) else { continue };
            solver.current = context;
            for (position, &param) in function.params.iter().enumerate() {
                let mut value = solver.read(Place::Param(context, position));
                if value.has(Contents::VARIABLE) {
                    value |= solver.read(Place::Bound);
                }
                solver.bind(param, value);
            }
            let result = Walk { store: &mut solver, catalog: &program.catalog }.expr(&function.body);
            solver.raise(Place::Result(context), result);
        }
        solver.facts
    }

    pub fn variable(&self, var: Var) -> Value {
        self.variables.get(&var).copied().unwrap_or(self.anything)
    }

    /// For a part of a body of the program.
    pub fn expr(&self, expr: &Expr) -> Value {
        Walk { store: &mut &*self, catalog: &self.catalog }.expr(expr)
    }

    /// Whether binding a variable may let a waiting conjunct go on.
    pub fn wakes_conjuncts(&self) -> bool {
        !self.place(Place::Woken).head.is_empty()
    }

    pub fn may_be_free(&self, expr: &Expr) -> bool {
        self.anything.has(Contents::FREE) && self.expr(expr).has(Contents::FREE)
    }

    /// Of all calls.
    pub fn result(&self, function: Global) -> Value {
        self.place(Place::Result((function, true))) | self.place(Place::Result((function, false)))
    }

    /// Nothing, for a function that cannot lead to a call of itself.
    pub fn recursion(&self, function: Global) -> Option<Recursion> {
        self.recursion.get(&function).copied()
    }

    /// Of the variables that an expression takes from outside.
    pub fn inputs(&self, expr: &Expr) -> Value {
        expr.free_vars().into_iter().fold(Value::default(), |all, var| all | self.variable(var))
    }

    /// One line for each parameter, and one for the result.
    pub fn print(&self, name: Global, function: &Function) -> String {
        let mut text = format!("{}\n", prefix_form(&name.name));
        for (position, param) in function.params.iter().enumerate() {
            let value = self.place(Place::Param((name, true), position)) | self.place(Place::Param((name, false), position));
            text += &format!("  argument {} ({}): {value}\n", position + 1, param.name);
        }
        text + &format!("  result: {}\n", self.result(name))
    }

    fn place(&self, place: Place) -> Value {
        self.places.get(&place).map(|it| it.0).unwrap_or_default()
    }
}

/// Once all is known, a walk only reads.
impl Store for &Facts {
    fn facts(&self) -> &Facts {
        self
    }

    fn read(&mut self, place: Place) -> Value {
        // A variable has the facts of both contexts, so the call may have been in either.
        if let Place::Result((function, false)) = place { self.result(function) } else { self.place(place) }
    }

    fn raise(&mut self, _: Place, _: Value) {}

    fn variable(&self, var: Var) -> Value {
        Facts::variable(self, var)
    }

    fn bind(&mut self, _: Var, _: Value) {}

    fn is_recursive(&self, _: Global) -> bool {
        true
    }
}

struct Solver {
    facts: Facts,
    stale: OrderedSet<Context>,
    /// In the context that is being walked.
    variables: Map<Var, Value>,
    current: Context,
}

impl Store for Solver {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn read(&mut self, place: Place) -> Value {
        let (value, readers) = self.facts.places.entry(place).or_insert_with(|| {
            self.stale.extend(if let Place::Result(context) = place { Some(context) } else { None });
            Default::default()
        });
        if readers.last() != Some(&self.current) {
            readers.push(self.current);
        }
        *value
    }

    fn raise(&mut self, place: Place, arriving: Value) {
        if arriving == Value::default() {
            return;
        }
        let (value, readers) = self.facts.places.entry(place).or_default();
        if *value | arriving != *value {
            *value |= arriving;
            self.stale.extend(readers.drain(..));
        }
    }

    fn variable(&self, var: Var) -> Value {
        self.variables.get(&var).copied().unwrap_or_default()
    }

    fn bind(&mut self, var: Var, value: Value) {
        self.variables.insert(var, value);
        *self.facts.variables.entry(var).or_default() |= value;
    }

    fn is_recursive(&self, callee: Global) -> bool {
        let [own, other] = [self.current.0, callee].map(|name| self.facts.recursion(name).map(|it| it.group));
        own == other
    }
}
