//! Conditional compilation: blanks out the directives and the branches that are not taken.
//!
//! Macros exist for conditions alone and are never expanded in code. Each stands for the number
//! that its body has where it is defined, or for 1 if the body is no arithmetic.

mod condition;

use super::error::{Error, Problem};
use super::text::Text;
use crate::support::name::Map;
use crate::support::source::Span;

/// Libraries choose their variant by `__PAKCS__`, and korma accepts the one for PAKCS 3.10.
const PREDEFINED: [(&str, i64); 2] = [("__PAKCS__", 310), ("__KORMA__", 1)];

const DIRECTIVES: [&str; 9] = ["if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "error"];

type Macros<'a> = Map<&'a str, i64>;

pub fn select<'a>(text: Text<'a>, definitions: &'a [(String, String)]) -> Result<String, Vec<Error>> {
    let mut state = State { macros: PREDEFINED.into_iter().collect(), open: Vec::new(), errors: Vec::new() };
    for (name, body) in definitions {
        state.define(name, body);
    }
    let code = text.blank_out(|line| match directive(line) {
        Some((word, argument)) => {
            if let Err(problem) = state.apply_directive(word, argument, text.span(line)) {
                state.errors.push(problem.at(text.span(line)));
            }
            line.len()
        }
        None if state.is_active() => 0,
        None => line.len(),
    });
    state.errors.extend(state.open.iter().map(|open| Problem::UnclosedConditional.at(open.span)));
    if state.errors.is_empty() { Ok(code) } else { Err(state.errors) }
}

/// The word of a directive and what follows it, less a comment.
fn directive(line: &str) -> Option<(&str, &str)> {
    // An indented `# if` is an operator and its operand.
    let rest = line.strip_prefix('#').map(str::trim_start).or_else(|| line.trim_start().strip_prefix('#'))?;
    let (argument, word) = condition::identifier(rest).ok().filter(|(_, word)| DIRECTIVES.contains(word))?;
    let comment = ["--", "//", "/*", "{-"].iter().filter_map(|start| argument.find(start)).min();
    Some((word, argument[..comment.unwrap_or(argument.len())].trim()))
}

struct State<'a> {
    macros: Macros<'a>,
    /// The enclosing conditionals, innermost last.
    open: Vec<Conditional>,
    errors: Vec<Error>,
}

struct Conditional {
    span: Span,
    branch: Branch,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    /// No condition has held yet.
    Seeking,
    Taken,
    /// An earlier branch was taken, or the whole conditional is skipped.
    Done,
}

impl<'a> State<'a> {
    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|open| open.branch == Branch::Taken)
    }

    fn apply_directive(&mut self, word: &str, argument: &'a str, span: Span) -> Result<(), Problem> {
        match word {
            "if" | "ifdef" | "ifndef" => {
                let branch = if self.is_active() { Branch::Seeking } else { Branch::Done };
                self.open.push(Conditional { span, branch, has_else: false });
                self.next_branch(word, argument)?;
            }
            "elif" | "else" => self.next_branch(word, argument)?,
            "endif" => {
                self.open.pop().ok_or_else(|| Problem::StrayDirective(word.to_owned()))?;
            }
            _ if !self.is_active() => {}
            "define" => {
                let (body, name) = macro_name(argument)?;
                self.define(name, body);
            }
            "undef" => {
                self.macros.remove(macro_name(argument)?.1);
            }
            _ => return Err(Problem::ErrorDirective(argument.to_owned())),
        }
        Ok(())
    }

    fn next_branch(&mut self, word: &str, argument: &str) -> Result<(), Problem> {
        let open = self.open.last_mut().ok_or_else(|| Problem::StrayDirective(word.to_owned()))?;
        if open.has_else {
            return Err(Problem::BranchAfterElse(word.to_owned()));
        }
        open.has_else = word == "else";
        if open.branch != Branch::Seeking {
            open.branch = Branch::Done;
            return Ok(());
        }
        let holds = match word {
            "else" => true,
            "ifdef" => self.macros.contains_key(macro_name(argument)?.1),
            "ifndef" => !self.macros.contains_key(macro_name(argument)?.1),
            _ => condition::evaluate(argument, &self.macros).ok_or(Problem::BadCondition)? != 0,
        };
        if holds {
            open.branch = Branch::Taken;
        }
        Ok(())
    }

    fn define(&mut self, name: &'a str, body: &str) {
        self.macros.insert(name, condition::evaluate(body, &self.macros).unwrap_or(1));
    }
}

/// What follows the name, and the name.
fn macro_name(argument: &str) -> Result<(&str, &str), Problem> {
    condition::identifier(argument).map_err(|_| Problem::MissingMacroName)
}
