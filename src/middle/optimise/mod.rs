//! The optimiser: from core to core, over the whole program, starting at its roots.
//!
//! Curry allows less than Haskell. No step here copies a computation, shares one that was not shared,
//! or changes the order of two evaluations, so the answers and their order stay as they are. Since core
//! has no lambdas, moving an expression to its only use does none of those.

mod append;
mod arity;
mod calls;
mod cases;
mod constants;
mod equality;
mod float;
mod frames;
mod fuse;
mod index;
mod invert;
mod merge;
mod occurrences;
mod parameters;
mod patterns;
mod recursion;
mod settle;
mod simplify;
mod specialise;
#[cfg(test)]
mod tests;

use crate::ir::core::{Expr, Function, Origin, Program, reachable};
use crate::support::name::{Global, Map, Set, Supply, UniqueNames, Var};
use fuse::Fusions;
use occurrences::Occurrences;
use parameters::Parameters;
use specialise::{Fixes, Specialisations};
use std::cell::OnceCell;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// The most times that a body is simplified.
const ROUNDS: usize = 6;

/// A step from core to core. The functions that it is given by name must keep their meaning.
pub struct Pass {
    pub name: &'static str,
    pub run: fn(&Program, &[Global], &mut Supply) -> Program,
}

/// In their order. Each gives a whole program, with only what the roots reach.
pub const PASSES: &[Pass] = &[
    Pass { name: "patterns", run: patterns::compile },
    Pass {
        name: "simplify",
        run: |program, roots, supply| rewrite(program, roots, Fixes::Dictionaries, supply),
    },
    Pass { name: "invert", run: invert::equations },
    Pass { name: "raise arity", run: arity::raise },
    Pass { name: "specialise", run: |program, roots, supply| rewrite(program, roots, Fixes::All, supply) },
    Pass { name: "raise recursive", run: raise_recursive },
    Pass { name: "append", run: append::tails },
    Pass { name: "fuse", run: |program, roots, supply| rewrite(program, roots, Fixes::Nothing, supply) },
    Pass { name: "settle", run: settle::by_facts },
    Pass { name: "merge", run: merge::equal_functions },
    Pass { name: "float", run: float::wide_thunks },
];

/// Raises the arity of recursive combinators, and specialises the functions that this has changed.
fn raise_recursive(program: &Program, roots: &[Global], supply: &mut Supply) -> Program {
    let Some(raised) = (!program.is_large).then(|| arity::raise_recursive(program, roots, supply)).flatten()
    else {
        return program.with(program.functions.clone());
    };
    let is_same = |(name, function): &(&Global, &Rc<Function>)| {
        program.functions.get(*name).is_some_and(|before| Rc::ptr_eq(before, function))
    };
    let finished = raised.functions.iter().filter(is_same).map(|(&name, _)| name).collect();
    rewrite_unless(finished, &raised, roots, Fixes::All, supply)
}

/// Simplifies each function. A pass that makes no copies fuses instead.
fn rewrite(program: &Program, roots: &[Global], fixes: Fixes, supply: &mut Supply) -> Program {
    rewrite_unless(Set::default(), program, roots, fixes, supply)
}

fn rewrite_unless(
    finished: Set<Global>,
    program: &Program,
    roots: &[Global],
    fixes: Fixes,
    supply: &mut Supply,
) -> Program {
    let is_large = program.is_large;
    let mut optimiser = Optimiser {
        sources: program.functions.iter().map(|(&name, function)| (name, function.clone())).collect(),
        progress: Map::default(),
        finished,
        loop_breakers: recursion::loop_breakers(program),
        repeated: if is_large { Set::default() } else { recursion::repeated(program) },
        used_once: if fixes == Fixes::Nothing && !is_large {
            recursion::used_once(program)
        } else {
            Set::default()
        },
        parameters: if fixes == Fixes::Nothing { Parameters::default() } else { Parameters::of(program) },
        specialisations: Specialisations::new(fixes, is_large),
        fusions: (fixes == Fixes::Nothing).then(Fusions::default),
        names: UniqueNames::default(),
        supply,
    };
    let functions = reachable(roots, |name| optimiser.final_form(name));
    program.with(functions)
}

