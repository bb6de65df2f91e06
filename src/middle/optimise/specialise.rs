//! Copies a function for the dictionaries and function values that a call gives it, and for further
//! arguments that the call applies its result to.
//!
//! ```text
//! map (add k) xs        becomes        map@add k xs,   with   map@add k xs = let f = add k in <body of map>
//! ```
//!
//! Dictionaries and partial applications are values, so building them again inside the copy repeats no
//! evaluation. What they capture is passed on as arguments, and stays shared.
//!
//! Only what [`super::parameters`] calls static is fixed, so a recursion meets the key of the copy that is
//! being made, and is folded into it. That analysis does not see through methods and applications. So a
//! key that encloses an earlier one of its function is generalised too, and a chain of copies may ask for a
//! larger key only a few times. After that keys shrink, and there are finitely many of each size.

use super::Optimiser;
use super::calls::applied;
use super::simplify::Simplifier;
use crate::ir::core::{Expr, Function, is_dictionary, variables};
use crate::support::name::{Global, Map, OrderedSet, Var};
use std::rc::Rc;

/// How far back a key is compared with those that led to it. A long `do` block makes a long chain.
const NEAR_ANCESTORS: usize = 32;
/// How often a chain of copies may ask for a key that is larger than the last.
const MOST_GENERATIONS: usize = 4;
/// The most dictionaries and function values that one copy fixes.
const SHAPE_LIMIT: usize = 12;
/// A function value that has captured more would give its copy too many parameters.
const MOST_CAPTURED: usize = 12;
/// Up to this size a copy costs about as much as the call that asks for it.
const ALWAYS_COPIED: usize = 60;
/// A larger function removes the same work with more code. This is the size of all its copies, if it has several.
const ALL_COPIES: usize = 600;
/// In a large program the sizes count so many times.
const LARGE_PROGRAM_SCALE: usize = 3;
/// The most further arguments that a copy takes in.
const FURTHER_LIMIT: usize = 4;

/// What is fixed of an argument.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Open,
    Dictionary(Global, Vec<Shape>),
    Function(Global, Vec<Shape>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    function: Global,
    shapes: Vec<Shape>,
    further: usize,
}

/// What a pass makes copies for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fixes {
    /// The pass fuses instead.
    Nothing,
    Dictionaries,
    /// Dictionaries, function values and further arguments.
    All,
}

pub(super) struct Specialisations {
    fixes: Fixes,
    /// How many times a copy's size counts.
    scale: usize,
    made: Map<Key, Global>,
    lineage: Map<Global, Lineage>,
    /// For each function that has been asked for, its size and the number of its copies.
    copied: Map<Global, (usize, usize)>,
}

struct Lineage {
    key: Key,
    /// The function that first called the copy.
    caller: Global,
    /// How much is fixed in it, and in the copies that its key names.
    weight: usize,
    /// How often the weight has grown on the way to it.
    generation: usize,
}

impl Specialisations {
    pub fn new(fixes: Fixes, is_large: bool) -> Self {
        let scale = if is_large { LARGE_PROGRAM_SCALE } else { 1 };
        Specialisations {
            fixes,
            scale,
            made: Map::default(),
            lineage: Map::default(),
            copied: Map::default(),
        }
    }

    fn weight_of(&self, function: Global) -> usize {
        self.lineage.get(&function).map_or(0, |copy| copy.weight)
    }

    fn shape_weight(&self, shape: &Shape) -> usize {
        match shape {
            Shape::Open => 0,
            Shape::Dictionary(name, parts) | Shape::Function(name, parts) => {
                1 + self.weight_of(*name) + parts.iter().map(|part| self.shape_weight(part)).sum::<usize>()
            }
        }
    }

    /// The place of a copy for this key, unless its chain has grown too often.
    fn lineage_for(&self, key: &Key, caller: Global) -> Option<Lineage> {
        let fixed: usize = key.shapes.iter().map(|shape| self.shape_weight(shape)).sum();
        let weight = self.weight_of(key.function) + fixed + key.further;
        let before = self.lineage.get(&caller).map_or(0, |copy| copy.generation);
        let generation = before + usize::from(weight > self.weight_of(caller));
        (generation <= MOST_GENERATIONS).then(|| Lineage { key: key.clone(), caller, weight, generation })
    }

