//! A search as it was observed: its events, written as derivations, or as a tree for a picture.

mod dot;
mod svg;

pub use dot::dot;
pub use svg::svg;

/// The characters of a text that a picture shows.
const MOST_CHARACTERS: usize = 56;

/// What has happened in a depth-first search, after `depth` steps of a branch.
pub struct Event {
    pub depth: usize,
    pub kind: Kind,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Kind {
    /// `term` is the goal after it, or else the rule's instance.
    Step {
        term: String,
        rule: String,
        bindings: String,
    },
    Answer(String),
    Failure,
    Suspension,
    /// It ends the search.
    Error(String),
    /// The branch goes on beyond the bound.
    CutOff,
}

/// The root is a step whose term is the goal. Each other step has children.
pub struct Tree {
    pub kind: Kind,
    /// The further steps, with no binding and no alternative, that the node stands for.
    pub merged: usize,
    pub children: Vec<Tree>,
}

/// The events, with a failure after each step that nothing follows. The last one `has_ended` or not.
fn with_failures(events: &[Event], has_ended: bool) -> impl Iterator<Item = (usize, &Kind)> {
    events.iter().enumerate().flat_map(move |(at, event)| {
        let is_last = events.get(at + 1).map_or(has_ended, |next| next.depth <= event.depth);
        let fails = is_last && matches!(event.kind, Kind::Step { .. });
        [(event.depth, &event.kind)].into_iter().chain(fails.then_some((event.depth + 1, &Kind::Failure)))
    })
}

/// A line for each step, under the goal, and one wherever the search goes back.
pub fn derivations(goal: &str, events: &[Event], has_ended: bool) -> String {
    let (mut text, mut current) = (format!("{goal}\n"), Some(0));
    for (depth, kind) in with_failures(events, has_ended) {
        if current != Some(depth) {
            text += &if depth == 0 { "back to the goal\n".into() } else { format!("back to step {depth}\n") };
        }
        current = matches!(kind, Kind::Step { .. }).then_some(depth + 1);
        text += &kind.line(depth + 1);
    }
    text
}

impl Kind {
    /// As a derivation shows it. A step has the `number`.
    pub fn line(&self, number: usize) -> String {
        match self {
            Kind::Step { term, rule, bindings } => {
                format!("{number:>4}  {term}\n         by {rule}, with {bindings}\n")
            }
            Kind::Answer(line) => format!("      answer: {line}\n"),
            end => format!("      {}\n", end.text()),
        }
    }

    fn text(&self) -> &str {
        match self {
            Kind::Step { term: text, .. } | Kind::Answer(text) | Kind::Error(text) => text,
            Kind::Failure => "fails",
            Kind::Suspension => "suspends",
            Kind::CutOff => "cut off",
        }
    }

    /// The colours of its area and of its border.
    fn colours(&self) -> (&'static str, &'static str) {
        match self {
            Kind::Step { .. } => ("#ffffff", "#57606a"),
            Kind::Answer(_) => ("#d3f5dc", "#1a7f37"),
            Kind::Failure | Kind::Error(_) => ("#ffe3e0", "#cf222e"),
            Kind::Suspension => ("#fff3c4", "#9a6700"),
            Kind::CutOff => ("#f2f4f6", "#6e7781"),
        }
    }
}

impl Tree {
    /// If the search has not ended, its last branch is cut off.
    pub fn of(goal: &str, events: &[Event], has_ended: bool) -> Tree {
        let leaf = |kind| Tree { kind, merged: 0, children: Vec::new() };
        let close = |path: &mut Vec<Tree>, length: usize| {
            while let Some(done) = (path.len() > length).then(|| path.pop()).flatten() {
                let siblings = &mut path.last_mut().expect("the root stays").children;
                if done.kind != Kind::CutOff || !siblings.iter().any(|it| it.kind == Kind::CutOff) {
                    siblings.push(done);
                }
            }
        };
        let mut path =
            vec![leaf(Kind::Step { term: goal.into(), rule: String::new(), bindings: "{}".into() })];
        for (depth, kind) in with_failures(events, has_ended) {
            close(&mut path, depth + 1);
            path.push(leaf(kind.clone()));
        }
        if !has_ended {
            let steps = path.iter().filter(|it| matches!(it.kind, Kind::Step { .. })).count();
            close(&mut path, steps);
            path.push(leaf(Kind::CutOff));
        } else if events.is_empty() {
            path.push(leaf(Kind::Failure));
        }
        close(&mut path, 1);
        path.remove(0)
    }

    /// The last branch has not been cut off, but has raised an error.
    pub fn end_in_error(&mut self, message: &str) {
        match self.children.last_mut() {
            Some(last) => last.end_in_error(message),
            None => self.kind = Kind::Error(format!("error: {message}")),
        }
    }

    pub fn leaves(&self) -> usize {
        self.children.iter().map(Tree::leaves).sum::<usize>().max(1)
    }

    pub fn height(&self) -> usize {
        1 + self.children.iter().map(Tree::height).max().unwrap_or(0)
    }

    /// Below the root, makes one node of each run of steps that neither bind nor choose.
    pub fn merge_runs(&mut self) {
        for child in &mut self.children {
            while let (Kind::Step { term, .. }, [next]) = (&mut child.kind, &mut child.children[..])
                && let Kind::Step { term: later, bindings, .. } = &mut next.kind
                && bindings == "{}"
            {
                *term = std::mem::take(later);
                child.children = std::mem::take(&mut next.children);
                child.merged += 1;
            }
            child.merge_runs();
        }
    }

    fn text(&self) -> String {
        shortened(self.kind.text())
    }

    /// What is written on the edge that leads here.
    fn edge(&self) -> String {
        let bindings = match &self.kind {
            Kind::Step { bindings, .. } if bindings != "{}" => shortened(bindings),
            _ => String::new(),
        };
        let steps = if self.merged > 0 { format!(" {} steps", self.merged + 1) } else { String::new() };
        (bindings + &steps).trim_start().to_owned()
    }

    /// All that is known of it, for a tooltip.
    fn details(&self) -> String {
        visible(&match &self.kind {
            Kind::Step { term, rule, bindings } if !rule.is_empty() => {
                format!("{term}, by {rule}, with {bindings}")
            }
            other => other.text().into(),
        })
    }
}

/// Without the characters that no picture can hold.
fn visible(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

fn shortened(text: &str) -> String {
    let text = visible(text);
    text.char_indices().nth(MOST_CHARACTERS).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
