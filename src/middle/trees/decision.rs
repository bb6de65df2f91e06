//! Builds the decision tree of a rigid `case`. It tests what the first remaining alternative asks for
//! next, and never tests a position twice. Equal subtrees are shared.

use super::rows::{Positions, Row};
use crate::ir::core::Head;
use crate::ir::literal::{Float, Literal};
use crate::ir::rules::{Alternative, Catalog};
use crate::support::name::{Map, OrderedMap, Supply, Var};

pub(super) enum Node {
    Fail,
    /// An alternative matches. `next` is where its guards may fall through to.
    Leaf {
        index: usize,
        bindings: Vec<(Var, Var)>,
        next: Option<usize>,
    },
    Switch {
        position: Var,
        branches: Vec<(Head, Vec<Var>, usize)>,
        default: Option<usize>,
    },
}

/// The nodes, each with the number of its parents. The root is last.
pub(super) fn build(
    scrutinee: Var,
    alternatives: &[Alternative],
    catalog: &Catalog,
    supply: &mut Supply,
) -> Vec<(Node, usize)> {
    let patterns = alternatives.iter().map(|alternative| std::slice::from_ref(&alternative.pattern));
    let rows = patterns.enumerate().map(|(index, pattern)| Row::new(index, &[scrutinee], pattern)).collect();
    let (positions, nodes, known, leaves) = Default::default();
    let mut builder = Builder { alternatives, catalog, supply, positions, nodes, known, leaves };
    builder.node(rows);
    builder.nodes
}

/// A rigid case does not tell `-0.0` from `0.0`.
fn as_number(head: Head) -> Head {
    match head {
        Head::Literal(Literal::Float(zero)) if zero.value() == 0.0 => {
            Head::Literal(Literal::Float(Float::new(0.0)))
        }
        other => other,
    }
}

struct Builder<'a> {
    alternatives: &'a [Alternative],
    catalog: &'a Catalog,
    supply: &'a mut Supply,
    positions: Positions,
    nodes: Vec<(Node, usize)>,
    /// The node for each set of rows, which are known by their numbers and untested positions.
    known: Map<Vec<(usize, Vec<Var>)>, usize>,
    /// The leaf for each alternative, and what it falls through to.
    leaves: Map<(usize, Option<usize>), usize>,
}

impl Builder<'_> {
    fn node(&mut self, mut rows: Vec<Row>) -> usize {
        let is_certain =
            |row: &Row| row.tests.is_empty() && !self.alternatives[row.index].body.may_fall_through();
        rows.truncate(rows.iter().position(is_certain).map_or(rows.len(), |at| at + 1));
        let later = rows.split_off(rows.iter().take_while(|row| row.tests.is_empty()).count());
        if rows.is_empty() {
            return self.branching(later);
        }
        // From the last to the first, so that a long run of guards takes no key for each of its tails.
        let mut next = (!later.is_empty()).then(|| self.branching(later));
        for Row { index, bindings, .. } in rows.into_iter().rev() {
            let leaf = *self.leaves.entry((index, next)).or_insert(self.nodes.len());
            if leaf == self.nodes.len() {
                self.nodes.push((Node::Leaf { index, bindings, next }, 0));
            } else if let Some(next) = next {
                self.nodes[next].1 -= 1;
            }
            self.nodes[leaf].1 += 1;
            next = Some(leaf);
        }
        next.expect("there is a row")
    }

    /// For rows of which the first, if any, has a test to make.
    fn branching(&mut self, rows: Vec<Row>) -> usize {
        let key: Vec<_> =
            rows.iter().map(|row| (row.index, row.tests.iter().map(|it| it.0).collect())).collect();
        if let Some(&node) = self.known.get(&key) {
            self.nodes[node].1 += 1;
            return node;
        }
        let node = match rows.first().and_then(|row| row.tests.first()) {
            None => Node::Fail,
            Some(&(position, _)) => self.switch(position, rows),
        };
        self.nodes.push((node, 1));
        self.known.insert(key, self.nodes.len() - 1);
        self.nodes.len() - 1
    }

    fn switch(&mut self, position: Var, rows: Vec<Row>) -> Node {
        let mut groups: OrderedMap<(Head, Vec<Var>), Vec<Row>> = OrderedMap::default();
        let mut indifferent: Vec<Row> = Vec::new();
        for mut row in rows {
            match row.pass(position, &mut self.positions, self.supply) {
                Some((head, fields)) => {
                    groups.entry((as_number(head), fields)).or_insert_with(|| indifferent.clone()).push(row)
                }
                None => {
                    groups.values_mut().for_each(|group| group.push(row.clone()));
                    indifferent.push(row);
                }
            }
        }
        let is_complete = match groups.keys().next() {
            Some((Head::Con(name), _)) => {
                self.catalog.family(*name).is_some_and(|all| all.len() == groups.len())
            }
            _ => false,
        };
        let branches =
            groups.into_iter().map(|((head, fields), rows)| (head, fields, self.node(rows))).collect();
        let default = (!is_complete && !indifferent.is_empty()).then(|| self.node(indifferent));
        Node::Switch { position, branches, default }
    }
}
