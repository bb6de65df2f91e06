//! Declarations of types, classes and instances. Each parser starts after its keyword.

use super::combinator::{after, braces, forbid, listed, parens, phrase, separated, token};
use super::decl::where_block;
use super::name::{binder, infix, prefix, word};
use super::types::{application, atom, qualified_constraint, spine, type_expr, type_name};
use crate::curry::syntax::ast::{
    Class, Constructor, ConstructorForm, Data, Ident, Instance, Path, Synonym, Type, TypeKind,
};
use crate::curry::syntax::error::{Expected, HaskellFeature, Problem};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::separated_pair;

pub fn data(input: Tokens) -> Parsed<Data> {
    let (input, head) = abstract_data(input)?;
    forbid(input, &["where"], HaskellFeature::Gadt)?;
    let (input, constructors) = after("=", separated("|", constructor)).parse(input)?;
    constructors.iter().flatten().try_for_each(|it| input.limit_arguments(it.fields.len(), it.name.span))?;
    let classes = phrase("a class name", alt((word.map(|class| vec![class]), parens(listed(word)))));
    let (input, deriving) = after("deriving", classes).parse(input)?;
    let (constructors, deriving) = (constructors.unwrap_or_default(), deriving.unwrap_or_default());
    Ok((input, Data { constructors, deriving, ..head }))
}

pub fn newtype(input: Tokens) -> Parsed<Data> {
    let (input, data) = data(input)?;
    match data.constructors.as_slice() {
        [only] if only.fields.len() == 1 => Ok((input, Data { is_newtype: true, ..data })),
        _ => Err(input.refuse(Problem::NewtypeShape.at(data.name.span))),
    }
}

/// The name and the parameters alone, as in `external data IO a`.
pub fn abstract_data(input: Tokens) -> Parsed<Data> {
    let (input, (name, params)) = (phrase("a type name", binder(type_name)), parameters).parse(input)?;
    Ok((input, Data { name, params, is_newtype: false, constructors: Vec::new(), deriving: Vec::new() }))
}

pub fn synonym(input: Tokens) -> Parsed<Synonym> {
    (phrase("a type name", binder(word)), parameters, token("="), type_expr)
        .map(|(name, params, _, body)| Synonym { name, params, body })
        .parse(input)
}

pub fn class(input: Tokens) -> Parsed<Class> {
    let (input, (context, head)) = qualified_constraint(input)?;
    let name = plain(head.class).ok_or(Problem::QualifiedBinder(head.class.name).at(head.class.span));
    let name = name.map_err(|error| input.refuse(error))?;
    let params = head.args.iter().map(|arg| {
        let variable = if let TypeKind::Name(path) = arg.kind { plain(path) } else { None };
        variable
            .filter(|variable| variable.name.starts_with(char::is_alphabetic))
            .ok_or_else(|| input.refuse(Problem::ClassParameter.at(arg.span)))
    });
    let params = params.collect::<Result<_, _>>()?;
    let dependency = separated_pair(variables, token("->"), variables);
    let (input, (dependencies, decls)) =
        (after("|", separated(",", dependency)), where_block).parse(input)?;
    Ok((input, Class { context, name, params, dependencies: dependencies.unwrap_or_default(), decls }))
}

pub fn instance(input: Tokens) -> Parsed<Instance> {
    (qualified_constraint, where_block)
        .map(|((context, head), decls)| Instance { context, head, decls })
        .parse(input)
}

fn variables(input: Tokens) -> Parsed<Vec<Ident>> {
    many0(binder(word)).parse(input)
}

/// Those of a type, which may be anonymous: `newtype Const a _`.
fn parameters(input: Tokens) -> Parsed<Vec<Ident>> {
    many0(alt((binder(word), token("_").map(|span| Ident { name: "_".into(), span })))).parse(input)
}

fn plain(path: Path) -> Option<Ident> {
    path.qualifier.is_none().then_some(Ident { name: path.name, span: path.span })
}

/// `C a b`, `a :+: b`, `(:+:) a b` or `C { l :: a }`.
fn constructor(input: Tokens) -> Parsed<Constructor> {
    let positional = |name, form, fields| Constructor { name, form, fields, labels: Vec::new() };
    let (rest, name, fields) = if input.sees("(") && prefix(input).is_ok() {
        let (rest, (name, fields)) = (binder(prefix), many0(atom)).parse(input)?;
        (rest, name, fields)
    } else {
        let (rest, left) = phrase("a constructor", application).parse(input)?;
        if let (rest, Some(name)) = opt(binder(infix)).parse(rest)? {
            let (rest, right) = application(rest)?;
            return Ok((rest, positional(name, ConstructorForm::Infix, vec![left, right])));
        }
        // The head of `[a]` or `(a, b)` is no name that stands in the text.
        let (Ok((_, name)), Some((_, fields))) = (binder(type_name).parse(input), spine(left)) else {
            return input.expected(Expected::Phrase("a constructor"));
        };
        (rest, name, fields)
    };
    if !fields.is_empty() || !rest.sees("{") {
        return Ok((rest, positional(name, ConstructorForm::Prefix, fields)));
    }
    let (rest, groups) = braces(listed(field_group)).parse(rest)?;
    let (labels, fields) = groups.into_iter().flatten().unzip();
    Ok((rest, Constructor { name, form: ConstructorForm::Record, fields, labels }))
}

/// `width, height :: Int`
fn field_group(input: Tokens) -> Parsed<Vec<(Ident, Type)>> {
    phrase("a field", separated_pair(separated(",", binder(prefix)), token("::"), type_expr))
        .map(|(labels, field)| labels.into_iter().map(|label| (label, field.clone())).collect())
        .parse(input)
}
