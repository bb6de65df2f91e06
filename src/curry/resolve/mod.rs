//! Resolves names: `map` becomes `Prelude.map`, and `a + b * c` gets its shape.
//!
//! Scope, not letter case, decides whether a name is a constructor, a function or a variable. This
//! stage knows nothing of types or files.

mod bindings;
pub mod build;
mod classes;
mod declarations;
mod error;
mod exports;
mod expr;
mod fixity;
mod habits;
mod index;
mod letter_case;
mod locals;
mod pattern;
mod portability;
mod preprocess;
mod records;
mod scope;
#[cfg(test)]
mod tests;
pub mod tree;
mod types;

use crate::curry::syntax::ast;
use crate::support::diagnostic::{Diagnostic, MAX_MESSAGES};
use crate::support::name::{Global, Map, Name, OrderedMap, OrderedSet, Set, Supply};
use error::{Error, Sort};
pub use index::{Entity, Occurrence, Usage};
use locals::Local;
pub use preprocess::{Contract, PREPROCESSOR};
pub use scope::{Scope, imported_modules};
use tree::{Fixity, Ref};

/// What the modules resolved so far tell those that come after them.
#[derive(Default)]
pub struct Interfaces {
    exports: Map<Name, Exports>,
    constructors: Map<Global, ConstructorShape>,
    /// The constructors and labels of each data type, and the methods of each class.
    members: Map<Global, Vec<Global>>,
    /// The constructors that have each label.
    labels: Map<Global, Vec<Global>>,
    /// The number of parameters of each class.
    classes: Map<Global, usize>,
    fixities: Map<Global, Fixity>,
    index: Option<std::cell::RefCell<Vec<Occurrence>>>,
}

impl Interfaces {
    /// Whether the module that defines a value exports it.
    pub fn is_exported(&self, value: Global) -> bool {
        self.exports.get(&value.module).is_some_and(|exports| exports.values.get(&value.name) == Some(&value))
    }

    pub fn is_constructor(&self, value: Global) -> bool {
        self.constructors.contains_key(&value)
    }

    pub fn fixity(&self, operator: Global) -> Option<Fixity> {
        self.fixities.get(&operator).copied()
    }

    /// The modules that export a value or a type of this name.
    pub fn exporters(&self, name: Name) -> impl Iterator<Item = Name> {
        let has =
            move |exports: &Exports| exports.values.contains_key(&name) || exports.types.contains_key(&name);
        self.exports.iter().filter(move |(_, exports)| has(exports)).map(|(module, _)| *module)
    }
}

#[derive(Clone, Default)]
struct Exports {
    values: OrderedMap<Name, Global>,
    types: OrderedMap<Name, Global>,
    /// The constructors that are not exported themselves, but come along with a label of theirs.
    implied: OrderedSet<Global>,
}

struct ConstructorShape {
    /// Its data type.
    owner: Name,
    arity: usize,
    labels: Vec<Global>,
    has_siblings: bool,
}

pub struct Resolved<T> {
    /// Absent after an error that later stages would only echo.
    pub tree: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
    pub unknown: Vec<Unknown>,
}

/// A name that an import may bring, with the position of the message about it.
pub struct Unknown {
    pub message: usize,
    pub name: Name,
}

/// A module that continues an `outer` one sees all that this does, and may hide its names. No module can import it.
pub fn resolve_module(
    name: Name,
    module: &ast::Module,
    outer: Option<&Scope>,
    interfaces: &mut Interfaces,
    supply: &mut Supply,
) -> (Resolved<tree::Module>, Scope) {
    let mut scope = match outer {
        Some(outer) => outer.continued(name),
        None => Scope::new(name, module.options.clone()),
    };
    let mut errors = scope.import_all(module, outer.is_none(), interfaces);
    if !errors.is_empty() {
        return (conclude(None, errors, Vec::new(), &scope), scope);
    }
    declarations::declare(module, &mut scope, interfaces, &mut errors);
    let (exports, remarks) = exports::collect(module, &scope, interfaces, &mut errors);
    interfaces.exports.extend(outer.is_none().then_some((name, exports)));
    let mut resolver = Resolver::new(&scope, interfaces, supply);
    let tree = resolver.module(module);
    errors.append(&mut resolver.errors);
    // Around an error, uses may have been skipped.
    let is_whole = errors.iter().all(|error| matches!(error, Error::LetterCase { .. }));
    let remarks = remarks.into_iter().map(Error::from).chain(resolver.remarks).filter(|_| is_whole).collect();
    (conclude(Some(tree), errors, remarks, &scope), scope)
}

/// The names that a module defines itself and exports, found without a look at its imports.
pub fn offered_names(name: Name, module: &ast::Module) -> Set<Name> {
    let (mut scope, mut interfaces) = (Scope::new(name, module.options.clone()), Interfaces::default());
    declarations::declare(module, &mut scope, &mut interfaces, &mut Vec::new());
    let (exports, _) = exports::collect(module, &scope, &interfaces, &mut Vec::new());
    exports.values.into_keys().chain(exports.types.into_keys()).collect()
}

