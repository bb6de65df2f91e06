//! Names the kinds of thunk, once it is known which code stays. Those with the same code share a name.

use crate::ir::prolog::{Clause, Goal, Term};
use crate::support::name::{Global, Map, Name, UniqueNames, Var};
use std::hash::Hash;
use std::mem::discriminant;
use xxhash_rust::xxh3::Xxh3Default as Xxh3;

/// A clause of `run/2` whose functor is still a placeholder.
pub(super) struct Suspended {
    pub clause: Clause,
    /// The function that it calls, if that is all it does.
    pub callee: Option<Global>,
}

/// What stands for the functor of a function's thunk with this number. No other name starts like it.
pub(super) fn placeholder(number: usize) -> Name {
    format!("{MARK}{number}").into()
}

const MARK: &str = "\0thunk ";

/// The clauses of `run/2`. Thunks with the same code share one.
#[derive(Default)]
pub(super) struct Thunks {
    pub clauses: Vec<(Global, Clause)>,
    functors: Map<u128, Name>,
    names: UniqueNames,
}

impl Thunks {
    /// Takes in the thunks of a function, inner ones first, and gives their names to its other clauses.
    pub fn add<'c>(
        &mut self,
        (function, definition): (Global, Global),
        thunks: Vec<Suspended>,
        users: impl Iterator<Item = &'c mut Clause>,
    ) {
        let mut names: Vec<Name> = Vec::new();
        for Suspended { mut clause, callee } in thunks {
            set_functor(&mut clause, Name::default());
            fill_in(&mut clause, &names);
            names.push(*self.functors.entry(fingerprint(&clause)).or_insert_with(|| {
                let wish = callee.map_or_else(|| format!("{function}@lazy"), |name| name.to_string());
                let functor = self.names.claim(&wish).into();
                set_functor(&mut clause, functor);
                self.clauses.push((definition, clause.tidy()));
                functor
            }));
        }
        users.filter(|_| !names.is_empty()).for_each(|clause| fill_in(clause, &names));
    }
}

/// A hash that is the same for clauses that differ only in the names of variables, and too long to collide.
fn fingerprint(clause: &Clause) -> u128 {
    fn term(part: &Term, numbers: &mut Map<Var, usize>, hasher: &mut Xxh3) {
        discriminant(part).hash(hasher);
        match part {
            Term::Var(var) => {
                let next = numbers.len();
                numbers.entry(*var).or_insert(next).hash(hasher);
            }
            Term::Compound(name, args) => {
                // A name is stored once, so its address tells it from any other.
                (name.as_ptr(), args.len()).hash(hasher);
                args.iter().for_each(|arg| term(arg, numbers, hasher));
            }
            Term::Literal(_) | Term::Nil => part.hash(hasher),
        }
    }
    fn body(goals: &[Goal], numbers: &mut Map<Var, usize>, hasher: &mut Xxh3) {
        goals.len().hash(hasher);
        for goal in goals {
            discriminant(goal).hash(hasher);
            match goal {
                Goal::Call(call) | Goal::Macro(call) => term(call, numbers, hasher),
                Goal::If(condition, then, otherwise) => {
                    [condition, then, otherwise].into_iter().for_each(|part| body(part, numbers, hasher));
                }
                Goal::Or(sides) => {
                    sides.len().hash(hasher);
                    sides.iter().for_each(|side| body(side, numbers, hasher));
                }
            }
        }
    }
    let (mut numbers, mut hasher) = (Map::default(), Xxh3::new());
    term(&clause.head, &mut numbers, &mut hasher);
    body(&clause.body, &mut numbers, &mut hasher);
    hasher.digest128()
}

fn set_functor(clause: &mut Clause, name: Name) {
    if let Term::Compound(_, args) = &mut clause.head
        && let Term::Compound(functor, _) = &mut args[0]
    {
        *functor = name;
    }
}

fn fill_in(clause: &mut Clause, names: &[Name]) {
    let mut fill = |term: &mut Term| {
        if let Term::Compound(functor, _) = term
            && let Some(number) = functor.strip_prefix(MARK).and_then(|number| number.parse::<usize>().ok())
        {
            *functor = names[number];
        }
    };
    clause.body.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut fill));
}
