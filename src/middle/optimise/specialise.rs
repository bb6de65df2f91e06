//! Copies a function for the dictionaries and function values that a call gives it, and for further
//! arguments that the call applies its result to.
//!
//! ```text
//! map (add k) xs        becomes        map@add k xs,   with   map@add k xs = let f = add k in <body of map>
//! ```
//!
//! Dictionaries and partial applications are values, so building them again inside the copy repeats no
//! evaluation. What they capture is passed on as arguments, and stays shared.

use super::calls::applied;
use super::simplify::{Simplifier, is_dictionary};
use crate::ir::core::{Expr, variables};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, Supply, Var};

/// The most nodes in the shapes of one call.
const SHAPE_LIMIT: usize = 32;
/// The most further arguments that a copy takes in.
const FURTHER_LIMIT: usize = 4;

/// What is fixed of an argument.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Open,
    /// A number or character that a function has captured, as in `(+ 1)`.
    Literal(Literal),
    Dictionary(Global, Vec<Shape>),
    Function(Global, Vec<Shape>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    function: Global,
    shapes: Vec<Shape>,
    further: usize,
}

pub(super) struct Specialisations {
    made: Map<Key, Global>,
    /// For each copy, its key and the function that first called it.
    lineage: Map<Global, (Key, Global)>,
    /// How much more code may be copied.
    budget: usize,
}

impl Specialisations {
    pub fn new(program_size: usize) -> Self {
        Specialisations { made: Map::default(), lineage: Map::default(), budget: 20_000 + 4 * program_size }
    }

    /// Opens each shape that has grown around what it was in a copy that led here. Otherwise polymorphic
    /// recursion, a continuation that grows, or a constant that counts up would ask for copies without end.
    fn stop_growth(&self, key: &mut Key, mut caller: Global) {
        while let Some((earlier, parent)) = self.lineage.get(&caller) {
            for (shape, before) in key.shapes.iter_mut().zip(&earlier.shapes) {
                if earlier.function != key.function || *before == Shape::Open {
                    continue;
                }
                if shape.encloses(before) {
                    *shape = Shape::Open;
                } else if shape != before {
                    shape.open_literals();
                }
            }
            caller = *parent;
        }
    }
}

impl Shape {
    fn parts(&self) -> &[Shape] {
        match self {
            Shape::Open | Shape::Literal(_) => &[],
            Shape::Dictionary(_, parts) | Shape::Function(_, parts) => parts,
        }
    }

    fn open_literals(&mut self) {
        match self {
            Shape::Open | Shape::Literal(_) => *self = Shape::Open,
            Shape::Dictionary(_, parts) | Shape::Function(_, parts) => {
                parts.iter_mut().for_each(Shape::open_literals)
            }
        }
    }

    fn encloses(&self, other: &Shape) -> bool {
        self.parts().iter().any(|part| part == other || part.encloses(other))
    }

    /// The shape as an expression, with a new parameter in each open place.
    fn build(&self, like: Var, params: &mut Vec<Var>, supply: &mut Supply) -> Expr {
        let parts = self.parts().iter().map(|part| part.build(like, params, supply)).collect();
        match self {
            Shape::Literal(literal) => Expr::Literal(literal.clone()),
            Shape::Dictionary(name, _) => Expr::Con(*name, parts),
            Shape::Function(name, _) => Expr::Partial(*name, parts),
            Shape::Open => {
                params.push(supply.var(like.name));
                Expr::Var(params[params.len() - 1])
            }
        }
    }

    /// A word for the name of a copy.
    fn label(&self) -> Option<&'static str> {
        match self {
            Shape::Open | Shape::Literal(_) => None,
            Shape::Dictionary(name, _) => name.name.as_str().split('@').nth(1),
            Shape::Function(name, _) => name.name.as_str().split('@').next(),
        }
    }
}

type Arguments = Vec<Expr>;

