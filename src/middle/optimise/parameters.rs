//! Finds the parameters that a function is worth copying for, after Chin and Darlington (1996).
//!
//! A parameter is *called* if the function applies it, selects a method from it, or hands it to a parameter
//! that is called. Knowing any other removes no work. It *grows* if a cycle of calls wraps it in something
//! and hands it back to itself, as `walk k = walk (k . f)` does. Copies for that would never end.

use crate::ir::core::{Expr, Function, Program, is_dictionary};
use crate::support::graph;
use crate::support::name::{Global, Map, OrderedSet, Set, Var};

/// A set of positions. Later parameters than it can hold are never fixed.
type Positions = u64;

fn positions(set: Positions) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

type Parameter = (Global, usize);

#[derive(Default)]
pub(super) struct Parameters {
    called: Set<Parameter>,
    growing: Set<Parameter>,
    selectors: Set<Global>,
}

impl Parameters {
    pub fn of(program: &Program) -> Parameters {
        let selectors =
            program.functions.iter().filter(|(_, it)| it.origin.is_selector).map(|(&name, _)| name);
        let mut this =
            Parameters { called: Set::default(), growing: Set::default(), selectors: selectors.collect() };
        let flows: Vec<(Global, Flows)> =
            program.functions.iter().map(|(&name, it)| (name, Flows::of(it, &this.selectors))).collect();
        let mut called = OrderedSet::default();
        // For each function, its callers with what they hand to it.
        let mut calls: Map<Global, Vec<(Global, &[Origins])>> = Map::default();
        for (name, flows) in &flows {
            called.extend(positions(flows.called).map(|position| (*name, position)));
            flows
                .handed
                .iter()
                .for_each(|(callee, args)| calls.entry(*callee).or_default().push((*name, args)));
        }
        // For each called parameter, those that are handed to it, with whether they are wrapped on the way.
        let mut sources: Vec<Vec<(usize, bool)>> = Vec::new();
        while let Some(&(function, position)) = called.get_index(sources.len()) {
            let mut own = Vec::new();
            for (caller, args) in calls.get(&function).into_iter().flatten() {
                let origins = args.get(position).copied().unwrap_or_default();
                own.extend(
                    positions(origins.all())
                        .map(|it| (called.insert_full((*caller, it)).0, origins.wrapped >> it & 1 == 1)),
                );
            }
            sources.push(own);
        }
        for group in graph::components(called.len(), |at| sources[at].iter().map(|(source, _)| *source)) {
            let is_wrapped_inside =
                |(source, wraps): &(usize, bool)| *wraps && group.binary_search(source).is_ok();
            if group.iter().flat_map(|&at| &sources[at]).any(is_wrapped_inside) {
                this.growing.extend(group.iter().map(|&at| called[at]));
            }
        }
        this.called = called.into_iter().collect();
        this
    }

    pub fn set_static(&mut self, function: Global, statics: &[bool]) {
        for (position, &is_static) in statics.iter().enumerate() {
            match is_static {
                true => self.called.insert((function, position)),
                false => self.called.remove(&(function, position)),
            };
        }
    }

    /// For a function that the optimiser has made, which no other calls yet.
    pub fn add(&mut self, name: Global, function: &Function) {
        let Flows { mut called, handed, .. } = Flows::of(function, &self.selectors);
        for (callee, args) in handed {
            for (_, origins) in
                args.iter().enumerate().filter(|(position, _)| self.is_static(callee, *position))
            {
                called |= origins.all();
            }
        }
        self.called.extend(positions(called).map(|position| (name, position)));
    }

    /// Whether the parameter is called and does not grow.
    pub fn is_static(&self, function: Global, position: usize) -> bool {
        self.called.contains(&(function, position)) && !self.growing.contains(&(function, position))
    }
}

/// The parameters that a value is, and those that it may hold as a function value or a dictionary.
#[derive(Clone, Copy, Default)]
struct Origins {
    same: Positions,
    wrapped: Positions,
}

impl Origins {
    fn all(self) -> Positions {
        self.same | self.wrapped
    }
}

/// Where the parameters of one function go.
struct Flows<'s> {
    selectors: &'s Set<Global>,
    variables: Map<Var, Origins>,
    called: Positions,
    /// The calls that are given a parameter, with all their arguments.
    handed: Vec<(Global, Vec<Origins>)>,
}

impl<'s> Flows<'s> {
    fn of(function: &Function, selectors: &'s Set<Global>) -> Self {
        let own = (0..Positions::BITS).map(|position| Origins { same: 1 << position, wrapped: 0 });
        let variables = function.params.iter().copied().zip(own).collect();
        let mut flows = Flows { selectors, variables, called: 0, handed: Vec::new() };
        flows.expr(&function.body);
        flows
    }

    fn expr(&mut self, expr: &Expr) -> Origins {
        let mut wrapped = 0;
        match expr {
            Expr::Var(var) => return self.variables.get(var).copied().unwrap_or_default(),
            Expr::Call(name, args) if self.selectors.contains(name) => {
                let dictionary = self.expr(&args[0]);
                self.called |= dictionary.all();
                return dictionary;
            }
            Expr::Call(name, args) | Expr::Partial(name, args) => {
                let args: Vec<Origins> = args.iter().map(|arg| self.expr(arg)).collect();
                wrapped = args.iter().fold(0, |all, origins| all | origins.all());
                self.handed.extend((wrapped != 0).then_some((*name, args)));
            }
            Expr::Apply(function, args) => {
                wrapped = self.expr(function).all();
                self.called |= wrapped;
                args.iter().for_each(|arg| wrapped |= self.expr(arg).all());
            }
            Expr::Con(name, args) if is_dictionary(*name) => {
                args.iter().for_each(|arg| wrapped |= self.expr(arg).all());
            }
            Expr::Let(var, value, body) | Expr::Force(var, _, value, body) => {
                let origins = self.expr(value);
                self.variables.insert(*var, origins);
                return self.expr(body);
            }
            // What comes out of data or of a branch is not known where the function is copied.
            _ => expr.for_each_child(|child| _ = self.expr(child)),
        }
        Origins { same: 0, wrapped }
    }
}
