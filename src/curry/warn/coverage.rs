//! What a set of patterns leaves out, and which two of them overlap.
//!
//! Both searches split the rows by their first column, as in Maranget's "Warnings for pattern
//! matching" (2007). That can take exponential time, so they give up silently after a budget of steps.

use crate::curry::types::Environment;
use crate::ir::literal::Literal;
use crate::support::name::{Global, OrderedMap};

/// The steps that a search may take for each node of the patterns.
const STEPS_PER_NODE: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Constructor(Global),
    Literal(Literal),
}

#[derive(Clone)]
pub(super) enum Shape {
    Any,
    Node(Head, Vec<Shape>),
}

impl Shape {
    fn size(&self) -> usize {
        match self {
            Shape::Any => 1,
            Shape::Node(_, parts) => 1 + parts.iter().map(Shape::size).sum::<usize>(),
        }
    }
}

/// The patterns of a rule that are left to look at, the next one last.
#[derive(Clone)]
struct Row<'a> {
    rule: usize,
    columns: Vec<&'a Shape>,
}

/// Rows without their first column.
#[derive(Default)]
struct Split<'a> {
    /// For each head, its arity and its rows, which have gained its arguments as columns.
    by_head: OrderedMap<&'a Head, (usize, Vec<Row<'a>>)>,
    /// The rows that match anything.
    others: Vec<Row<'a>>,
}

impl<'a> Split<'a> {
    /// Takes out the rows that match a head, with its arity.
    fn take(&mut self, index: usize) -> (usize, Vec<Row<'a>>) {
        let (arity, mut rows) = std::mem::take(&mut self.by_head[index]);
        for mut row in self.others.iter().cloned() {
            row.columns.extend(std::iter::repeat_n(&Shape::Any, arity));
            rows.push(row);
        }
        (arity, rows)
    }
}

pub(super) struct Coverage<'a> {
    env: &'a Environment,
    rules: &'a [Vec<Shape>],
    budget: usize,
}

impl<'a> Coverage<'a> {
    pub fn new(rules: &'a [Vec<Shape>], env: &'a Environment) -> Self {
        Coverage {
            env,
            rules,
            budget: STEPS_PER_NODE * rules.iter().flatten().map(Shape::size).sum::<usize>(),
        }
    }

    /// Arguments that no rule matches. Among characters and floats, `Any` stands for some other one.
    pub fn missing(mut self) -> Option<Vec<Shape>> {
        let mut arguments = self.missing_from(self.rows(), self.rules.first()?.len())?;
        arguments.reverse();
        Some(arguments)
    }

    /// Two rules that match the same arguments, at least one of which `is_sure` to apply then.
    pub fn overlap(mut self, is_sure: &impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        self.overlap_in(self.rows(), is_sure)
    }

    fn rows(&self) -> Vec<Row<'a>> {
        let row =
            |(rule, shapes): (usize, &'a Vec<Shape>)| Row { rule, columns: shapes.iter().rev().collect() };
        self.rules.iter().enumerate().map(row).collect()
    }

    fn has_budget(&self) -> Option<()> {
        (self.budget > 0).then_some(())
    }

    fn split(&mut self, rows: Vec<Row<'a>>) -> Option<Split<'a>> {
        self.budget = self.budget.saturating_sub(rows.len());
        self.has_budget()?;
        let mut split = Split::default();
        for mut row in rows {
            match row.columns.pop()? {
                Shape::Any => split.others.push(row),
                Shape::Node(head, parts) => {
                    row.columns.extend(parts.iter().rev());
                    split.by_head.entry(head).or_insert((parts.len(), Vec::new())).1.push(row);
                }
            }
        }
        Some(split)
    }

    /// The missing arguments in the order of a row's columns.
    fn missing_from(&mut self, rows: Vec<Row<'a>>, width: usize) -> Option<Vec<Shape>> {
        if rows.is_empty() {
            return Some(vec![Shape::Any; width]);
        }
        let mut split = self.split(rows)?;
        if let Some(absent) = self.absent(&split) {
            let mut arguments = self.missing_from(split.others, width - 1)?;
            arguments.push(absent);
            return Some(arguments);
        }
        (0..split.by_head.len()).find_map(|index| {
            self.has_budget()?;
            let (arity, rows) = split.take(index);
            let mut arguments = self.missing_from(rows, width - 1 + arity)?;
            let parts = arguments.drain(width - 1..).rev().collect();
            arguments.push(Shape::Node((*split.by_head.get_index(index)?.0).clone(), parts));
            Some(arguments)
        })
    }

    /// A value that has none of the heads, unless they are all the constructors of a type.
    fn absent(&self, split: &Split) -> Option<Shape> {
        let Some(Head::Constructor(present)) = split.by_head.keys().next() else {
            return Some(Self::other_literal(split));
        };
        let data = self.env.values[present].body.uncurried().1.constructor()?;
        let mut constructors = self.env.datas[&data].constructors.iter();
        let (name, fields) = constructors.find(|it| !split.by_head.contains_key(&Head::Constructor(it.0)))?;
        Some(Shape::Node(Head::Constructor(*name), vec![Shape::Any; fields.len()]))
    }

    fn other_literal(split: &Split) -> Shape {
        let candidate = |index: usize| match split.by_head.keys().next()? {
            Head::Literal(Literal::Int(_)) => Some(Head::Literal(Literal::int(index))),
            _ => None,
        };
        let other = (0..).map_while(candidate).find(|head| !split.by_head.contains_key(head));
        other.map_or(Shape::Any, |head| Shape::Node(head, Vec::new()))
    }

    fn overlap_in(&mut self, rows: Vec<Row<'a>>, is_sure: &impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        if rows.len() < 2 {
            return None;
        }
        if rows[0].columns.is_empty() {
            let rules = || rows.iter().map(|row| row.rule);
            let sure = rules().filter(|&rule| is_sure(rule)).min()?;
            let other = rules().filter(|&rule| rule != sure).min()?;
            return Some((sure.min(other), sure.max(other)));
        }
        let mut split = self.split(rows)?;
        if split.by_head.is_empty() {
            return self.overlap_in(split.others, is_sure);
        }
        (0..split.by_head.len()).find_map(|index| {
            self.has_budget()?;
            self.overlap_in(split.take(index).1, is_sure)
        })
    }
}
