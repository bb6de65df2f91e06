//! The Termination Problem Database's ARI format, which is made of S-expressions.
//!
//! ```text
//! (format CTRS oriented)
//! (fun max 2) (fun le 2) (fun true 0)
//! (rule (max x y) y (= (le x y) true))
//! ```

use super::limits::{check_depth, check_length};
use super::numerals::{ambiguous, database_term};
use super::{Scope, Source, rule};
use crate::rule_file::error::{Error, Problem};
use crate::rule_file::{Equation, Rule, System, Term};
use crate::support::name::{Map, Name, Set, Supply};
use crate::support::source::Span;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_till1, take_while1};
use nom::character::complete::char;
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

pub(super) fn read(source: Source, system: &mut System, supply: &mut Supply) -> Result<Vec<Error>, Error> {
    let (rest, entries) = sequence(source, source.text, 1)?;
    if !rest.is_empty() {
        return Err(Error(source.at(rest), Problem::Expected("`(`")));
    }
    let (mut arities, mut rules, mut is_oriented) = (Arities::default(), Vec::new(), false);
    for entry in &entries {
        match entry.applied() {
            Some(("format", details)) => is_oriented = format(details, entry.span)?,
            Some(("fun", details)) => arities.extend([declaration(details, entry.span)?]),
            Some(("rule", details)) => rules.push((details, entry.span)),
            Some(("sort" | "meta-info", _)) => {}
            Some((other, _)) => return Err(unsupported(entry.span, format!("the entry `{other}`"))),
            None => {
                return Err(Error(entry.span, Problem::Expected("(format ...), (fun ...) or (rule ...)")));
            }
        }
    }
    let atoms = ambiguous(arities.iter().filter(|it| *it.1 == 0).map(|it| *it.0));
    for (details, span) in rules {
        let mut reader = AriParser { arities: &arities, numeral_atoms: &atoms, scope: Scope::new(supply) };
        system.add(reader.rule(details, span)?);
    }
    system.numeral_atoms = atoms;
    Ok(if is_oriented { system.oriented_calls() } else { Vec::new() })
}

type Arities<'a> = Map<&'a str, usize>;

struct Expression<'a> {
    span: Span,
    shape: Shape<'a>,
}

enum Shape<'a> {
    Name(&'a str),
    /// A name such as `:cost`, without bars.
    Keyword(&'a str),
    List(Vec<Expression<'a>>),
}

impl<'a> Expression<'a> {
    fn name(&self) -> Option<&'a str> {
        if let Shape::Name(name) = self.shape { Some(name) } else { None }
    }

    /// A list that starts with a name.
    fn applied(&self) -> Option<(&'a str, &[Expression<'a>])> {
        let Shape::List(items) = &self.shape else { return None };
        Some((items.first()?.name()?, &items[1..]))
    }
}

fn layout(input: &str) -> IResult<&str, usize> {
    many0_count(alt((take_while1(char::is_whitespace), preceded(char(';'), take_till(|c| c == '\n')))))
        .parse(input)
}

fn word(input: &str) -> IResult<&str, Shape<'_>> {
    let quoted = |quote| delimited(char(quote), take_till(move |c| c == quote), char(quote));
    let bare = take_till1(|c: char| c.is_whitespace() || "();|\"".contains(c));
    let classify = |text| match text {
        _ if str::starts_with(text, ':') && text[1..].starts_with(char::is_alphabetic) => {
            Shape::Keyword(text)
        }
        _ => Shape::Name(text),
    };
    alt((quoted('|').map(Shape::Name), recognize(quoted('"')).map(Shape::Name), bare.map(classify)))
        .parse(input)
}

/// The expressions up to a closing parenthesis or the end, which are at the level `depth`.
fn sequence<'a>(
    source: Source,
    mut rest: &'a str,
    depth: usize,
) -> Result<(&'a str, Vec<Expression<'a>>), Error> {
    let mut items = Vec::new();
    loop {
        let start = layout(rest).map_or(rest, |(start, _)| start);
        if start.is_empty() || start.starts_with(')') {
            return Ok((start, items));
        }
        check_depth(depth, source.at(start))?;
        // The first item is the symbol, and the others are its arguments.
        check_length(items.len(), source.at(start))?;
        let unclosed = |what| Error(source.at(start), Problem::Unclosed(what));
        let (after, shape) = match start.strip_prefix('(') {
            Some(inside) => {
                let (after, parts) = sequence(source, inside, depth + 1)?;
                (after.strip_prefix(')').ok_or(unclosed("parenthesis"))?, Shape::List(parts))
            }
            None => word(start).map_err(|_| unclosed("quotation"))?,
        };
        items.push(Expression { span: source.between(start, after), shape });
        rest = after;
    }
}