/// Resolves a goal in the scope of a module, where letter case earns no remark.
pub fn resolve_goal(
    goal: &ast::Goal,
    scope: &Scope,
    interfaces: &Interfaces,
    supply: &mut Supply,
) -> Resolved<tree::Goal> {
    let mut resolver = Resolver::new(scope, interfaces, supply);
    let blocks = goal.enclosing.iter().chain([&goal.decls]);
    let groups = blocks.flat_map(|decls| resolver.local_bindings(decls)).collect();
    let declared = goal.decls.iter().flat_map(|decl| match decl {
        ast::Decl::Free(names) => names.as_slice(),
        _ => &[],
    });
    let unknowns = declared.filter_map(|ident| resolver.local(ident.name)).map(|local| local.var).collect();
    let expr = resolver.expr(&goal.expr);
    resolver.errors.retain(|error| !matches!(error, Error::LetterCase { .. }));
    conclude(Some(tree::Goal { unknowns, groups, expr }), resolver.errors, Vec::new(), scope)
}

fn conclude<T>(tree: Option<T>, mut errors: Vec<Error>, remarks: Vec<Error>, scope: &Scope) -> Resolved<T> {
    let tree = tree.filter(|_| errors.iter().all(Error::is_confined));
    errors.extend(remarks);
    let unknown = |(message, error): (usize, &Error)| Some(Unknown { message, name: error.unknown_name()? });
    let unknown = errors.iter().enumerate().filter_map(unknown).collect();
    let diagnostics: Vec<_> = errors.into_iter().map(|error| error.word(&scope.options)).collect();
    assert!(tree.is_some() || diagnostics.iter().any(Diagnostic::is_error), "only an error costs the tree");
    Resolved { tree, diagnostics, unknown }
}

struct Resolver<'a> {
    scope: &'a Scope,
    interfaces: &'a Interfaces,
    supply: &'a mut Supply,
    /// For each name, the local bindings in scope, innermost last.
    locals: Map<Name, Vec<Local>>,
    /// The names in `locals`, in the order in which they were bound.
    bound: Vec<Name>,
    /// Every function and variable used so far. A slice of this gives a binding's dependencies.
    mentions: Vec<Ref>,
    errors: Vec<Error>,
    /// The warnings about unused and shadowed names, and about what PAKCS refuses.
    remarks: Vec<Error>,
}

impl<'a> Resolver<'a> {
    fn new(scope: &'a Scope, interfaces: &'a Interfaces, supply: &'a mut Supply) -> Self {
        let (locals, bound, mentions, errors, remarks) = Default::default();
        Resolver { scope, interfaces, supply, locals, bound, mentions, errors, remarks }
    }

    fn module(&mut self, module: &ast::Module) -> tree::Module {
        let mut tree = tree::Module {
            name: self.scope.module,
            datas: Vec::new(),
            synonyms: Vec::new(),
            classes: Vec::new(),
            instances: Vec::new(),
            defaults: None,
            externals: Vec::new(),
            groups: Vec::new(),
            derives_data: !self.scope.has(ast::Extension::NoDataDeriving),
        };
        let mut values = Vec::new();
        for decl in &module.decls {
            match decl {
                ast::TopDecl::Data(data) => tree.datas.push(self.data(data)),
                ast::TopDecl::Synonym(synonym) => tree.synonyms.push(self.synonym(synonym)),
                ast::TopDecl::Class(class) => tree.classes.push(self.class(class)),
                ast::TopDecl::Instance(instance) => tree.instances.extend(self.instance(instance)),
                ast::TopDecl::Default(span, _) if tree.defaults.is_some() => {
                    self.errors.push(Error::SecondDefault(*span));
                }
                ast::TopDecl::Default(_, types) => {
                    tree.defaults = Some(types.iter().map(|ty| self.closed_type(ty, &[])).collect());
                }
                ast::TopDecl::Value(decl) => values.push(decl),
            }
        }
        (tree.groups, tree.externals) = self.top_level_bindings(&values);
        tree
    }

    fn own(&self, ident: ast::Ident) -> Global {
        Global::new(self.scope.module, ident.name)
    }

    /// Whether a message would still be shown, so that a search for near names is worth its time.
    fn wants_suggestions(&self) -> bool {
        self.errors.len() < MAX_MESSAGES
    }

    /// Records an error, with the names that an unknown one may be a misspelling of.
    fn refuse(&mut self, error: Error) {
        self.errors.push(match error {
            Error::Unbound { path, sort, .. } if self.wants_suggestions() => match sort {
                Sort::Value => self.scope.values.unbound(path, sort, self.bound.iter().copied()),
                Sort::Constructor => self.scope.values.unbound(path, sort, []),
                Sort::Type | Sort::Class => self.scope.types.unbound(path, sort, []),
                Sort::Label => error,
            },
            _ => error,
        });
    }

    /// The value of a lookup, or nothing once its error is recorded.
    fn report<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.refuse(error)).ok()
    }
}