impl Simplifier<'_, '_> {
    /// The copy for this call with its arguments, or else the arguments as they came.
    pub fn specialise(
        &mut self,
        function: Global,
        args: Arguments,
        further: Arguments,
    ) -> Result<(Global, Arguments), (Arguments, Arguments)> {
        let mut room = SHAPE_LIMIT;
        let shapes = args.iter().map(|arg| self.shape(arg, &mut room)).collect();
        let mut key = Key { function, shapes, further: further.len() };
        let is_plain = |key: &Key| key.further == 0 && key.shapes.iter().all(|shape| *shape == Shape::Open);
        if !is_plain(&key) && !self.optimiser.specialisations.made.contains_key(&key) {
            self.optimiser.specialisations.stop_growth(&mut key, self.name);
        }
        if is_plain(&key) || key.further > FURTHER_LIMIT {
            return Err((args, further));
        }
        let Some(copy) = self.copy_for(&key) else { return Err((args, further)) };
        self.changed = true;
        let mut open = Vec::new();
        key.shapes.iter().zip(args).for_each(|(shape, arg)| self.open_parts(shape, arg, &mut open));
        open.extend(further);
        Ok((copy, open))
    }

    fn shape(&self, arg: &Expr, room: &mut usize) -> Shape {
        let (make, name, parts): (fn(_, _) -> Shape, _, _) = match self.view(arg) {
            Expr::Con(name, parts) if is_dictionary(*name) => (Shape::Dictionary, name, parts),
            Expr::Partial(name, parts) => (Shape::Function, name, parts),
            _ => return Shape::Open,
        };
        let Some(left) = room.checked_sub(1 + parts.len()) else { return Shape::Open };
        *room = left;
        let part = |part: &Expr| match part {
            Expr::Literal(literal) if !matches!(literal, Literal::String(_)) => {
                Shape::Literal(literal.clone())
            }
            _ => self.shape(part, room),
        };
        make(*name, parts.iter().map(part).collect())
    }

    fn open_parts(&self, shape: &Shape, arg: Expr, open: &mut Arguments) {
        match (shape, arg) {
            (Shape::Open, arg) => open.push(arg),
            (Shape::Literal(_), _) => {}
            (_, Expr::Con(_, parts) | Expr::Partial(_, parts)) => {
                shape.parts().iter().zip(parts).for_each(|(shape, part)| self.open_parts(shape, part, open));
            }
            (_, known) => self.open_parts(shape, self.view(&known).clone(), open),
        }
    }

    fn copy_for(&mut self, key: &Key) -> Option<Global> {
        let optimiser = &mut *self.optimiser;
        if let Some(&copy) = optimiser.specialisations.made.get(key) {
            return Some(copy);
        }
        let source = optimiser.sources[&key.function].clone();
        let budget = &mut optimiser.specialisations.budget;
        *budget = budget.checked_sub(source.body.size() + key.shapes.len())?;
        let (mut params, mut fixed) = (Vec::new(), Vec::new());
        for (shape, &param) in key.shapes.iter().zip(&source.params) {
            match shape {
                Shape::Open => params.push(param),
                _ => fixed.push((param, shape.build(param, &mut params, optimiser.supply))),
            }
        }
        let further = optimiser.supply.vars("x", key.further);
        let body = applied(source.body.clone(), variables(&further));
        let body = fixed.into_iter().rfold(body, |body, (param, value)| Expr::bind(param, value, body));
        params.extend(further);
        let label = key.shapes.iter().find_map(Shape::label).unwrap_or("applied");
        let copy = optimiser.add(key.function, label, source.origin, params, body);
        if optimiser.loop_breakers.contains(&key.function) {
            optimiser.loop_breakers.insert(copy);
        }
        optimiser.specialisations.made.insert(key.clone(), copy);
        optimiser.specialisations.lineage.insert(copy, (key.clone(), self.name));
        Some(copy)
    }
}
