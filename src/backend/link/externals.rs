//! The Prolog files in which users define their `external` functions, as facts of the program.
//!
//! Their text is quoted line by line, and loaded when the program starts. So it cannot disturb the
//! generated code, and Prolog's messages name the user's own file and line.

use crate::backend::Describer;
use crate::ir::prolog::{Clause, Term};
use crate::ir::rules::Type;
use crate::support::name::{Global, Set};

/// An external function that the program uses.
pub struct External<'a> {
    pub name: Global,
    /// That of its predicate.
    pub arity: usize,
    /// For an action, the type of its result.
    pub result: &'a Type,
    /// Where it is declared.
    pub place: String,
    pub file: &'a PrologFile,
}

pub struct PrologFile {
    pub name: String,
    pub text: String,
}

/// The facts `external_file/3` and `external_function/3`.
pub(super) fn describe(externals: &[External], describer: &mut Describer) -> [Vec<Clause>; 2] {
    let mut described = Set::default();
    let (mut files, mut functions) = (Vec::new(), Vec::new());
    for External { name, arity, result, place, file } in externals {
        let module = Term::atom(name.module);
        if described.insert(name.module) {
            let lines = Term::list(file.text.lines().map(Term::atom));
            files.push(Clause::fact(Term::compound(
                "external_file",
                [module.clone(), Term::atom(&file.name), lines],
            )));
        }
        let predicate =
            Term::compound(":", [module, Term::compound("/", [Term::atom(name.name), Term::int(*arity)])]);
        let facts = [predicate, Term::atom(place), describer.ty(result, &[])];
        functions.push(Clause::fact(Term::compound("external_function", facts)));
    }
    [files, functions]
}
