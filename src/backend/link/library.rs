//! Links a program as a Prolog module, with a predicate for each exported function.
//!
//! The file fills two modules. The public one holds those predicates alone, so their names cannot meet
//! the runtime's or hide a built-in from it. Each hands its arguments, with their types, to
//! `call_function/5` of `runtime-pl/foreign/library.pl` in the private one.

use super::externals::{self, External, PrologFile};
use super::{Heading, assemble, entry};
use crate::backend::{Code, Describer, Target};
use crate::ir::literal::{Float, Literal};
use crate::ir::prolog::{
    Clause, Goal, Predicate, RESERVED, Term, atom, print_comment, print_directive, print_predicate,
};
use crate::ir::types;
use crate::ir::types::{Instance, Scheme, Type};
use crate::rule_file::{Kind, Symbol};
use crate::support::name::{Global, Name};

const OPENING: &str = include_str!("../../../runtime-pl/foreign/library_opening.pl");

pub struct Library<'a> {
    /// The name of the Prolog module.
    pub name: &'a str,
    /// That of the source.
    pub module: Name,
    pub exports: Vec<Export>,
    /// Those that a call may need, each with the entry that builds its dictionary.
    pub instances: Vec<(Global, Instance)>,
    /// Of a rule file, the functions and the floats.
    pub symbols: Vec<Symbol>,
    pub externals: &'a [External<'a>],
}

pub struct Export {
    pub name: Name,
    pub entry: Global,
    pub scheme: Scheme,
    /// Its name and type as Curry writes them.
    pub signature: Option<String>,
    /// Whether it is a predicate of a rule file, whose result is `true` and no argument.
    pub is_relation: bool,
}

impl Export {
    pub fn arity(&self) -> usize {
        self.scheme.body.uncurried().0.len() + usize::from(!self.is_relation)
    }

    /// Its modes as PlDoc writes them, and its type.
    fn comment(&self) -> String {
        let (params, result) = self.scheme.body.uncurried();
        let mut modes: Vec<String> = (1..=params.len()).map(|number| format!("?X{number}")).collect();
        modes.extend((!self.is_relation).then(|| "?Result".into()));
        let modes = if modes.is_empty() { String::new() } else { format!("({})", modes.join(", ")) };
        let determinism = if result.is_prelude("IO") { "semidet" } else { "nondet" };
        let header = format!("%!  {}{modes} is {determinism}.\n", atom(&self.name));
        header + &self.signature.as_ref().map(|it| print_comment(&format!("  {it}"))).unwrap_or_default()
    }

    fn indicator(&self) -> Term {
        Term::compound("/", [Term::atom(self.name), Term::int(self.arity())])
    }
}

pub fn link_library(library: &Library, mut code: Code, target: &mut Target) -> String {
    let private = format!("{} program", library.name);
    let files = isolate_externals(library, &mut code);
    let externals: Vec<External> = (library.externals.iter().zip(&files))
        .map(|(it, file)| External {
            name: Global::new(external_module(library, it.name.module), it.name.name),
            place: it.place.clone(),
            file,
            ..*it
        })
        .collect();

    let calls: Vec<Call> = library.exports.iter().map(|export| Call::new(export, target)).collect();
    let instances: Vec<_> = library.instances.iter().map(|it| instance_terms(it, target)).collect();
    let mut tables = symbol_tables(&library.symbols, target);
    let no_instance = failing("class_instance", 4, target);
    let mut describer = Describer::new(target);
    let public: Vec<Clause> = calls.into_iter().map(|call| call.clause(&private, &mut describer)).collect();
    let facts = instances.into_iter().map(|it| instance_fact(it, &mut describer));
    tables.push(facts.chain([no_instance]).collect());
    tables.extend(externals::describe(&externals, &mut describer));
    tables.push(describer.finish());

    let text = assemble(
        Heading { subject: format!("The program of {}", library.module), goal: None },
        code,
        Some(start_clause(!externals.is_empty())),
        target.shortcuts(),
        |mentioned| {
            let is_needed = |name: &str| name != "constructor" && mentioned.contains(name);
            tables.push(entry::traits(true, is_needed));
            [tables, entry::tables(library.module, None, &[], is_needed, target)].concat()
        },
    );
    let enter = print_directive(Term::compound("$set_source_module", [Term::atom(&private)]));
    let start = print_directive(Term::compound("initialization", [Term::atom(START)]));
    format!("{}{enter}{OPENING}\n{text}\n{start}", public_module(library, public))
}

