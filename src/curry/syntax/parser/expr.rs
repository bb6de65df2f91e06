//! Expressions, which also serve as patterns and left-hand sides.

use super::combinator::{after, braces, deeper, forbid, listed, nested, partner, phrase, separated, token};
use super::decl::{decl, rhs};
use super::name::{binder, infix, prefix, special, word};
use super::types::qualified_type;
use crate::curry::syntax::ast::{Decl, Expr, ExprKind, Link, Path, Statement};
use crate::curry::syntax::error::{Expected, HaskellFeature, Problem};
use crate::curry::syntax::layout::{admit, awaiting_where, block};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use crate::curry::syntax::token::Kind;
use crate::ir::literal::{Float, Literal};
use crate::support::source::Span;
use nom::Parser;
use nom::combinator::{cut, opt};
use nom::multi::{many0, many1};
use nom::sequence::preceded;

const EXPRESSION: Expected = Expected::Phrase("an expression");

pub fn expr(input: Tokens) -> Parsed<Expr> {
    let (rest, (inner, annotation)) = (chain, after("::", qualified_type)).parse(input)?;
    match annotation {
        Some(annotation) => spanning(input, rest, ExprKind::Typed(Box::new(inner), annotation)),
        None => Ok((rest, inner)),
    }
}

/// An expression without a type annotation.
pub fn chain(input: Tokens) -> Parsed<Expr> {
    let (rest, mut links) = phrase("an expression", nested(links)).parse(input)?;
    if input.negative_literals {
        fold_negative_literal(&mut links);
    }
    match links.pop() {
        Some(Link::Operand(only)) if links.is_empty() => Ok((rest, only)),
        last => {
            links.extend(last);
            spanning(input, rest, ExprKind::Chain(links))
        }
    }
}

fn spanning<'a>(start: Tokens, rest: Tokens<'a>, kind: ExprKind) -> Parsed<'a, Expr> {
    Ok((rest, Expr { span: start.span_to(rest), kind }))
}

/// Stops short of an operator before `)`, which belongs to a section.
fn links(mut input: Tokens) -> Parsed<Vec<Link>> {
    let mut links = Vec::new();
    loop {
        let (rest, (signs, operand)) = (many0(token("-")), operand).parse(input)?;
        links.extend(signs.into_iter().map(Link::Minus));
        links.push(Link::Operand(operand));
        rest.limit_length(links.len().div_ceil(2))?;
        match opt(infix).parse(rest)? {
            (next, Some(operator)) if !next.sees(")") => {
                links.push(Link::Operator(operator));
                input = next;
            }
            _ => return Ok((rest, links)),
        }
    }
}

/// Makes one literal of a prefix minus and a number. It does so only at the end of a chain, where no
/// operator competes for the number: as in PAKCS, `NegativeLiterals` leaves `-2 ^ 2` and `f -1` alone.
fn fold_negative_literal(links: &mut Vec<Link>) {
    let [.., Link::Minus(sign), Link::Operand(Expr { span, kind: ExprKind::Literal(number) })] = &links[..]
    else {
        return;
    };
    let negative = match number {
        Literal::Int(value) => Literal::Int(-value),
        Literal::Float(value) => Literal::Float(Float::new(-value.value())),
        Literal::Char(_) | Literal::String(_) => return,
    };
    let folded = Expr { span: sign.to(*span), kind: ExprKind::Literal(negative) };
    links.truncate(links.len() - 2);
    links.push(Link::Operand(folded));
}

fn operand(input: Tokens) -> Parsed<Expr> {
    let (inside, opened) = (input.skip(1), input.span());
    let (rest, kind) = match input.peek().map(|next| &next.kind) {
        Some(Kind::Reserved("\\")) => lambda(inside)?,
        Some(Kind::Reserved("let")) => {
            // The `in` is still to come, so no `where` before it is an outer rule's.
            let (rest, decls) = awaiting_where(None, inside, block(decl))?;
            let_body(rest, opened, decls)?
        }
        Some(Kind::Reserved("if")) => conditional(inside, opened)?,
        Some(Kind::Reserved(keyword @ ("case" | "fcase"))) => case(inside, keyword, opened)?,
        Some(Kind::Reserved("do")) => do_block(inside, opened)?,
        _ => return application(input),
    };
    spanning(input, rest, kind)
}

