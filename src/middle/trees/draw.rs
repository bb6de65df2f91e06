//! Draws a definitional tree as text or for Graphviz.
//!
//! ```text
//! -- leq is inductively sequential
//! leq x y  (branch on position 1)
//! |- leq Z y  (rule 1, Leq.curry:3)
//! `- leq (S m) y  (branch on position 2)
//! ```

use super::check::class;
use super::definitional::{self, Tree};
use crate::ir::core::{Expr, print_rule, variables};
use crate::ir::rules::Function;
use crate::support::name::{Global, Supply, Var, prefix_form};
use crate::support::source::Sources;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Text,
    /// A cluster of a Graphviz `digraph`.
    Dot,
}

pub fn draw(
    name: Global,
    function: &Function,
    picture: Picture,
    sources: &Sources,
    supply: &mut Supply,
) -> String {
    let (params, tree) = definitional::build(function, supply);
    let title = format!("{} is {}", prefix_form(&name.name), class(function, &tree));
    let mut drawing = Drawing { name, function, picture, sources, text: String::new(), nodes: 0 };
    drawing.node(&tree, &variables(&params), "", "");
    match picture {
        Picture::Text => format!("-- {title}\n{}", drawing.text),
        Picture::Dot => {
            let cluster = quoted(&format!("cluster {name}"));
            format!("  subgraph {cluster} {{\n    label={};\n{}  }}\n", quoted(&title), drawing.text)
        }
    }
}

/// A string of the DOT language.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

struct Drawing<'a> {
    name: Global,
    function: &'a Function,
    picture: Picture,
    sources: &'a Sources,
    text: String,
    nodes: usize,
}

impl Drawing<'_> {
    fn next_id(&self) -> String {
        quoted(&format!("{} {}", self.name, self.nodes))
    }

    /// `patterns` are what is known of the arguments at this node.
    fn node(&mut self, tree: &Tree, patterns: &[Expr], first_indent: &str, indent: &str) {
        let (remark, children): (String, Vec<(&Tree, Vec<Expr>)>) = match tree {
            Tree::Rule(index, _) => (
                format!("rule {}, {}", index + 1, self.sources.cite(self.function.rules[*index].span)),
                Vec::new(),
            ),
            Tree::Choice(trees) => {
                ("choice".into(), trees.iter().map(|tree| (tree, patterns.to_vec())).collect())
            }
            Tree::Branch(position, children) => {
                let path: Vec<String> = path_to(*position, patterns).iter().map(usize::to_string).collect();
                let refined = children.iter().map(|(head, fields, tree)| {
                    let mut patterns = patterns.to_vec();
                    patterns
                        .iter_mut()
                        .for_each(|pattern| replace(pattern, *position, &head.with_fields(fields)));
                    (tree, patterns)
                });
                (format!("branch on position {}", path.join(".")), refined.collect())
            }
        };
        let (call, id) = (print_rule(self.name, patterns, None), self.next_id());
        self.nodes += 1;
        self.text += &match self.picture {
            Picture::Text => format!("{first_indent}{call}  ({remark})\n"),
            Picture::Dot => {
                let shape = if let Tree::Rule(..) = tree { "box" } else { "ellipse" };
                format!("    {id} [label={}, shape={shape}];\n", quoted(&format!("{call}\n{remark}")))
            }
        };
        for (index, (child, patterns)) in children.iter().enumerate() {
            let (first, later) = if index + 1 == children.len() { ("`- ", "   ") } else { ("|- ", "|  ") };
            if self.picture == Picture::Dot {
                self.text += &format!("    {id} -> {};\n", self.next_id());
            }
            self.node(child, patterns, &format!("{indent}{first}"), &format!("{indent}{later}"));
        }
    }
}

/// The argument numbers, from 1, that lead to a position.
fn path_to(position: Var, patterns: &[Expr]) -> Vec<usize> {
    let Some(at) = patterns.iter().position(|pattern| pattern.free_vars().contains(&position)) else {
        return Vec::new();
    };
    let below = if let Expr::Con(_, args) = &patterns[at] { path_to(position, args) } else { Vec::new() };
    std::iter::once(at + 1).chain(below).collect()
}

fn replace(pattern: &mut Expr, position: Var, by: &Expr) {
    match pattern {
        Expr::Var(var) if *var == position => *pattern = by.clone(),
        _ => pattern.for_each_child_mut(|child| replace(child, position, by)),
    }
}
