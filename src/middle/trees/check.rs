//! Checks that a definitional tree covers exactly the rules of its function, and names the function's class.

use super::definitional::{self, Tree};
use crate::ir::core::Head;
use crate::ir::rules::{Function, Pattern};
use crate::support::name::{Map, Set, Supply, Var};

/// Each rule must be at one leaf, whose path tests just what the rule's left side asks for.
pub fn check(function: &Function, supply: &mut Supply) -> Result<(), String> {
    let (params, tree) = definitional::build(function, supply);
    check_tree(function, &params, &tree)
}

fn check_tree(function: &Function, params: &[Var], tree: &Tree) -> Result<(), String> {
    let mut checker =
        Checker { function, params, path: Map::default(), leaves: vec![0; function.rules.len()] };
    checker.tree(tree)?;
    match checker.leaves.iter().position(|&count| count != 1) {
        Some(index) => Err(format!("rule {} is at {} leaves", index + 1, checker.leaves[index])),
        None => Ok(()),
    }
}

struct Checker<'t> {
    function: &'t Function,
    params: &'t [Var],
    /// What the way to this node has found at each position.
    path: Map<Var, (&'t Head, &'t [Var])>,
    leaves: Vec<usize>,
}

impl<'t> Checker<'t> {
    fn tree(&mut self, tree: &'t Tree) -> Result<(), String> {
        match tree {
            Tree::Choice(trees) => trees.iter().try_for_each(|tree| self.tree(tree)),
            Tree::Branch(position, children) => {
                let heads: Set<&Head> = children.iter().map(|child| &child.0).collect();
                if heads.len() < children.len() || self.path.contains_key(position) {
                    return Err("a position is tested twice for one constructor".into());
                }
                for (head, fields, child) in children {
                    self.path.insert(*position, (head, fields));
                    self.tree(child)?;
                }
                self.path.remove(position);
                Ok(())
            }
            Tree::Rule(index, bindings) => {
                self.leaves[*index] += 1;
                let tests = self.tests(&self.function.rules[*index].patterns, self.params, bindings);
                let is_exact = tests == Some(self.path.len());
                is_exact.then_some(()).ok_or(format!("the leaf of rule {} is not its left side", index + 1))
            }
        }
    }

    /// The number of tests in some patterns, if the path has made them all and bound each variable.
    fn tests(&self, patterns: &[Pattern], positions: &[Var], bindings: &[(Var, Var)]) -> Option<usize> {
        let tests = |(pattern, position): (&Pattern, &Var)| match (pattern, self.path.get(position)) {
            (Pattern::Wildcard, _) => Some(0),
            (Pattern::Bind(var, inner), _) if bindings.contains(&(*var, *position)) => {
                self.tests(std::slice::from_ref(inner), &[*position], bindings)
            }
            (Pattern::Literal(wanted), Some((Head::Literal(found), _))) if wanted == found => Some(1),
            (Pattern::Con(wanted, args), Some((Head::Con(found), fields))) if wanted == found => {
                Some(1 + self.tests(args, fields, bindings)?)
            }
            _ => None,
        };
        patterns
            .iter()
            .zip(positions)
            .map(tests)
            .sum::<Option<usize>>()
            .filter(|_| patterns.len() == positions.len())
    }
}

/// The narrowest class that a function's rules belong to.
pub(super) fn class(function: &Function, tree: &Tree) -> &'static str {
    let sides: Vec<&[Pattern]> = function.rules.iter().map(|rule| &rule.patterns[..]).collect();
    let overlaps = |(at, left): (usize, &&[Pattern])| sides[..at].iter().any(|right| unifiable(left, right));
    let is_variable = |pattern: &Pattern| matches!(bare(pattern), Pattern::Wildcard);
    let is_flat =
        |pattern: &Pattern| !matches!(bare(pattern), Pattern::Con(_, args) if !args.iter().all(is_variable));
    let is_like_first = |side: &&[Pattern]| {
        side.iter().zip(sides[0]).all(|(own, first)| is_flat(own) && is_variable(own) == is_variable(first))
    };
    match has_choice(tree) {
        true if sides.iter().enumerate().any(overlaps) => "overlapping",
        true => "free of overlaps, but not inductively sequential",
        false if sides.iter().all(is_like_first) => "uniform",
        false => "inductively sequential",
    }
}

fn has_choice(tree: &Tree) -> bool {
    match tree {
        Tree::Rule(..) => false,
        Tree::Branch(_, children) => children.iter().any(|child| has_choice(&child.2)),
        Tree::Choice(trees) => !trees.is_empty(),
    }
}

fn bare(pattern: &Pattern) -> &Pattern {
    if let Pattern::Bind(_, inner) = pattern { bare(inner) } else { pattern }
}

fn unifiable(left: &[Pattern], right: &[Pattern]) -> bool {
    left.iter().zip(right).all(|(left, right)| match (bare(left), bare(right)) {
        (Pattern::Con(a, left), Pattern::Con(b, right)) => a == b && unifiable(left, right),
        (Pattern::Literal(a), Pattern::Literal(b)) => a == b,
        _ => true,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::FrontEnd;
    use crate::support::name::Global;

    /// What the check says of the tree of `leq`, once `spoil` has had the children of its root.
    fn verdict(spoil: impl FnOnce(&mut Vec<(Head, Vec<Var>, Tree)>)) -> Result<(), String> {
        let text = "data N = Z | S N\nleq Z _ = True\nleq (S _) Z = False\nleq (S m) (S n) = leq m n";
        let mut front_end = FrontEnd::of_text("M", text);
        let whole = front_end.program_with(&[]);
        let function = &whole.rules.functions[&Global::new("M".into(), "leq")];
        let (params, mut tree) = definitional::build(function, whole.supply);
        let Tree::Branch(_, children) = &mut tree else { panic!("leq has an inductive position") };
        spoil(children);
        check_tree(function, &params, &tree)
    }

    #[test]
    fn a_tree_must_cover_exactly_its_rules() {
        assert_eq!(verdict(|_| {}), Ok(()));
        assert_eq!(verdict(|children| _ = children.remove(0)), Err("rule 1 is at 0 leaves".into()));
        let twice = || Tree::Choice(vec![Tree::Rule(0, Vec::new()), Tree::Rule(0, Vec::new())]);
        assert_eq!(verdict(|children| children[0].2 = twice()), Err("rule 1 is at 2 leaves".into()));
        let misplaced = verdict(|children| children[0].2 = Tree::Rule(1, Vec::new()));
        assert_eq!(misplaced, Err("the leaf of rule 2 is not its left side".into()));
    }
}