    /// Opens each shape that has grown around what it was in a copy that led here.
    fn generalise(&self, key: &mut Key, caller: Global) {
        let ancestors =
            std::iter::successors(self.lineage.get(&caller), |copy| self.lineage.get(&copy.caller));
        for Lineage { key: earlier, .. } in ancestors.take(NEAR_ANCESTORS) {
            for (shape, before) in key.shapes.iter_mut().zip(&earlier.shapes) {
                if earlier.function == key.function && *before != Shape::Open && shape.encloses(before) {
                    *shape = Shape::Open;
                }
            }
        }
    }
}

impl Key {
    fn is_plain(&self) -> bool {
        self.further == 0 && self.shapes.iter().all(|shape| *shape == Shape::Open)
    }
}

impl Shape {
    fn parts(&self) -> &[Shape] {
        match self {
            Shape::Open => &[],
            Shape::Dictionary(_, parts) | Shape::Function(_, parts) => parts,
        }
    }

    fn encloses(&self, other: &Shape) -> bool {
        self.parts().iter().any(|part| part == other || part.encloses(other))
    }

    /// A word for the name of a copy.
    fn label(&self) -> Option<&'static str> {
        match self {
            Shape::Open => None,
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
        let fixes = self.optimiser.specialisations.fixes;
        if !further.is_empty() && (fixes != Fixes::All || further.len() > FURTHER_LIMIT) {
            return Err((args, further));
        }
        match self.copy_for(function, &args, further.len(), fixes) {
            Some((copy, shapes)) => {
                Ok((copy, self.open_arguments(&shapes, args).into_iter().chain(further).collect()))
            }
            None => Err((args, further)),
        }
    }

    /// A function value gets a copy for its dictionaries, so that it does not carry them.
    pub fn partial(&mut self, function: Global, args: Arguments) -> Expr {
        let fixes = self.optimiser.specialisations.fixes.min(Fixes::Dictionaries);
        match self.copy_for(function, &args, 0, fixes) {
            Some((copy, shapes)) => Expr::Partial(copy, self.open_arguments(&shapes, args)),
            None => Expr::Partial(function, args),
        }
    }

    fn shapes(&self, function: Global, args: &[Expr], fixes: Fixes, room: &mut usize) -> Vec<Shape> {
        let shape = |(position, arg)| match self.optimiser.parameters.is_static(function, position) {
            true => self.shape(arg, fixes, room),
            false => Shape::Open,
        };
        args.iter().enumerate().map(shape).collect()
    }

    fn shape(&self, arg: &Expr, fixes: Fixes, room: &mut usize) -> Shape {
        match self.view(arg) {
            Expr::Con(name, parts) if fixes >= Fixes::Dictionaries && is_dictionary(*name) && *room > 0 => {
                *room -= 1;
                Shape::Dictionary(*name, parts.iter().map(|part| self.shape(part, fixes, room)).collect())
            }
            Expr::Partial(name, parts)
                if fixes == Fixes::All && *room > 0 && parts.len() <= MOST_CAPTURED =>
            {
                *room -= 1;
                Shape::Function(*name, self.shapes(*name, parts, fixes, room))
            }
            _ => Shape::Open,
        }
    }

    fn open_arguments(&mut self, shapes: &[Shape], args: Arguments) -> Arguments {
        self.changed = true;
        let mut open = Vec::new();
        shapes.iter().zip(args).for_each(|(shape, arg)| self.open_parts(shape, arg, &mut open));
        open
    }

    fn open_parts(&self, shape: &Shape, arg: Expr, open: &mut Arguments) {
        match (shape, arg) {
            (Shape::Open, arg) => open.push(arg),
            (_, Expr::Con(_, parts) | Expr::Partial(_, parts)) => {
                shape.parts().iter().zip(parts).for_each(|(shape, part)| self.open_parts(shape, part, open));
            }
            (_, known) => self.open_parts(shape, self.view(&known).clone(), open),
        }
    }

