//! Finds the few rules whose left sides may unify with a term, by path indexing (Stickel, 1989).

use super::{Rule, Symbol, Term};
use crate::support::name::Map;

/// What the rules have at one position. Rules are known by their numbers, in rising order.
#[derive(Default)]
pub(super) struct Index {
    with_variable: Vec<usize>,
    /// Each with an index for each of its arguments.
    with_symbol: Map<Symbol, (Vec<usize>, Vec<Index>)>,
}

/// Lists of rules, with the number of rules in all of them.
type Candidates<'i> = (usize, Vec<&'i [usize]>);

impl Index {
    pub fn of(rules: &[Rule]) -> Index {
        let mut index = Index::default();
        rules.iter().enumerate().for_each(|(number, rule)| index.add(number, rule.symbol, &rule.patterns));
        index
    }

    fn add(&mut self, rule: usize, symbol: Symbol, args: &[Term]) {
        let (rules, below) = self.with_symbol.entry(symbol).or_default();
        rules.push(rule);
        below.resize_with(args.len(), Index::default);
        for (index, arg) in below.iter_mut().zip(args) {
            match arg.symbol() {
                Some(symbol) => index.add(rule, symbol, arg.args()),
                None => index.with_variable.push(rule),
            }
        }
    }

    /// Those of the first `count` rules that fit the term at the position where the fewest do.
    pub fn candidates(&self, term: &Term, count: usize) -> Vec<usize> {
        let lists = self.fewest(term).map(|(_, lists)| lists).unwrap_or_default();
        let mut rules: Vec<usize> =
            lists.iter().flat_map(|list| &list[..list.partition_point(|&it| it < count)]).copied().collect();
        rules.sort_unstable();
        rules
    }

    /// Nothing for a variable, which rules out none.
    fn fewest(&self, term: &Term) -> Option<Candidates<'_>> {
        let (count, mut lists) = match self.with_symbol.get(&term.symbol()?) {
            None => (0, Vec::new()),
            Some((rules, below)) => {
                let narrowed = below.iter().zip(term.args()).filter_map(|(index, arg)| index.fewest(arg));
                narrowed.min_by_key(|(count, _)| *count).unwrap_or((rules.len(), vec![rules]))
            }
        };
        lists.extend((!self.with_variable.is_empty()).then_some(&self.with_variable[..]));
        Some((count + self.with_variable.len(), lists))
    }
}
