//! Dependency order.

use petgraph::graph::{DiGraph, NodeIndex};

/// Splits the nodes `0..count` into groups that depend on each other. A group comes after the groups
/// it depends on, and its members are in rising order.
pub fn components<I>(count: usize, mut dependencies: impl FnMut(usize) -> I) -> Vec<Vec<usize>>
where
    I: IntoIterator<Item = usize>,
{
    if count == 1 {
        return vec![vec![0]];
    }
    let mut graph = DiGraph::<(), ()>::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    for from in 0..count {
        for to in dependencies(from) {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
    }
    let sorted = |group: Vec<NodeIndex>| {
        let mut members: Vec<usize> = group.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        members
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(sorted).collect()
}

/// Moves `items` into the groups that [`components`] found.
pub fn regroup<T>(items: Vec<T>, groups: &[Vec<usize>]) -> Vec<Vec<T>> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    groups.iter().map(|group| group.iter().filter_map(|&index| items[index].take()).collect()).collect()
}