fn unsupported(span: Span, feature: String) -> Error {
    Error(span, Problem::Unsupported(feature))
}

/// What stands before the attributes, if none of those changes the meaning of the rules.
fn without_attributes<'e, 'a>(details: &'e [Expression<'a>]) -> Result<&'e [Expression<'a>], Error> {
    let start = details.iter().position(|it| matches!(it.shape, Shape::Keyword(_))).unwrap_or(details.len());
    for attribute in details[start..].chunks(2) {
        let Shape::Keyword(keyword) = attribute[0].shape else {
            return Err(Error(attribute[0].span, Problem::Expected("an attribute or `)`")));
        };
        let feature = match (keyword, attribute.get(1).and_then(Expression::name)) {
            (":number" | ":index" | ":cost", Some("1")) => continue,
            (":number" | ":index", _) => "several systems in one file",
            (":cost", _) => "relative or weighted rules",
            (":theory", _) => "rewriting modulo equations",
            (":replacement-map", _) => "context-sensitive rewriting",
            (":guard", _) => "logically constrained rules",
            _ => "this attribute",
        };
        return Err(unsupported(attribute[0].span, format!("{feature} ({keyword})")));
    }
    Ok(&details[..start])
}

/// Whether conditions are oriented.
fn format(details: &[Expression], span: Span) -> Result<bool, Error> {
    let name =
        details.first().and_then(Expression::name).ok_or(Error(span, Problem::Expected("a format")))?;
    let feature = match name {
        "TRS" | "CTRS" | "MSTRS" => {
            return Ok(without_attributes(details)?.iter().any(|detail| detail.name() == Some("oriented")));
        }
        "ETRS" => "rewriting modulo equations",
        "CSTRS" | "CSCTRS" => "context-sensitive rewriting",
        "LCTRS" => "logically constrained rules",
        "PTRS" => "probabilistic rules",
        "higher-order" => "higher-order rules",
        _ => "this format",
    };
    Err(unsupported(span, format!("{feature} (format {name})")))
}

/// `f 2`, or with sorts `f (-> Nat Nat Nat)` and `zero Nat`.
fn declaration<'a>(details: &[Expression<'a>], span: Span) -> Result<(&'a str, usize), Error> {
    let malformed = || Error(span, Problem::Expected("(fun NAME ARITY)"));
    let [name, signature] = without_attributes(details)? else { return Err(malformed()) };
    let arity = match (signature.name(), signature.applied()) {
        (Some(word), _) if word.starts_with(char::is_alphabetic) => Some(0),
        (Some(digits), _) => digits.parse().ok(),
        (_, Some(("->", sorts))) => sorts.len().checked_sub(1),
        _ => None,
    };
    name.name().zip(arity).ok_or_else(malformed)
}

struct AriParser<'a> {
    arities: &'a Arities<'a>,
    numeral_atoms: &'a Set<Name>,
    scope: Scope<'a>,
}

impl AriParser<'_> {
    fn rule(&mut self, details: &[Expression], span: Span) -> Result<Rule, Error> {
        let [left, right, conditions @ ..] = without_attributes(details)? else {
            return Err(Error(span, Problem::Expected("(rule LEFT RIGHT)")));
        };
        let (left, right) = (self.term(left)?, self.term(right)?);
        rule(span, &left, right, conditions.iter().map(|it| self.condition(it)).collect::<Result<_, _>>()?)
    }

    fn condition(&mut self, condition: &Expression) -> Result<Equation, Error> {
        match condition.applied() {
            Some(("=", [left, right])) => Ok(Equation { left: self.term(left)?, right: self.term(right)? }),
            _ => Err(Error(condition.span, Problem::Expected("a condition (= LEFT RIGHT)"))),
        }
    }

    fn term(&mut self, expression: &Expression) -> Result<Term, Error> {
        let fault = |problem| Error(expression.span, problem);
        let (name, args) = match expression.name() {
            Some(name) => (name, &[][..]),
            None => expression.applied().ok_or(fault(Problem::Expected("a term")))?,
        };
        match self.arities.get(name) {
            None if args.is_empty() => Ok(self.scope.variable(name.into())),
            None => Err(fault(Problem::AppliedVariable(name.into()))),
            Some(&declared) if declared != args.len() => {
                Err(fault(Problem::WrongArity { name: name.into(), declared, given: args.len() }))
            }
            Some(_) => {
                let args = args.iter().map(|arg| self.term(arg)).collect::<Result<_, _>>()?;
                Ok(database_term(name, args, self.numeral_atoms))
            }
        }
    }
}