struct Optimiser<'a> {
    /// The functions before simplification, with those that the optimiser has made.
    sources: Map<Global, Rc<Function>>,
    progress: Map<Global, Progress>,
    /// The functions that are known to gain nothing from this pass.
    finished: Set<Global>,
    loop_breakers: Set<Global>,
    /// The functions whose speed is worth more code.
    repeated: Set<Global>,
    /// The functions that only one place names. Inlining one copies no code.
    used_once: Set<Global>,
    parameters: Parameters,
    specialisations: Specialisations,
    fusions: Option<Fusions>,
    names: UniqueNames,
    supply: &'a mut Supply,
}

enum Progress {
    Started,
    Done(Rc<Optimised>),
}

/// A simplified function with what inlining needs to know of it, which is found out when that first asks.
struct Optimised {
    function: Rc<Function>,
    profile: OnceCell<Profile>,
}

struct Profile {
    occurrences: Occurrences,
    size: usize,
    /// The variables that the body matches, applies or computes with.
    inspected: Set<Var>,
}

impl From<Rc<Function>> for Optimised {
    fn from(function: Rc<Function>) -> Self {
        Optimised { function, profile: OnceCell::new() }
    }
}

impl Optimised {
    fn profile(&self) -> &Profile {
        self.profile.get_or_init(|| {
            let (body, mut inspected) = (&self.function.body, Set::default());
            let mut note =
                |expr: &Expr| inspected.extend(if let Expr::Var(var) = expr { Some(*var) } else { None });
            body.walk(&mut |node| match node {
                Expr::Case(case) => note(&case.scrutinee),
                Expr::Apply(subject, _) | Expr::Force(_, _, subject, _) => note(subject),
                Expr::Primitive(_, operands, _) => operands.iter().for_each(&mut note),
                _ => {}
            });
            Profile { occurrences: Occurrences::of(body), size: body.size(), inspected }
        })
    }
}

impl Optimiser<'_> {
    fn final_form(&mut self, name: Global) -> Rc<Function> {
        let source = self.sources[&name].clone();
        if source.origin.is_selector {
            return source;
        }
        self.optimised(name).map_or(source, |optimised| optimised.function.clone())
    }

    /// Nothing, for a function that is being optimised further up.
    fn optimised(&mut self, name: Global) -> Option<Rc<Optimised>> {
        match self.progress.get(&name) {
            Some(Progress::Done(optimised)) => return Some(optimised.clone()),
            Some(Progress::Started) => {
                self.loop_breakers.insert(name);
                return None;
            }
            None => self.progress.insert(name, Progress::Started),
        };
        let function = match self.finished.contains(&name) || self.has_nothing_to_fuse(name) {
            true => self.sources[&name].clone(),
            false => Rc::new(simplify::function(self, name)),
        };
        let optimised = Rc::new(Optimised::from(function));
        self.progress.insert(name, Progress::Done(optimised.clone()));
        Some(optimised)
    }

    /// Whether an earlier pass has simplified the function, and this one has nothing to fuse in it.
    fn has_nothing_to_fuse(&self, name: Global) -> bool {
        let is_loop =
            |expr: &Expr| matches!(expr, Expr::Call(callee, _) if self.loop_breakers.contains(callee));
        let mut may_fuse = false;
        if self.fusions.as_ref().is_none_or(|fusions| fusions.has_made(name)) || append::is_copy(name) {
            return false;
        }
        self.sources[&name].body.walk(&mut |node| {
            may_fuse |= matches!(node, Expr::Call(_, args) if is_loop(node) && args.iter().any(is_loop));
        });
        !may_fuse
    }

    /// Adds a function, named `base@label`.
    fn add(&mut self, base: Global, label: &str, origin: Origin, params: Vec<Var>, body: Expr) -> Global {
        loop {
            let name = Global::new(base.module, self.names.claim(&format!("{}@{label}", base.name)));
            if let Entry::Vacant(place) = self.sources.entry(name) {
                self.parameters.add(name, place.insert(Rc::new(Function { origin, params, body })));
                self.repeated.extend(self.repeated.contains(&base).then_some(name));
                return name;
            }
        }
    }
}
