//! Patterns as the tests that remain to be made on positions of the arguments.

use crate::ir::core::Head;
use crate::ir::rules::Pattern;
use crate::support::name::{Map, Supply, Var};

/// What is left of the patterns of one rule or alternative.
#[derive(Clone)]
pub(super) struct Row<'p> {
    pub index: usize,
    /// From left to right. Each pattern is a constructor or a literal.
    pub tests: Vec<(Var, &'p Pattern)>,
    /// Each variable of the patterns, with its position.
    pub bindings: Vec<(Var, Var)>,
}

/// A position is a variable of the generated code, the same one on every path that reaches it.
#[derive(Default)]
pub(super) struct Positions(Map<(Var, Head), Vec<Var>>);

/// Variables for the positions of some patterns, named after theirs where possible.
pub(super) fn name_positions(patterns: &[Pattern], supply: &mut Supply) -> Vec<Var> {
    let name = |pattern: &Pattern| if let Pattern::Bind(var, _) = pattern { var.name } else { "x".into() };
    patterns.iter().map(|pattern| supply.var(name(pattern))).collect()
}

fn parts(pattern: &Pattern) -> (Head, &[Pattern]) {
    match pattern {
        Pattern::Con(name, args) => (Head::Con(*name), args),
        Pattern::Literal(literal) => (Head::Literal(literal.clone()), &[]),
        Pattern::Wildcard | Pattern::Bind(..) => unreachable!("a variable is no test"),
    }
}

impl<'p> Row<'p> {
    pub fn new(index: usize, positions: &[Var], patterns: &'p [Pattern]) -> Self {
        let mut row = Row { index, tests: Vec::new(), bindings: Vec::new() };
        row.tests = row.expand(positions, patterns);
        row
    }

    fn expand(&mut self, positions: &[Var], patterns: &'p [Pattern]) -> Vec<(Var, &'p Pattern)> {
        let mut tests = Vec::new();
        for (&position, mut pattern) in positions.iter().zip(patterns) {
            while let Pattern::Bind(var, inner) = pattern {
                self.bindings.push((*var, position));
                pattern = inner;
            }
            if !matches!(pattern, Pattern::Wildcard) {
                tests.push((position, pattern));
            }
        }
        tests
    }

    pub fn demands(&self, position: Var) -> bool {
        self.tests.iter().any(|test| test.0 == position)
    }

    /// Passes the test at `position`, if the row has one. Returns its head and the positions below it.
    pub fn pass(
        &mut self,
        position: Var,
        positions: &mut Positions,
        supply: &mut Supply,
    ) -> Option<(Head, Vec<Var>)> {
        let at = self.tests.iter().position(|test| test.0 == position)?;
        let (head, args) = parts(self.tests[at].1);
        let fields =
            positions.0.entry((position, head.clone())).or_insert_with(|| name_positions(args, supply));
        let below = self.expand(fields, args);
        self.tests.splice(at..=at, below);
        Some((head, fields.clone()))
    }
}
