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
mod solve;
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

/// Twice the index of a function, and one more for the calls whose arguments are all plain.
type Context = usize;

#[derive(Clone, Default)]
struct Summary {
    params: Vec<Value>,
    result: Value,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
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
    /// Each before those that it calls, but for recursion.
    functions: OrderedSet<Global>,
    arities: Vec<usize>,
    recursion: Vec<Option<Recursion>>,
    /// For each context.
    summaries: Vec<Summary>,
    places: Map<Place, Value>,
    variables: Map<Var, Value>,
    anything: Value,
    catalog: Rc<Catalog>,
}

impl Facts {
    pub fn of(program: &Program, roots: &[Global]) -> Facts {
        let (functions, recursion): (OrderedSet<Global>, _) =
            termination::recursion(program).into_iter().unzip();
        let facts = Facts {
            arities: functions.iter().map(|name| program.functions[name].params.len()).collect(),
            recursion,
            summaries: vec![Summary::default(); 2 * functions.len()],
            functions,
            places: Map::default(),
            variables: Map::default(),
            anything: Value::anything(&program.features()),
            catalog: program.catalog.clone(),
        };
        solve::solve(facts, program, roots)
    }

    /// Each function before those that it calls, but for recursion.
    pub fn functions(&self) -> impl Iterator<Item = Global> {
        self.functions.iter().copied()
    }

    pub fn variable(&self, var: Var) -> Value {
        self.variables.get(&var).copied().unwrap_or(self.anything)
    }

    /// For a part of a body of the program.
    pub fn expr(&self, expr: &Expr) -> Value {
        Walk { store: &mut &*self, catalog: &self.catalog }.expr(expr)
    }

    /// Of the variables that an expression takes from outside.
    pub fn inputs(&self, expr: &Expr) -> Value {
        expr.free_vars().into_iter().fold(Value::default(), |all, var| all | self.variable(var))
    }

    pub fn may_be_free(&self, expr: &Expr) -> bool {
        self.anything.has(Contents::FREE) && self.expr(expr).has(Contents::FREE)
    }

    /// Of all calls.
    pub fn result(&self, function: Global) -> Value {
        let general = self.context(function, false);
        self.summaries[general].result | self.summaries[general + 1].result
    }

    /// Nothing, for a function that no calls lead back to.
    pub fn recursion(&self, function: Global) -> Option<Recursion> {
        self.recursion[self.context(function, false) / 2]
    }

    /// Whether binding a variable may let a waiting conjunct go on.
    pub fn wakes_conjuncts(&self) -> bool {
        !self.place(Place::Woken).head.is_empty()
    }

    /// One line for each parameter, and one for the result.
    pub fn print(&self, name: Global, function: &Function) -> String {
        let mut text = format!("{}\n", prefix_form(&name.name));
        for (position, param) in function.params.iter().enumerate() {
            let in_context =
                |is_plain| self.summaries[self.context(name, is_plain)].params.get(position).copied();
            let value = in_context(false).unwrap_or_default() | in_context(true).unwrap_or_default();
            text += &format!("  argument {} ({}): {value}\n", position + 1, param.name);
        }
        text + &format!("  result: {}\n", self.result(name))
    }

    fn context(&self, function: Global, is_plain: bool) -> Context {
        2 * self.functions.get_index_of(&function).expect("a function of the program") + usize::from(is_plain)
    }

    fn place(&self, place: Place) -> Value {
        self.places.get(&place).copied().unwrap_or_default()
    }
}

/// Once all is known, a walk only reads.
impl Store for &Facts {
    fn facts(&self) -> &Facts {
        self
    }

    fn read(&mut self, place: Place) -> Value {
        self.place(place)
    }

    fn raise(&mut self, _: Place, _: Value) {}

    /// A variable has the facts of both contexts, so a call that is not plain here may have been in either.
    fn call(&mut self, context: Context, _: &[Value]) -> Value {
        self.summaries[context].result | self.summaries[context | 1].result
    }

    fn variable(&self, var: Var) -> Value {
        Facts::variable(self, var)
    }

    fn bind(&mut self, _: Var, _: Value) {}

    fn is_in_group(&self, _: usize) -> bool {
        true
    }
}