const START: &str = "start_library";

/// It runs when the file is loaded, and names the part of the runtime that the public module calls.
fn start_clause(has_externals: bool) -> Clause {
    let called = Term::compound("/", [Term::atom("call_function"), Term::int(5)]);
    let mut body = vec![Goal::call("current_predicate", [called])];
    body.extend(has_externals.then(|| Goal::call("load_library_externals", [])));
    Clause { head: Term::atom(START), body }
}

/// `main` is not exported, or no two programs could be imported together.
fn public_module(library: &Library, clauses: Vec<Clause>) -> String {
    let exported = library.exports.iter().filter(|it| it.name != "main" || it.arity() > 1);
    let exported: Vec<Term> = exported.map(Export::indicator).collect();
    let about =
        print_comment(&format!("The functions of {} as predicates, for use_module/1.", library.module));
    let module = print_directive(Term::compound("module", [Term::atom(library.name), Term::list(exported)]));
    let base =
        print_directive(Term::compound("set_module", [Term::compound("base", [Term::atom("system")])]));
    let mut predicates = String::new();
    for (export, clause) in library.exports.iter().zip(clauses) {
        predicates += &format!("{}{}\n", export.comment(), print_predicate(&Predicate::from(vec![clause])));
    }
    format!(":- encoding(utf8).\n\n{about}\n{module}{base}\n{predicates}")
}

/// The terms of an exported predicate, apart from its types.
struct Call<'e> {
    export: &'e Export,
    entry: Name,
    /// What stands for each variable of the type.
    variables: Vec<Term>,
    arguments: Vec<Term>,
    result: Term,
}

impl<'e> Call<'e> {
    /// A type variable need be inferred only to choose an instance, or to know a type's constructors.
    fn new(export: &'e Export, target: &mut Target) -> Self {
        let Scheme { names, context, body, .. } = &export.scheme;
        let constrained: Vec<Type> = context.iter().flat_map(types::Predicate::leaves).collect();
        let mut variable = |(index, &name): (usize, &Name)| match Type::Bound(index) {
            bound if constrained.contains(&bound) || is_applied(&bound, body) => target.fresh(name),
            _ => Term::atom("any"),
        };
        let variables = names.iter().enumerate().map(&mut variable).collect();
        let arguments = body.uncurried().0.iter().map(|_| target.fresh("x")).collect();
        let result = if export.is_relation { Term::atom("true") } else { target.fresh("result") };
        Call { export, entry: target.predicate(export.entry), variables, arguments, result }
    }

    fn clause(self, private: &str, describer: &mut Describer) -> Clause {
        let Call { export, entry, variables, mut arguments, result } = self;
        let (params, returned) = export.scheme.body.uncurried();
        let (kind, returned) =
            if returned.is_prelude("IO") { ("action", returned.args()[0]) } else { ("value", returned) };
        let typed: Vec<Term> = ([(&result, returned)].into_iter().chain(arguments.iter().zip(params)))
            .map(|(term, ty)| Term::compound("-", [term.clone(), describer.ty(ty, &variables)]))
            .collect();
        let context = constraints(&export.scheme.context, &variables, describer);
        let call = Term::compound(
            "call_function",
            [export.indicator(), Term::atom(kind), Term::atom(entry), context, Term::list(typed)],
        );
        arguments.extend((!export.is_relation).then_some(result));
        let body = vec![Goal::call(":", [Term::atom(private), call])];
        Clause { head: Term::Compound(export.name, arguments), body }
    }
}

