//! The clauses by which function values are called.

use crate::backend::entry_clause;
use crate::ir::core::{Expr, Program};
use crate::ir::prolog::Clause;
use crate::support::name::{Global, OrderedMap};
use std::collections::BTreeSet;

/// The function values of a program, and how it applies them.
pub(super) struct Closures {
    /// For each function that is applied partially, the most arguments that it may lack.
    pub most_missing: OrderedMap<Global, usize>,
    /// The runtime gives one argument at a time.
    argument_counts: BTreeSet<usize>,
}

impl Closures {
    pub fn of(program: &Program) -> Closures {
        let mut closures = Closures { most_missing: OrderedMap::default(), argument_counts: [1].into() };
        let mut note = |node: &Expr| match node {
            Expr::Partial(name, args) => {
                let most = closures.most_missing.entry(*name).or_default();
                *most = (program.functions[name].params.len() - args.len()).max(*most);
            }
            Expr::Apply(_, args) => _ = closures.argument_counts.insert(args.len()),
            _ => {}
        };
        program.functions.values().for_each(|function| function.body.walk(&mut note));
        closures
    }

    /// The clauses of `enter`, given the one clause of each function's entry.
    pub fn entries(&self, mut entry_of: impl FnMut(Global) -> Clause) -> Vec<Clause> {
        let entered: Vec<(Clause, usize)> =
            self.most_missing.iter().map(|(&name, &most)| (entry_of(name), most)).collect();
        let with_count = |&count: &usize| {
            entered
                .iter()
                .filter(move |(_, most)| count <= *most)
                .map(move |(clause, _)| entry_clause(clause.clone(), count))
        };
        self.argument_counts.iter().flat_map(with_count).collect()
    }
}