    /// With what it fixes of each argument.
    fn copy_for(
        &mut self,
        function: Global,
        args: &[Expr],
        further: usize,
        fixes: Fixes,
    ) -> Option<(Global, Vec<Shape>)> {
        let shapes = self.shapes(function, args, fixes, &mut { SHAPE_LIMIT });
        let mut key = Key { function, shapes, further };
        let copies = &self.optimiser.specialisations;
        if !key.is_plain() && !copies.made.contains_key(&key) {
            copies.generalise(&mut key, self.name);
        }
        if key.is_plain() {
            return None;
        }
        let copy = match copies.made.get(&key) {
            Some(&copy) => copy,
            None => {
                let lineage = copies.lineage_for(&key, self.name)?;
                if !self.is_worth_copying(function) {
                    return None;
                }
                let copy = self.make_copy(&key);
                self.optimiser.specialisations.made.insert(key.clone(), copy);
                self.optimiser.specialisations.lineage.insert(copy, lineage);
                copy
            }
        };
        Some((copy, key.shapes))
    }

    /// Whether a further copy of the function is worth its size. The first may take the original's place.
    fn is_worth_copying(&mut self, function: Global) -> bool {
        let Optimiser { sources, specialisations, .. } = &mut *self.optimiser;
        let (size, count) = specialisations
            .copied
            .entry(function)
            .or_insert_with(|| (specialisations.scale * size_with_locals(function, sources), 0));
        let is_worth = *size <= ALWAYS_COPIED || *count == 0 || *size * (*count + 1) <= ALL_COPIES;
        *count += usize::from(is_worth);
        is_worth
    }

    fn make_copy(&mut self, key: &Key) -> Global {
        let optimiser = &mut *self.optimiser;
        let source = optimiser.sources[&key.function].clone();
        let (mut open, mut fixed) = (Vec::new(), Vec::new());
        for (position, &param) in source.params.iter().enumerate() {
            match key.shapes.get(position) {
                None | Some(Shape::Open) => {
                    open.push((param, optimiser.parameters.is_static(key.function, position)))
                }
                Some(shape) => fixed.push((param, optimiser.build(shape, param, true, &mut open))),
            }
        }
        let further = optimiser.supply.vars("x", key.further);
        let body = applied(source.body.clone(), variables(&further));
        let body = fixed.into_iter().rfold(body, |body, (param, value)| Expr::bind(param, value, body));
        open.extend(further.into_iter().map(|param| (param, false)));
        let (params, statics): (Vec<Var>, Vec<bool>) = open.into_iter().unzip();
        let label = key.shapes.iter().find_map(Shape::label).unwrap_or("applied");
        let copy = optimiser.add(key.function, label, source.origin, params, body);
        optimiser.parameters.set_static(copy, &statics);
        let recurs = optimiser.loop_breakers.contains(&key.function);
        if recurs {
            optimiser.loop_breakers.insert(copy);
        }
        // A function that some loop calls may be called only once from here.
        if optimiser.repeated.contains(&self.name) {
            optimiser.repeated.insert(copy);
        } else if !recurs {
            optimiser.repeated.remove(&copy);
        }
        copy
    }
}

impl Optimiser<'_> {
    /// The shape as an expression, with a new parameter in each open place. That comes with whether it is
    /// static, as the place is.
    fn build(&mut self, shape: &Shape, like: Var, is_static: bool, open: &mut Vec<(Var, bool)>) -> Expr {
        match shape {
            Shape::Dictionary(name, parts) => {
                Expr::Con(*name, parts.iter().map(|part| self.build(part, like, true, open)).collect())
            }
            Shape::Function(name, parts) => {
                let part = |(position, part)| {
                    self.build(part, like, self.parameters.is_static(*name, position), open)
                };
                Expr::Partial(*name, parts.iter().enumerate().map(part).collect())
            }
            Shape::Open => {
                let param = self.supply.var(like.name);
                open.push((param, is_static));
                Expr::Var(param)
            }
        }
    }
}

/// With the local functions and lambdas that it uses, which are copied along with it.
fn size_with_locals(function: Global, sources: &Map<Global, Rc<Function>>) -> usize {
    let definition = sources[&function].origin.definition;
    let (mut members, mut next, mut size) = (OrderedSet::from_iter([function]), 0, 0);
    while let Some(member) = members.get_index(next).filter(|_| size <= ALL_COPIES) {
        let body = &sources[member].body;
        body.walk(&mut |node| {
            if let Expr::Call(callee, _) | Expr::Partial(callee, _) = node
                && sources[callee].origin.definition == definition
            {
                members.insert(*callee);
            }
        });
        (size, next) = (size + body.size(), next + 1);
    }
    size
}
