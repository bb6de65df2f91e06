//! What has been defined at the prompt: declarations, `let`s and `it`.
//!
//! A `let` stands around each goal, so that the goal shares its variables. Where it can be, it is also made a
//! declaration, for later declarations to see.

use crate::curry::syntax::is_symbol;
use crate::driver::curry_files::report;
use crate::driver::stop::Stop;
use crate::driver::terminal::warn;
use crate::pipeline::{Finder, FrontEnd, Line};
use crate::support::name::{Name, is_operator};

/// The function that has the last goal for its rule. Its own name would hide the `it` before.
const LAST_GOAL: &str = "it'value";

#[derive(Default)]
pub(super) struct Declarations {
    /// The earliest first.
    lets: Vec<Let>,
    /// The texts that have been declared, the earliest first.
    texts: Vec<String>,
    /// A signature that waits for the rules of its name.
    signature: Option<(Name, String)>,
    /// The values that the entry before has declared.
    latest: Vec<Name>,
}

struct Let {
    text: String,
    /// The values that it declares too.
    names: Vec<Name>,
}

/// The places where the name stands as a whole word or operator.
fn mentions<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = usize> + 't {
    let goes_on = move |c: char| match is_operator(name) {
        true => is_symbol(c),
        false => c.is_alphanumeric() || "_'".contains(c),
    };
    let places = text.match_indices(name).map(|it| it.0);
    places.filter(move |&at| !text[..at].ends_with(goes_on) && !text[at + name.len()..].starts_with(goes_on))
}

/// Whether the text begins with a rule of that name.
fn has_rule_of(text: &str, name: &str) -> bool {
    let left_side = mentions(text, "=").next().unwrap_or(text.len());
    mentions(text, name)
        .any(|at| at == 0 || at < left_side && (is_operator(name) || text[..at].ends_with('`')))
}

/// The bindings of a `let`, moved to the left margin.
fn bindings_of(text: &str) -> String {
    let first = text.len() - text["let".len()..].trim_start().len();
    let start = text[..first].rfind('\n').map_or(0, |it| it + 1);
    let lines = text[start..].lines().map(|it| it.get(first - start..).unwrap_or_default());
    lines.collect::<Vec<_>>().join("\n")
}

impl Declarations {
    pub fn lets(&self) -> Vec<String> {
        self.lets.iter().map(|it| it.text.clone()).collect()
    }

    /// Returns whether the line has been one, and no goal.
    pub fn add(
        &mut self,
        line: &str,
        front_end: &mut FrontEnd,
        finder: &mut dyn Finder,
    ) -> Result<bool, Stop> {
        let (signature, latest) = (self.signature.take(), std::mem::take(&mut self.latest));
        match front_end.classify(line) {
            Line::Goal => return Ok(false),
            Line::Signature(name) => {
                let is_known = front_end.type_of(&name, &self.lets()).is_some();
                front_end.reset_goal();
                self.signature = Some((name, line.into()));
                return Ok(!is_known);
            }
            Line::Let => {
                front_end.check_let(line, &self.lets());
                report(front_end)?;
                front_end.reset_goal();
                let names = self.declare(&bindings_of(line), front_end, finder).unwrap_or_default();
                front_end.reset_goal();
                self.lets.push(Let { text: line.into(), names });
            }
            Line::Declaration => {
                let signature = signature.filter(|(name, _)| has_rule_of(line, name));
                let text = signature.as_ref().map_or(line.into(), |(_, text)| format!("{text}\n{line}"));
                let names = self.declare(&text, front_end, finder).unwrap_or_default();
                report(front_end).inspect_err(|_| self.signature = signature)?;
                if let [name] = names[..]
                    && latest == names
                    && !line.contains('\n')
                    && mentions(line, "=").next().is_some_and(|end| line[..end].trim() != name.as_str())
                {
                    warn(&format!(
                        "this replaces `{name}`; to give it several rules, put them between :{{ and :}}"
                    ));
                }
                self.drop_hidden_lets(&names, front_end);
                self.latest = names;
            }
        }
        Ok(true)
    }

    fn declare(
        &mut self,
        text: &str,
        front_end: &mut FrontEnd,
        finder: &mut dyn Finder,
    ) -> Option<Vec<Name>> {
        let values = front_end.declare(text, finder)?;
        if let Some(&last) = values.iter().find(|it| it.name == LAST_GOAL) {
            front_end.alias("it", last);
        }
        self.texts.push(text.into());
        Some(values.iter().map(|it| it.name).collect())
    }

    /// Those that define one of the new names or use it go on as declarations alone, with their old meaning.
    fn drop_hidden_lets(&mut self, new: &[Name], front_end: &mut FrontEnd) {
        let is_hidden = |it: &Let| new.iter().any(|name| mentions(&it.text, name).next().is_some());
        let Some(first) = self.lets.iter().position(is_hidden) else { return };
        for old in self.lets.split_off(first) {
            front_end.reset_goal();
            front_end.check_let(&old.text, &self.lets());
            if !front_end.has_errors() && !is_hidden(&old) {
                self.lets.push(old);
            } else if old.names.is_empty() {
                warn(&format!("`{}` no longer holds", old.text));
            }
        }
    }

    /// Makes `it` stand for a goal, unless the user has something else of that name.
    pub fn remember(&mut self, goal: &str, front_end: &mut FrontEnd, finder: &mut dyn Finder) {
        if front_end.values_named("it").iter().any(|it| it.name != LAST_GOAL) {
            return;
        }
        let refusal =
            "Prelude.error \"`it` cannot repeat a goal with the free variables or patterns of a `let`\"";
        for body in [&goal.replace('\n', "\n "), refusal] {
            front_end.reset_goal();
            if self.declare(&format!("{LAST_GOAL} =\n {body}"), front_end, finder).is_some() {
                return self.drop_hidden_lets(&["it".into()], front_end);
            }
        }
    }

    /// Declares everything again, in a front end that has been loaded anew.
    pub fn replay(&mut self, front_end: &mut FrontEnd, finder: &mut dyn Finder) {
        for text in std::mem::take(&mut self.texts) {
            front_end.reset_goal();
            if self.declare(&text, front_end, finder).is_none() && !text.starts_with(LAST_GOAL) {
                warn(&format!("`{}` no longer holds", text.lines().next().unwrap_or_default()));
            }
        }
    }
}