fn is_applied(variable: &Type, ty: &Type) -> bool {
    let args = ty.args();
    !args.is_empty() && ty.head() == variable || args.into_iter().any(|arg| is_applied(variable, arg))
}

fn class_and_types(predicate: &types::Predicate, variables: &[Term], describer: &mut Describer) -> [Term; 2] {
    let types: Vec<Term> = predicate.args.iter().map(|ty| describer.ty(ty, variables)).collect();
    [Term::atom(predicate.class.to_string()), Term::list(types)]
}

fn constraints(context: &[types::Predicate], variables: &[Term], describer: &mut Describer) -> Term {
    let constraint = |it| Term::compound("-", class_and_types(it, variables, describer));
    Term::list(context.iter().map(constraint).collect::<Vec<_>>())
}

/// An instance with the predicate of its entry, and a term for each of its type variables.
type InstanceTerms<'i> = (&'i Instance, Name, Vec<Term>);

fn instance_terms<'i>((entry, instance): &'i (Global, Instance), target: &mut Target) -> InstanceTerms<'i> {
    (instance, target.predicate(*entry), instance.names.iter().map(|&name| target.fresh(name)).collect())
}

fn instance_fact((instance, entry, variables): InstanceTerms, describer: &mut Describer) -> Clause {
    let [class, types] = class_and_types(&instance.head, &variables, describer);
    let context = constraints(&instance.context, &variables, describer);
    Clause::fact(Term::compound("class_instance", [class, types, Term::atom(entry), context]))
}

/// The clause that defines a table which may have no facts.
fn failing(name: &str, arity: usize, target: &mut Target) -> Clause {
    let head = Term::compound(name, (0..arity).map(|_| target.fresh("x")));
    Clause { head, body: vec![Goal::call("fail", [])] }
}

/// `defined_symbol/2`, `float_symbol/2` and `reserved_functor/1`.
fn symbol_tables(symbols: &[Symbol], target: &mut Target) -> Vec<Vec<Clause>> {
    let defined = (symbols.iter().filter(|it| it.kind == Kind::Atom))
        .map(|it| Term::compound("defined_symbol", [Term::atom(it.name), Term::int(it.arity)]));
    let floats = symbols.iter().filter(|it| it.kind == Kind::Float).filter_map(|it| {
        let value = Term::Literal(Literal::Float(Float::new(it.name.parse().ok()?)));
        Some(Term::compound("float_symbol", [value, Term::atom(format!("@float {}", it.name))]))
    });
    vec![
        defined.map(Clause::fact).chain([failing("defined_symbol", 2, target)]).collect(),
        floats.map(Clause::fact).chain([failing("float_symbol", 2, target)]).collect(),
        RESERVED.map(|name| Clause::fact(Term::compound("reserved_functor", [Term::atom(name)]))).into(),
    ]
}

fn external_module(library: &Library, module: Name) -> Name {
    format!("{} externals of {module}", library.name).into()
}

/// Gives the external functions modules that no other library has. Returns the file of each, under such
/// a name too.
fn isolate_externals(library: &Library, code: &mut Code) -> Vec<PrologFile> {
    let mut rename = |term: &mut Term| {
        if let Term::Compound(name, args) = term
            && let ("call_external", [Term::Compound(sign, parts), _, _]) = (name.as_str(), &mut args[..])
            && let (":", [Term::Compound(module, _), _]) = (sign.as_str(), &mut parts[..])
        {
            *module = external_module(library, *module);
        }
    };
    if !library.externals.is_empty() {
        code.clauses_mut()
            .flat_map(|clause| &mut clause.body)
            .for_each(|goal| goal.walk_terms_mut(&mut rename));
    }
    let file = |External { file, .. }: &External| PrologFile {
        name: format!("{} in {}", file.name, library.name),
        text: file.text.clone(),
    };
    library.externals.iter().map(file).collect()
}
