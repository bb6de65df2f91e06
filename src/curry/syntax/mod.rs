//! Reads Curry text into the tree of [`ast`]. Knows nothing of scopes, fixities or files.
//!
//! ```text
//! text ─ literate ─ pragmas, CPP ─ lexer ─ parser with layout ─ ast::Module
//! ```
//!
//! The steps ahead of the lexer only overwrite text with spaces, so every span is a range of the
//! text as its author wrote it.

pub mod ast;
mod cpp;
mod error;
mod layout;
mod lexer;
mod literate;
mod parser;
mod pragma;
mod slips;
mod stream;
mod stuck;
#[cfg(test)]
mod tests;
mod text;
mod token;

use crate::support::diagnostic::Diagnostic;
use crate::support::source::FileId;
use error::Error;
pub use lexer::is_symbol;
use stream::Tokens;
use text::Text;

/// How deeply expressions, types and blocks may nest. Later stages recurse as deeply.
const MAX_NESTING: u32 = 2000;

/// How many elements a list, operands a chain, or items a block may have. Later stages nest them.
const MAX_LENGTH: usize = 200_000;

/// How many arguments a function, or fields a constructor, may have. A predicate has at most 1,024.
const MAX_ARGUMENTS: usize = 500;

/// A text with more errors than this is hardly Curry, and the rest would not help.
const MAX_ERRORS: usize = 20;

pub fn parse_module(file: FileId, text: &str, literate: bool) -> Result<ast::Module, Vec<Diagnostic>> {
    let (module, errors) = parse_declarations(file, text, literate)?;
    module.filter(|_| errors.is_empty()).ok_or(errors)
}

/// As much of a module as can be read, with the errors in the rest.
pub fn parse_declarations(
    file: FileId,
    text: &str,
    literate: bool,
) -> Result<(Option<ast::Module>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (code, options) = preprocess(file, text, literate).map_err(|errors| word(errors, text))?;
    let (tokens, mut errors) = lexer::tokenize(Text::new(file, &code));
    let is_preprocessed = options.preprocessing.default_rules || options.preprocessing.contracts;
    let module = parser::module(Tokens::new(file, &tokens, &options), options, &mut errors);
    let starts_foreign_code =
        |error: &&Error| code.get(error.span.start as usize..).is_some_and(|rest| rest.starts_with("``"));
    if let Some(first) = errors.iter().find(starts_foreign_code).filter(|_| is_preprocessed) {
        errors = vec![error::Problem::PreprocessorOption("foreigncode".into()).at(first.span)];
    }
    Ok((module, word(errors, &code)))
}

/// `options` are those of the module in whose scope the goal stands.
pub fn parse_goal(file: FileId, text: &str, options: &ast::Options) -> Result<ast::Goal, Vec<Diagnostic>> {
    let (tokens, mut errors) = lexer::tokenize(Text::new(file, text));
    let goal = parser::goal(Tokens::new(file, &tokens, options), &mut errors);
    goal.filter(|_| errors.is_empty()).ok_or_else(|| word(errors, text))
}

/// `let BINDINGS`, with no `in`.
pub fn parse_let(
    file: FileId,
    text: &str,
    options: &ast::Options,
) -> Result<Vec<ast::Decl>, Vec<Diagnostic>> {
    let (tokens, mut errors) = lexer::tokenize(Text::new(file, text));
    let decls = parser::bindings(Tokens::new(file, &tokens, options), &mut errors);
    decls.filter(|_| errors.is_empty()).ok_or_else(|| word(errors, text))
}

/// A literate text with its prose and its bird tracks blanked out.
pub fn literate_code(text: &str) -> Option<String> {
    literate::code(Text::new(FileId::default(), text)).ok()
}

/// The text with all but its code blanked out, and what its pragmas ask for.
fn preprocess(file: FileId, text: &str, literate: bool) -> Result<(String, ast::Options), Vec<Error>> {
    let mut code = if literate {
        literate::code(Text::new(file, text)).map_err(|error| vec![error])?
    } else if text.starts_with("#!") {
        let first_line = text.find('\n').unwrap_or(text.len());
        " ".repeat(first_line) + &text[first_line..]
    } else {
        text.to_owned()
    };
    let mut header = pragma::read(Text::new(file, &code));
    if header.options.extensions.contains(&ast::Extension::Cpp) {
        code = cpp::select(Text::new(file, &code), &header.definitions)?;
        // A conditional may have taken pragmas away.
        header = pragma::read(Text::new(file, &code));
    }
    if header.errors.is_empty() { Ok((code, header.options)) } else { Err(header.errors) }
}

fn word(mut errors: Vec<Error>, code: &str) -> Vec<Diagnostic> {
    errors.sort_by_key(|error| error.span);
    let word = |error| {
        let (cure, message) = (slips::cure(&error, code), Diagnostic::from(error));
        Diagnostic { notes: cure.map_or(message.notes.clone(), |cure| vec![cure]), ..message }
    };
    errors.into_iter().take(MAX_ERRORS).map(word).collect()
}
