//! Builds the definitional tree of a function.

use super::rows::{Positions, Row, name_positions};
use crate::ir::core::Head;
use crate::ir::rules::Function;
use crate::support::name::{OrderedMap, Supply, Var};

pub(super) enum Tree {
    /// The rule with this number applies. Each of its variables comes with its position.
    Rule(usize, Vec<(Var, Var)>),
    /// An inductive position: every rule below has a constructor or literal here.
    Branch(Var, Vec<(Head, Vec<Var>, Tree)>),
    /// All subtrees apply, in order. A function with no rules is a choice of none.
    Choice(Vec<Tree>),
}

/// The tree, with the positions of the arguments.
pub(super) fn build(function: &Function, supply: &mut Supply) -> (Vec<Var>, Tree) {
    let params = match function.rules.first() {
        Some(rule) => name_positions(&rule.patterns, supply),
        None => supply.vars("x", function.arity),
    };
    let rows =
        function.rules.iter().enumerate().map(|(index, rule)| Row::new(index, &params, &rule.patterns));
    let tree = Builder { positions: Positions::default(), supply }.tree(rows.collect());
    (params, tree)
}

struct Builder<'a> {
    positions: Positions,
    supply: &'a mut Supply,
}

impl Builder<'_> {
    /// Splits the rules into the longest runs that share a demanded position, and so keeps their order.
    fn tree(&mut self, rows: Vec<Row>) -> Tree {
        let mut trees = Vec::new();
        let mut rows = rows.into_iter().peekable();
        while let Some(first) = rows.next() {
            let mut shared: Vec<Var> = first.tests.iter().map(|test| test.0).collect();
            if shared.is_empty() {
                trees.push(Tree::Rule(first.index, first.bindings));
                continue;
            }
            let mut run = vec![first];
            while let Some(row) = rows.next_if(|row| shared.iter().any(|&position| row.demands(position))) {
                shared.retain(|&position| row.demands(position));
                run.push(row);
            }
            trees.push(self.branch(shared[0], run));
        }
        if trees.len() == 1 { trees.remove(0) } else { Tree::Choice(trees) }
    }

    fn branch(&mut self, position: Var, rows: Vec<Row>) -> Tree {
        let mut groups: OrderedMap<(Head, Vec<Var>), Vec<Row>> = OrderedMap::default();
        for mut row in rows {
            let found = row.pass(position, &mut self.positions, self.supply);
            groups.entry(found.expect("each rule of a run demands its position")).or_default().push(row);
        }
        Tree::Branch(
            position,
            groups.into_iter().map(|((head, fields), rows)| (head, fields, self.tree(rows))).collect(),
        )
    }
}
