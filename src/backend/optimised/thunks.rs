//! Names the kinds of thunk, once it is known which code stays. Those with the same code share a name.

use crate::ir::prolog::{Clause, Term};
use crate::support::name::{Global, Map, Name, Supply, UniqueNames, Var};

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
    functors: Map<Clause, Name>,
    names: UniqueNames,
    /// Clauses are compared with their variables replaced by these.
    standard: Vec<Var>,
}

impl Thunks {
    /// Takes in the thunks of a function, inner ones first, and gives their names to its other clauses.
    pub fn add<'c>(
        &mut self,
        (function, definition): (Global, Global),
        thunks: Vec<Suspended>,
        users: impl Iterator<Item = &'c mut Clause>,
        supply: &mut Supply,
    ) {
        let mut names: Vec<Name> = Vec::new();
        for Suspended { mut clause, callee } in thunks {
            set_functor(&mut clause, Name::default());
            fill_in(&mut clause, &names);
            let key = self.standardised(clause.clone(), supply);
            names.push(*self.functors.entry(key).or_insert_with(|| {
                let wish = callee.map_or_else(|| format!("{function}@lazy"), |name| name.to_string());
                let functor = self.names.claim(&wish).into();
                set_functor(&mut clause, functor);
                self.clauses.push((definition, clause.tidy()));
                functor
            }));
        }
        users.filter(|_| !names.is_empty()).for_each(|clause| fill_in(clause, &names));
    }


    fn standardised(&mut self, mut clause: Clause, supply: &mut Supply) -> Clause {
        let mut numbers = Map::default();
        let mut rename = |term: &mut Term| {
            if let Term::Var(var) = term {
                let next = numbers.len();
                let number = *numbers.entry(*var).or_insert(next);
                self.standard.resize_with(self.standard.len().max(number + 1), || supply.var("v"));
                *var = self.standard[number];
            }
        };
        clause.head.walk_mut(&mut rename);
        clause.body.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut rename));
        clause
    }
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
