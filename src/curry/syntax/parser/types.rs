//! Types and contexts. A context is read as a type, and taken apart once a `=>` follows it.

use super::combinator::{after, forbid, nested, parens, partner, phrase, separated, token};
use super::name::{built_in, special, word};
use crate::curry::syntax::ast::{Constraint, Path, QualifiedType, Type, TypeKind};
use crate::curry::syntax::error::{Error, HaskellFeature, Problem};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use crate::support::name::{is_tuple, tuple_name};
use crate::support::source::Span;
use nom::Parser;
use nom::branch::alt;
use nom::multi::{many0, many0_count};

/// `Eq a => a -> Bool`
pub fn qualified_type(input: Tokens) -> Parsed<QualifiedType> {
    let (input, first) = type_expr(input)?;
    let Ok((rest, _)) = token("=>")(input) else {
        return Ok((input, QualifiedType { context: Vec::new(), body: first }));
    };
    let context = context(first).map_err(|error| input.refuse(error))?;
    let (rest, body) = type_expr(rest)?;
    Ok((rest, QualifiedType { context, body }))
}

/// The context and the head of a class or an instance: `Eq a => Ord [a]`.
pub fn qualified_constraint(input: Tokens) -> Parsed<(Vec<Constraint>, Constraint)> {
    let (input, QualifiedType { context, body }) = phrase("a class name", qualified_type).parse(input)?;
    Ok((input, (context, constraint(body).map_err(|error| input.refuse(error))?)))
}

pub fn type_expr(input: Tokens) -> Parsed<Type> {
    let (rest, (argument, result)) = nested((application, after("->", type_expr))).parse(input)?;
    let Some(result) = result else { return Ok((rest, argument)) };
    Ok((rest, construct("->", vec![argument, result], input.span_to(rest))))
}

/// `Either a [b]`
pub fn application(input: Tokens) -> Parsed<Type> {
    if input.sees("forall") && (many0_count(word), token(".")).parse(input).is_ok() {
        return Err(input.refuse(Problem::Haskell(HaskellFeature::Forall).at(input.span())));
    }
    let (rest, (head, mut args)) = (atom, many0(atom)).parse(input)?;
    let kind = match head.kind {
        kind if args.is_empty() => kind,
        TypeKind::Apply(head, mut earlier) => {
            earlier.append(&mut args);
            TypeKind::Apply(head, earlier)
        }
        kind => TypeKind::Apply(Box::new(Type { span: head.span, kind }), args),
    };
    Ok((rest, Type { span: input.span_to(rest), kind }))
}

pub fn atom(input: Tokens) -> Parsed<Type> {
    // With a space after it, `!` is an infix constructor.
    if input.span().end == input.skip(1).span().start {
        forbid(input, &["!"], HaskellFeature::StrictnessMark)?;
    }
    let anonymous = token("_").map(|span| Type { span, kind: TypeKind::Anonymous });
    phrase("a type", alt((type_name.map(named), anonymous, list, tuple))).parse(input)
}

/// `Maybe`, `()`, `[]`, `(,)`, `(->)`.
pub fn type_name(input: Tokens) -> Parsed<Path> {
    match (token("("), token("->"), token(")")).parse(input) {
        Ok((rest, _)) => Ok((rest, built_in("->", input.span_to(rest)))),
        Err(_) => alt((word, special)).parse(input),
    }
}

fn list(input: Tokens) -> Parsed<Type> {
    let (rest, opened) = token("[")(input)?;
    let (rest, (element, closed)) = phrase("a type", (type_expr, partner("]", "[", opened))).parse(rest)?;
    Ok((rest, construct("[]", vec![element], opened.to(closed))))
}

fn tuple(input: Tokens) -> Parsed<Type> {
    let (rest, components) = parens(separated(",", type_expr)).parse(input)?;
    let result = match <[Type; 1]>::try_from(components) {
        Ok([only]) => only,
        Err(components) => construct(&tuple_name(components.len()), components, input.span_to(rest)),
    };
    Ok((rest, result))
}

fn named(path: Path) -> Type {
    Type { span: path.span, kind: TypeKind::Name(path) }
}

fn construct(name: &str, args: Vec<Type>, span: Span) -> Type {
    Type { span, kind: TypeKind::Apply(Box::new(named(built_in(name, span))), args) }
}

/// The name at the head of a type, and its arguments.
pub fn spine(applied: Type) -> Option<(Path, Vec<Type>)> {
    let (head, args) = match applied.kind {
        TypeKind::Apply(head, args) => (head.kind, args),
        kind => (kind, Vec::new()),
    };
    if let TypeKind::Name(path) = head { Some((path, args)) } else { None }
}

fn context(written: Type) -> Result<Vec<Constraint>, Error> {
    match spine(written.clone()) {
        Some((head, args)) if head.name == "()" || is_tuple(&head.name) => {
            args.into_iter().map(constraint).collect()
        }
        _ => Ok(vec![constraint(written)?]),
    }
}

fn constraint(written: Type) -> Result<Constraint, Error> {
    let span = written.span;
    match spine(written) {
        Some((class, args)) if class.name.starts_with(char::is_alphabetic) => {
            Ok(Constraint { class, args, span })
        }
        _ => Err(Problem::NotAConstraint.at(span)),
    }
}
