//! Proves termination by a lexicographic path ordering. The precedence, and the direction in which
//! each symbol compares its arguments, are found by a bounded search.
//!
//! The left side of a rule must exceed its right side and both sides of each condition.

use super::{Rule, Symbol, System, Term};
use crate::support::graph;
use crate::support::name::{Map, Set};

/// The comparisons that one search may make.
const EFFORT: usize = 100_000;

/// The rule at which the search for an ordering got no further, unless it found one.
pub(super) fn unordered<'r>(system: &System, rules: &[&'r Rule]) -> Option<&'r Rule> {
    let attempt = |leaders| {
        let mut search = Precedence {
            leaders,
            above: Map::default(),
            below: Map::default(),
            backwards: Map::default(),
            effort: EFFORT,
            furthest: 0,
        };
        (!search.rules(rules, 0)).then_some(search.furthest)
    };
    Some(rules[attempt(recursion_groups(system))?.max(attempt(Map::default())?)])
}

/// For each function, the first of those that are mutually recursive with it.
fn recursion_groups(system: &System) -> Map<Symbol, Symbol> {
    let functions = &system.functions;
    let callees = |at: usize| {
        let terms = functions[at].iter().flat_map(Rule::body).flat_map(Term::subterms);
        terms.filter_map(|term| functions.get_index_of(&term.symbol()?))
    };
    let symbol = |at: usize| functions[at][0].symbol;
    let groups = graph::components(functions.len(), callees);
    groups.iter().flat_map(|group| group.iter().map(|&at| (symbol(at), symbol(group[0])))).collect()
}

/// What is left to prove once a comparison has succeeded.
type Next<'n> = &'n dyn Fn(&mut Precedence) -> bool;

struct Precedence {
    /// Symbols with one leader have one place in the precedence.
    leaders: Map<Symbol, Symbol>,
    /// The symbols that have been put directly above each, and directly below.
    above: Map<Symbol, Vec<Symbol>>,
    below: Map<Symbol, Vec<Symbol>>,
    /// The leaders whose direction has been chosen.
    backwards: Map<Symbol, bool>,
    effort: usize,
    furthest: usize,
}

impl Precedence {
    fn rules(&mut self, rules: &[&Rule], at: usize) -> bool {
        let Some(rule) = rules.get(at) else { return true };
        self.furthest = self.furthest.max(at);
        let body: Vec<Term> = rule.body().cloned().collect();
        rule.extra_variables().is_empty()
            && self.exceeds_all(&rule.left(), &body, &|search| search.rules(rules, at + 1))
    }

    fn exceeds_all(&mut self, big: &Term, smalls: &[Term], next: Next) -> bool {
        match smalls {
            [] => next(self),
            [first, rest @ ..] => self.exceeds(big, first, &|search| search.exceeds_all(big, rest, next)),
        }
    }

    fn exceeds(&mut self, big: &Term, small: &Term, next: Next) -> bool {
        let Some(effort) = self.effort.checked_sub(1) else { return false };
        self.effort = effort;
        if big.subterms().skip(1).any(|part| part == small) {
            return next(self);
        }
        let (Some(upper), Some(lower)) = (big.symbol(), small.symbol()) else { return false };
        let mut variables = small.args().iter().filter(|arg| arg.is_variable());
        if !variables.all(|variable| big.subterms().any(|part| part == variable)) {
            return false;
        }
        let [upper, lower] =
            [upper, lower].map(|symbol| self.leaders.get(&symbol).copied().unwrap_or(symbol));
        let arguments: Next = &|search| search.exceeds_all(big, small.args(), next);
        if self.precedes(upper, lower) {
            return arguments(self);
        }
        let at_root = match upper == lower {
            true => self.lexicographic(upper, big.args(), small.args(), arguments),
            false => !self.precedes(lower, upper) && self.assuming(upper, lower, arguments),
        };
        at_root || big.args().iter().any(|arg| self.exceeds(arg, small, next))
    }

    /// Searches from both ends in turn. Either search settles it, so it costs only the shorter one.
    fn precedes(&self, upper: Symbol, lower: Symbol) -> bool {
        let mut searches =
            [(&self.above, lower, upper), (&self.below, upper, lower)].map(|(edges, start, end)| {
                (edges, end, vec![edges.get(&start).map_or(&[][..], Vec::as_slice)], Set::default())
            });
        loop {
            for (edges, end, waiting, seen) in &mut searches {
                let Some(rest) = waiting.pop() else { return false };
                let Some((symbol, rest)) = rest.split_first() else { continue };
                if symbol == end {
                    return true;
                }
                waiting.push(rest);
                waiting.extend(edges.get(symbol).filter(|_| seen.insert(*symbol)).map(Vec::as_slice));
            }
        }
    }

    fn assuming(&mut self, upper: Symbol, lower: Symbol, next: Next) -> bool {
        self.above.entry(lower).or_default().push(upper);
        self.below.entry(upper).or_default().push(lower);
        let holds = next(self);
        self.above.entry(lower).or_default().pop();
        self.below.entry(upper).or_default().pop();
        holds
    }

    fn lexicographic(&mut self, leader: Symbol, bigs: &[Term], smalls: &[Term], next: Next) -> bool {
        let chosen = self.backwards.get(&leader).copied();
        let directions = chosen.map_or(vec![false, true], |direction| vec![direction]);
        directions.into_iter().any(|is_backwards| {
            let differs = |(big, small): &(&Term, &Term)| big != small;
            let difference = match is_backwards {
                true => bigs.iter().rev().zip(smalls.iter().rev()).find(differs),
                false => bigs.iter().zip(smalls).find(differs),
            };
            self.backwards.insert(leader, is_backwards);
            let holds = match difference {
                Some((big, small)) => self.exceeds(big, small, next),
                None => bigs.len() > smalls.len() && next(self),
            };
            if chosen.is_none() {
                self.backwards.remove(&leader);
            }
            holds
        })
    }
}
