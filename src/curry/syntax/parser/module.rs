//! A module: its header, its imports and its top-level block, in which the parser recovers from errors.

use super::combinator::{Rule, after, end, listed, parens, phrase, token};
use super::data::{abstract_data, class, data, instance, newtype, synonym};
use super::decl::decl;
use super::name::{binder, module_name, prefix};
use super::types::type_expr;
use crate::curry::syntax::ast::{Export, Import, Item, Members, Module, Options, Selection, TopDecl};
use crate::curry::syntax::error::{Error, Expected, Problem};
use crate::curry::syntax::layout::{block, next_item};
use crate::curry::syntax::stream::Tokens;
use crate::curry::syntax::stuck::Parsed;
use crate::support::source::Span;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, success};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

enum Entry {
    Import(Import),
    Decl(TopDecl),
}

pub fn module<'a>(input: Tokens<'a>, options: Options, errors: &mut Vec<Error>) -> Parsed<'a, Module> {
    let header = terminated((module_name, opt(entities(export))), token("where"));
    let (input, header) = after("module", header).parse(input)?;
    let (name, exports) = header.unzip();
    let mut module =
        Module { options, name, exports: exports.flatten(), imports: Vec::new(), decls: Vec::new() };
    let (input, entries) = block(|start| entry_or_skip(start, errors))(input)?;
    let mut first_definition = None;
    for (span, entry) in entries.into_iter().flatten() {
        match (entry, first_definition) {
            (Entry::Import(import), None) => module.imports.push(import),
            (Entry::Import(_), Some(definition)) => errors.push(Problem::LateImport { definition }.at(span)),
            (Entry::Decl(decl), _) => {
                first_definition.get_or_insert(span);
                module.decls.push(decl);
            }
        }
    }
    let (input, ()) = end("the end of the module").parse(input)?;
    Ok((input, module))
}

/// An entry with the span of its first token. Within explicit braces no column shows where the next
/// one starts, so there an error is final.
fn entry_or_skip<'a>(start: Tokens<'a>, errors: &mut Vec<Error>) -> Parsed<'a, Option<(Span, Entry)>> {
    let has_layout = start.indent > 0;
    let parsed = entry(start).and_then(|(rest, entry)| {
        if has_layout && rest.peek().is_some() && !rest.sees(";") {
            let rest = Tokens { ended_block: rest.ended_block.or(start.peek()), ..rest };
            return rest.expected(Expected::EndOfDeclaration);
        }
        Ok((rest, Some((start.span(), entry))))
    });
    match parsed {
        Err(nom::Err::Error(stuck) | nom::Err::Failure(stuck)) if has_layout => {
            let rest = next_item(start, stuck.at);
            errors.extend(stuck.diagnose(start));
            Ok((rest, None))
        }
        parsed => parsed,
    }
}

fn entry(input: Tokens) -> Parsed<Entry> {
    let rest = input.skip(1);
    let (rest, decl) = match input.peek().and_then(|next| next.keyword()) {
        Some("import") => return import.map(Entry::Import).parse(rest),
        Some("data") => data.map(TopDecl::Data).parse(rest),
        Some("newtype") => newtype.map(TopDecl::Data).parse(rest),
        Some("external") => preceded(token("data"), abstract_data).map(TopDecl::Data).parse(rest),
        Some("type") => synonym.map(TopDecl::Synonym).parse(rest),
        Some("class") => class.map(TopDecl::Class).parse(rest),
        Some("instance") => instance.map(TopDecl::Instance).parse(rest),
        Some("default") => {
            parens(listed(type_expr)).map(|types| TopDecl::Default(input.span(), types)).parse(rest)
        }
        _ => decl.map(TopDecl::Value).parse(input),
    }?;
    Ok((rest, Entry::Decl(decl)))
}

fn import(input: Tokens) -> Parsed<Import> {
    let selection = alt((
        preceded(token("hiding"), cut(entities(item))).map(Selection::Hiding),
        entities(item).map(Selection::Only),
        success(()).map(|()| Selection::Everything),
    ));
    (opt(token("qualified")), module_name, after("as", module_name), selection)
        .map(|(qualified, module, alias, selection)| Import {
            module,
            qualified: qualified.is_some(),
            alias,
            selection,
        })
        .parse(input)
}

fn export(input: Tokens) -> Parsed<Export> {
    alt((preceded(token("module"), cut(module_name)).map(Export::Module), item.map(Export::Item)))
        .parse(input)
}

/// `f`, `(++)`, `T(..)` or `T(C, l)`.
fn item(input: Tokens) -> Parsed<Item> {
    let all = token("..").map(|_| Members::All);
    let members = parens(alt((all, with_spare_commas(binder(prefix)).map(Members::Listed))));
    phrase("a name", (prefix, opt(members))).map(|(path, members)| Item { path, members }).parse(input)
}

fn entities<'a, T>(entity: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    parens(with_spare_commas(entity))
}

fn with_spare_commas<'a, T>(mut entity: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    move |input| {
        let (input, first) = opt(|at| entity.parse(at)).parse(input)?;
        let (input, others) = many0(preceded(token(","), opt(|at| entity.parse(at)))).parse(input)?;
        Ok((input, first.into_iter().chain(others.into_iter().flatten()).collect()))
    }
}
