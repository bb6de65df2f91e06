//! The Termination Problem Database's older format.
//!
//! ```text
//! (VAR x y)
//! (RULES  max(x, y) -> y | le(x, y) == true)
//! ```

use super::{Scope, Source, database_term, rule};
use crate::name::{Set, Supply};
use crate::rewrite::error::{Error, Problem};
use crate::rewrite::{Equation, Rule, System, Term};
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{char, satisfy};
use nom::combinator::{not, recognize};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

pub(super) fn read(source: Source, system: &mut System, supply: &mut Supply) -> Result<Vec<Error>, Error> {
    let mut reader = Reader { source, rest: source.text, variables: Set::default(), is_oriented: false };
    // The variables may be declared after the rules.
    let mut sections = Vec::new();
    while !reader.start().is_empty() {
        sections.extend(reader.section()?);
    }
    if sections.is_empty() {
        return Err(reader.expected("a section `(RULES ...)`"));
    }
    for section in sections {
        reader.rest = section;
        while !reader.accept(")") {
            system.add(reader.rule(&mut Scope::new(supply))?);
            reader.accept(",");
        }
    }
    Ok(if reader.is_oriented { system.oriented_calls() } else { Vec::new() })
}

fn identifier(input: &str) -> IResult<&str, &str> {
    let letter = || preceded(not(tag("->")), satisfy(|c| !c.is_whitespace() && !"(),\"|".contains(c)));
    // `x==y` is a condition, but `==` and `===` may name functions.
    let word = (not(char('=')), many1_count(preceded(not(tag("==")), letter())));
    alt((recognize(word), recognize(many1_count(letter())))).parse(input)
}

/// Any text in which the parentheses are balanced.
fn balanced(input: &str) -> IResult<&str, &str> {
    recognize(many0_count(alt((is_not("()"), delimited(char('('), balanced, char(')')))))).parse(input)
}

struct Reader<'a> {
    source: Source<'a>,
    rest: &'a str,
    variables: Set<&'a str>,
    is_oriented: bool,
}

impl<'a> Reader<'a> {
    /// The text from the next token on.
    fn start(&self) -> &'a str {
        self.rest.trim_start()
    }

    fn accept(&mut self, mark: &str) -> bool {
        self.start().strip_prefix(mark).inspect(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &'static str) -> Error {
        Error(self.source.at(self.start()), Problem::Expected(what))
    }

    fn expect(&mut self, mark: &str, what: &'static str) -> Result<(), Error> {
        if self.accept(mark) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn name(&mut self, what: &'static str) -> Result<&'a str, Error> {
        let (rest, name) = identifier(self.start()).map_err(|_| self.expected(what))?;
        self.rest = rest;
        Ok(name)
    }

    /// An error about the text from `start` to here.
    fn fault(&self, start: &str, problem: Problem) -> Error {
        Error(self.source.between(start, self.rest), problem)
    }

    /// Gives the text from the first rule on, if it is a section of rules. Unknown sections are comments.
    fn section(&mut self) -> Result<Option<&'a str>, Error> {
        let start = self.start();
        self.expect("(", "a section such as `(VAR x y)` or `(RULES ...)`")?;
        let keyword = self.name("the name of a section")?;
        let contents = self.rest;
        match keyword {
            "VAR" => {
                while !self.start().starts_with(')') {
                    let name = self.name("a variable or `)`")?;
                    self.variables.insert(name);
                }
            }
            "CONDITIONTYPE" => self.is_oriented = self.name("a type of condition")? == "ORIENTED",
            "STRATEGY" => {
                let name = self.name("a strategy")?;
                if name != "FULL" {
                    let feature = format!("rewriting that is restricted by STRATEGY {name}");
                    return Err(self.fault(start, Problem::Unsupported(feature)));
                }
            }
            _ => {
                if let Some(feature) = unsupported(keyword) {
                    return Err(self.fault(start, Problem::Unsupported(format!("{feature} ({keyword})"))));
                }
            }
        }
        let rest = balanced(self.rest).ok().and_then(|(rest, _)| rest.strip_prefix(')'));
        match rest {
            Some(rest) => self.rest = rest,
            // Reading the rules finds the parenthesis that is missing.
            None if keyword == "RULES" => self.rest = &contents[contents.len()..],
            None => return Err(Error(self.source.at(start), Problem::Unclosed("section"))),
        }
        Ok((keyword == "RULES").then_some(contents))
    }

    fn rule(&mut self, scope: &mut Scope) -> Result<Rule, Error> {
        let start = self.start();
        let left = self.term(scope)?;
        if self.accept("->=") {
            return Err(self.fault(start, Problem::Unsupported("relative rules (->=)".into())));
        }
        self.expect("->", "`->`")?;
        let right = self.term(scope)?;
        let mut conditions = Vec::new();
        while self.accept(if conditions.is_empty() { "|" } else { "," }) {
            let left = self.term(scope)?;
            if !self.accept("-><-") && !self.accept("==") {
                self.expect("->", "`==`, `->` or `-><-`")?;
                self.is_oriented = true;
            }
            conditions.push(Equation { left, right: self.term(scope)? });
        }
        rule(self.source.between(start, self.rest), &left, right, conditions)
    }

    fn term(&mut self, scope: &mut Scope) -> Result<Term, Error> {
        let start = self.start();
        let name = self.name("a term")?;
        let mut args = Vec::new();
        if self.accept("(") && !self.accept(")") {
            while args.is_empty() || self.accept(",") {
                args.push(self.term(scope)?);
            }
            self.expect(")", "`,` or `)`")?;
        }
        match self.variables.contains(name) {
            true if args.is_empty() => Ok(scope.variable(name.into())),
            true => Err(self.fault(start, Problem::AppliedVariable(name.into()))),
            false => Ok(database_term(name, args)),
        }
    }
}

fn unsupported(section: &str) -> Option<&'static str> {
    match section {
        "THEORY" | "EQUATIONS" => Some("rewriting modulo equations"),
        "CONTEXTSENSITIVE" | "REPLACEMENT-MAP" => Some("context-sensitive rewriting"),
        "FUN" => Some("higher-order rules"),
        _ => None,
    }
}
