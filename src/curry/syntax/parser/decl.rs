//! The declarations that may be local, and right-hand sides.

use super::combinator::{Rule, after, forbid, nested, phrase, separated, token};
use super::expr::{chain, expr};
use super::name::{binder, infix, prefix};
use super::types::qualified_type;
use crate::curry::syntax::ast::{Associativity, Body, Decl, Expr, Fixity, Rhs};
use crate::curry::syntax::error::{Expected, HaskellFeature, Problem};
use crate::curry::syntax::layout::{awaiting_where, block, rule_locals};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use crate::curry::syntax::token::Kind;
use crate::ir::literal::Literal;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, value};
use nom::multi::many1;
use nom::sequence::preceded;

const MAX_PRECEDENCE: u8 = 9;

pub fn decl(input: Tokens) -> Parsed<Decl> {
    let lists_names = prefix(input)
        .is_ok_and(|(rest, _)| rest.peek().is_some_and(|next| next.is_any(&[",", "::", "free", "external"])));
    if lists_names {
        return cut(about_names).parse(input);
    }
    let equation = (chain, rhs("=")).map(|(left, right)| Decl::Equation(left, right));
    phrase("a declaration", alt((fixity, equation))).parse(input)
}

/// Empty if no `where` comes next.
pub fn where_block(input: Tokens) -> Parsed<Vec<Decl>> {
    after("where", nested(block(decl))).map(Option::unwrap_or_default).parse(input)
}

/// `separator` is `=` in a rule and `->` in a case alternative.
pub fn rhs<'a>(separator: &'static str) -> impl Rule<'a, Rhs> {
    let plain = preceded(token(separator), cut(expr)).map(Body::Plain);
    let guarded = many1(preceded(token("|"), cut(move |input| guarded(separator, input)))).map(Body::Guarded);
    let mut body = alt((plain, guarded));
    let body = move |input: Tokens<'a>| awaiting_where(Some(input.indent), input, |at| body.parse(at));
    // A `where` that is aligned with case alternatives belongs to the rule around them.
    let locals =
        move |input| if separator == "=" { rule_locals(input, where_block) } else { where_block(input) };
    (body, locals).map(|(body, decls)| Rhs { body, decls })
}

fn guarded<'a>(separator: &'static str, input: Tokens<'a>) -> Parsed<'a, (Expr, Expr)> {
    // A type annotation would swallow the arrow.
    let (input, guard) = if separator == "->" { chain(input) } else { expr(input) }?;
    forbid(input, &["<-", ","], HaskellFeature::PatternGuard)?;
    let (input, body) = preceded(token(separator), expr).parse(input)?;
    Ok((input, (guard, body)))
}

/// `f, g :: T`, `x, y free` or `f, g external`.
fn about_names(input: Tokens) -> Parsed<Decl> {
    let (input, names) = separated(",", binder(prefix)).parse(input)?;
    if let (rest, Some(signature)) = after("::", qualified_type).parse(input)? {
        forbid(rest, &["="], HaskellFeature::PatternSignature)?;
        return Ok((rest, Decl::Signature(names, signature)));
    }
    let (keyword, decl) = match input.peek().and_then(|next| next.keyword()) {
        Some(keyword @ "free") => (keyword, Decl::Free(names)),
        Some(keyword @ "external") => (keyword, Decl::External(names)),
        _ => return input.expected(Expected::Phrase("`::`, `free` or `external`")),
    };
    let rest = input.skip(1);
    if rest.peek().is_some_and(|next| !next.starts_line && (next.starts_atom() || next.is("="))) {
        return Err(input.refuse(Problem::KeywordAsName(keyword).at(input.span())));
    }
    Ok((rest, decl))
}

fn fixity(input: Tokens) -> Parsed<Decl> {
    let associativity = alt((
        value(Associativity::Left, token("infixl")),
        value(Associativity::Right, token("infixr")),
        value(Associativity::None, token("infix")),
    ));
    (associativity, precedence, cut(separated(",", binder(infix))))
        .map(|(associativity, precedence, names)| Decl::Fixity(Fixity { associativity, precedence }, names))
        .parse(input)
}

fn precedence(input: Tokens) -> Parsed<u8> {
    let Some(Kind::Literal(Literal::Int(written))) = input.peek().map(|next| &next.kind) else {
        return Ok((input, MAX_PRECEDENCE));
    };
    match u8::try_from(written) {
        Ok(precedence @ ..=MAX_PRECEDENCE) => Ok((input.skip(1), precedence)),
        _ => Err(input.refuse(Problem::PrecedenceTooLarge.at(input.span()))),
    }
}