fn lambda(input: Tokens) -> Parsed<ExprKind> {
    forbid(input, &["case"], HaskellFeature::LambdaCase)?;
    let (rest, (patterns, _, body)) =
        (phrase("a pattern", many1(argument)), token("->"), expr).parse(input)?;
    rest.limit_arguments(patterns.len(), input.last)?;
    Ok((rest, ExprKind::Lambda(patterns, Box::new(body))))
}

fn let_body(input: Tokens, opened: Span, decls: Vec<Decl>) -> Parsed<ExprKind> {
    let (rest, body) = preceded(partner("in", "let", opened), expr).parse(input)?;
    Ok((rest, ExprKind::Let(decls, Box::new(body))))
}

fn conditional(input: Tokens, opened: Span) -> Parsed<ExprKind> {
    forbid(input, &["|"], HaskellFeature::MultiWayIf)?;
    let branch = |keyword| preceded(partner(keyword, "if", opened), expr).map(Box::new);
    (expr, branch("then"), branch("else"))
        .map(|(condition, yes, no)| ExprKind::If(Box::new(condition), yes, no))
        .parse(input)
}

fn case<'a>(input: Tokens<'a>, keyword: &'static str, opened: Span) -> Parsed<'a, ExprKind> {
    let alternative = |input| (chain, rhs("->")).parse(input);
    let (rest, (scrutinee, _, alternatives)) =
        (expr, partner("of", keyword, opened), block(alternative)).parse(input)?;
    if alternatives.is_empty() {
        return rest.expected(Expected::Phrase("a case alternative"));
    }
    Ok((rest, ExprKind::Case { flexible: keyword == "fcase", scrutinee: Box::new(scrutinee), alternatives }))
}

fn do_block(input: Tokens, opened: Span) -> Parsed<ExprKind> {
    let mut last_span = opened;
    let (rest, mut statements) =
        block(|start: Tokens| statement(start).inspect(|(rest, _)| last_span = start.span_to(*rest)))(input)?;
    match statements.pop() {
        Some(Statement::Expr(last)) => Ok((rest, ExprKind::Do(statements, Box::new(last)))),
        // The block was cut short, and the token that did it is the mistake.
        Some(_) if rest.peek().is_some_and(|next| !next.is_any(&[")", "]", ",", "where", "else", "in"])) => {
            rest.expected(Expected::Phrase("another statement"))
        }
        Some(_) => Err(rest.refuse(Problem::DoEndsInBinding.at(last_span))),
        None => rest.expected(Expected::Phrase("a statement")),
    }
}

fn statement(input: Tokens) -> Parsed<Statement> {
    if let (rest, Some(decls)) = after("let", nested(block(decl))).parse(input)? {
        if !admit("in", rest).sees("in") {
            return Ok((rest, Statement::Let(decls)));
        }
        let (rest, kind) = let_body(rest, input.span(), decls)?;
        return Ok((rest, Statement::Expr(Expr { span: input.span_to(rest), kind })));
    }
    (expr, after("<-", expr))
        .map(|(first, source)| match source {
            Some(source) => Statement::Bind(first, source),
            None => Statement::Expr(first),
        })
        .parse(input)
}

fn application(input: Tokens) -> Parsed<Expr> {
    let (rest, (head, args)) = (argument, many0(argument)).parse(input)?;
    rest.limit_arguments(args.len(), head.span)?;
    if args.is_empty() {
        Ok((rest, head))
    } else {
        spanning(input, rest, ExprKind::Apply(Box::new(head), args))
    }
}

