//! The Termination Problem Database's older format.
//!
//! ```text
//! (VAR x y)
//! (RULES  max(x, y) -> y | le(x, y) == true)
//! ```

use super::free_text::Reading;
use super::limits::{check_depth, check_length};
use super::numerals::{ambiguous, database_term};
use super::{Scope, Source, rule};
use crate::rule_file::error::{Error, Problem};
use crate::rule_file::{Equation, Rule, System, Term};
use crate::support::name::{Name, Set, Supply};
use crate::support::source::Span;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, satisfy};
use nom::combinator::{not, recognize};
use nom::multi::many1_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};

pub(super) fn read(source: Source, system: &mut System, supply: &mut Supply) -> Result<Vec<Error>, Error> {
    // The variables may be declared after the rules, so all sections are found first.
    let mut reader = TrsParser::of_sections(source)?;
    let mut rules = reader.rules(supply)?;
    // Only now is it known which numerals are atoms.
    reader.numeral_atoms = ambiguous(reader.constants.iter().copied());
    if !reader.numeral_atoms.is_empty() {
        rules = reader.rules(supply)?;
    }
    rules.into_iter().for_each(|rule| system.add(rule));
    (system.numeral_atoms, system.innermost) = (reader.numeral_atoms, reader.innermost);
    Ok(if reader.is_oriented { system.oriented_calls() } else { Vec::new() })
}

fn identifier(input: &str) -> IResult<&str, &str> {
    let letter = || preceded(not(tag("->")), satisfy(|c| !c.is_whitespace() && !"(),\"|".contains(c)));
    // `x==y` is a condition, but `==` and `===` may name functions.
    let word = (not(char('=')), many1_count(preceded(not(tag("==")), letter())));
    alt((recognize(word), recognize(many1_count(letter())))).parse(input)
}

struct TrsParser<'a> {
    source: Source<'a>,
    rest: &'a str,
    /// The text from the first rule on, for each section of rules.
    rule_sections: Vec<&'a str>,
    variables: Set<&'a str>,
    constants: Set<&'a str>,
    numeral_atoms: Set<Name>,
    is_oriented: bool,
    innermost: Option<Span>,
}

impl<'a> TrsParser<'a> {
    /// Takes the first reading of free text that fits the file. The error is that of the one that got furthest.
    fn of_sections(source: Source<'a>) -> Result<Self, Error> {
        let [first, others @ ..] = Reading::ALL;
        others.into_iter().fold(TrsParser::sections(source, first), |result, reading| {
            result.or_else(|error| {
                TrsParser::sections(source, reading).map_err(|other| match (&error.1, &other.1) {
                    (Problem::Unsupported(_), _) => error,
                    _ if other.0.start > error.0.start => other,
                    _ => error,
                })
            })
        })
    }

    fn sections(source: Source<'a>, reading: Reading) -> Result<Self, Error> {
        let (rule_sections, variables, constants, numeral_atoms, is_oriented, innermost) = Default::default();
        let rest = source.text;
        let mut reader = TrsParser {
            source,
            rest,
            rule_sections,
            variables,
            constants,
            numeral_atoms,
            is_oriented,
            innermost,
        };
        while !reader.start().is_empty() {
            reader.section(reading)?;
        }
        if reader.rule_sections.is_empty() {
            return Err(reader.expected("a section `(RULES ...)`"));
        }
        Ok(reader)
    }

    fn rules(&mut self, supply: &mut Supply) -> Result<Vec<Rule>, Error> {
        let mut rules = Vec::new();
        for section in self.rule_sections.clone() {
            self.rest = section;
            while !self.accept(")") {
                rules.push(self.rule(&mut Scope::new(supply))?);
                self.accept(",");
            }
        }
        Ok(rules)
    }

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

    /// Unknown sections are comments.
    fn section(&mut self, reading: Reading) -> Result<(), Error> {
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
            "RULES" => self.rule_sections.push(contents),
            "STRATEGY" => {
                let name = self.name("a strategy")?;
                if name == "INNERMOST" {
                    self.innermost = Some(self.source.between(start, self.rest));
                } else if name != "FULL" {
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
        match reading.after_section(keyword, self.rest) {
            Some(rest) => self.rest = rest,
            // Reading the rules finds the parenthesis that is missing.
            None if keyword == "RULES" => self.rest = &contents[contents.len()..],
            None => return Err(Error(self.source.at(start), Problem::Unclosed("section"))),
        }
        Ok(())
    }

    fn rule(&mut self, scope: &mut Scope) -> Result<Rule, Error> {
        let start = self.start();
        let left = self.term(scope, 1)?;
        if self.accept("->=") {
            return Err(self.fault(start, Problem::Unsupported("relative rules (->=)".into())));
        }
        self.expect("->", "`->`")?;
        let right = self.term(scope, 1)?;
        let mut conditions = Vec::new();
        while self.accept(if conditions.is_empty() { "|" } else { "," }) {
            let left = self.term(scope, 1)?;
            if !self.accept("-><-") && !self.accept("==") {
                self.expect("->", "`==`, `->` or `-><-`")?;
                self.is_oriented = true;
            }
            conditions.push(Equation { left, right: self.term(scope, 1)? });
        }
        rule(self.source.between(start, self.rest), &left, right, conditions)
    }

    fn term(&mut self, scope: &mut Scope, depth: usize) -> Result<Term, Error> {
        let start = self.start();
        check_depth(depth, self.source.at(start))?;
        let name = self.name("a term")?;
        let mut args = Vec::new();
        if self.accept("(") && !self.accept(")") {
            while args.is_empty() || self.accept(",") {
                check_length(args.len() + 1, self.source.at(self.start()))?;
                args.push(self.term(scope, depth + 1)?);
            }
            self.expect(")", "`,` or `)`")?;
        }
        match self.variables.contains(name) {
            true if args.is_empty() => Ok(scope.variable(name.into())),
            true => Err(self.fault(start, Problem::AppliedVariable(name.into()))),
            false => {
                self.constants.extend(args.is_empty().then_some(name));
                Ok(database_term(name, args, &self.numeral_atoms))
            }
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