/// An atom and the record braces after it.
fn argument(input: Tokens) -> Parsed<Expr> {
    if !input.peek().is_some_and(|next| next.starts_atom()) {
        return input.expected(EXPRESSION);
    }
    let (mut rest, kind) = cut(atom).parse(input)?;
    let mut result = Expr { span: input.span_to(rest), kind };
    while rest.sees("{") {
        let (next, fields) = braces(listed(field)).parse(deeper(rest)?)?;
        result = Expr { span: input.span_to(next), kind: ExprKind::Record(Box::new(result), fields) };
        rest = next;
    }
    Ok((Tokens { depth: input.depth, ..rest }, result))
}

fn field(input: Tokens) -> Parsed<(Path, Expr)> {
    forbid(input, &[".."], HaskellFeature::FieldPun)?;
    let (input, label) = prefix(input)?;
    forbid(input, &[",", "}"], HaskellFeature::FieldPun)?;
    let (input, value) = cut(preceded(token("="), expr)).parse(input)?;
    Ok((input, (label, value)))
}

fn atom(input: Tokens) -> Parsed<ExprKind> {
    let (inside, opened) = (input.skip(1), input.span());
    match input.peek().map(|next| &next.kind) {
        Some(Kind::Name(..)) if inside.sees("@") => (binder(word), token("@"), nested(argument))
            .map(|(name, _, pattern)| ExprKind::As(name, Box::new(pattern)))
            .parse(input),
        Some(Kind::Literal(literal)) => Ok((inside, ExprKind::Literal(literal.clone()))),
        Some(Kind::Reserved("_")) => Ok((inside, ExprKind::Wildcard)),
        Some(Kind::Reserved("~")) => {
            nested(argument).map(|pattern| ExprKind::Lazy(Box::new(pattern))).parse(inside)
        }
        _ => match prefix(input).or_else(|_| special(input)) {
            Ok((rest, path)) => Ok((rest, ExprKind::Name(path))),
            Err(_) if input.sees("(") => close(parenthesized(inside)?, ")", "(", opened),
            Err(_) => close(bracketed(inside)?, "]", "[", opened),
        },
    }
}

fn close<'a>(
    (input, content): (Tokens<'a>, ExprKind),
    wanted: &'static str,
    opener: &'static str,
    opened: Span,
) -> Parsed<'a, ExprKind> {
    let (rest, _) = partner(wanted, opener, opened).parse(input)?;
    Ok((rest, content))
}

/// The inside of a section, a tuple or plain parentheses.
fn parenthesized(input: Tokens) -> Parsed<ExprKind> {
    if !input.sees("-")
        && let (rest, Some(operator)) = opt(infix).parse(input)?
    {
        return chain.map(|operand| ExprKind::RightSection(operator, Box::new(operand))).parse(rest);
    }
    let (rest, components) = separated(",", component).parse(input)?;
    match <[Expr; 1]>::try_from(components) {
        Ok([only]) => match opt(infix).parse(rest)? {
            (rest, Some(operator)) => Ok((rest, ExprKind::LeftSection(Box::new(only), operator))),
            (rest, None) => Ok((rest, ExprKind::Paren(Box::new(only)))),
        },
        Err(components) => Ok((rest, ExprKind::Tuple(components))),
    }
}

fn component(input: Tokens) -> Parsed<Expr> {
    forbid(input, &[",", ")"], HaskellFeature::TupleSection)?;
    expr(input)
}

/// The inside of a list, a range or a comprehension.
fn bracketed(input: Tokens) -> Parsed<ExprKind> {
    let (rest, elements) = separated(",", expr).parse(input)?;
    let is_range = rest.sees("..") && elements.len() <= 2;
    let is_comprehension = rest.sees("|") && elements.len() == 1;
    if !is_range && !is_comprehension {
        return Ok((rest, ExprKind::List(elements)));
    }
    let mut elements = elements.into_iter().map(Box::new);
    let (Some(first), then) = (elements.next(), elements.next()) else { return input.expected(EXPRESSION) };
    if is_range {
        let (rest, to) = opt(expr.map(Box::new)).parse(rest.skip(1))?;
        Ok((rest, ExprKind::Range { from: first, then, to }))
    } else {
        let (rest, qualifiers) = separated(",", statement).parse(rest.skip(1))?;
        Ok((rest, ExprKind::Comprehension(first, qualifiers)))
    }
}
