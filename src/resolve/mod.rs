//! Resolves names: `map` becomes `Prelude.map`, and `a + b * c` gets its shape.
//!
//! Scope, not letter case, decides whether a name is a constructor, a function or a variable. This
//! stage knows nothing of types or files.

mod bindings;
mod classes;
mod declarations;
mod error;
mod exports;
mod expr;
mod fixity;
mod letter_case;
mod pattern;
mod records;
mod scope;
pub mod tree;
mod types;

use crate::diagnostic::Diagnostic;
use crate::name::{Global, Map, Name, OrderedMap, Supply, Var};
use crate::syntax::ast;
use error::Error;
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
}

impl Interfaces {
    /// Whether the module that defines a value exports it.
    pub fn is_exported(&self, value: Global) -> bool {
        self.exports.get(&value.module).is_some_and(|exports| exports.values.get(&value.name) == Some(&value))
    }
}

#[derive(Default)]
struct Exports {
    values: OrderedMap<Name, Global>,
    types: OrderedMap<Name, Global>,
}

struct ConstructorShape {
    arity: usize,
    labels: Vec<Global>,
    has_siblings: bool,
}

pub struct Resolved<T> {
    /// Absent after an error that later stages would only echo.
    pub tree: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn resolve_module(
    name: Name,
    module: &ast::Module,
    interfaces: &mut Interfaces,
    supply: &mut Supply,
) -> (Resolved<tree::Module>, Scope) {
    let mut scope = Scope::new(name, module.options.clone());
    let mut errors = scope.import_all(module, interfaces);
    if !errors.is_empty() {
        return (conclude(None, errors, &scope), scope);
    }
    declarations::declare(module, &mut scope, interfaces, &mut errors);
    let exports = exports::collect(module, &scope, interfaces, &mut errors);
    interfaces.exports.insert(name, exports);
    let mut resolver = Resolver::new(&scope, interfaces, supply);
    let tree = resolver.module(module);
    errors.append(&mut resolver.errors);
    (conclude(Some(tree), errors, &scope), scope)
}

/// Resolves a goal in the scope of a module, where letter case earns no remark.
pub fn resolve_goal(
    goal: &ast::Goal,
    scope: &Scope,
    interfaces: &Interfaces,
    supply: &mut Supply,
) -> Resolved<tree::Goal> {
    let mut resolver = Resolver::new(scope, interfaces, supply);
    let groups = resolver.local_bindings(&goal.decls);
    let declared = goal.decls.iter().flat_map(|decl| match decl {
        ast::Decl::Free(names) => names.as_slice(),
        _ => &[],
    });
    let unknowns = declared.filter_map(|ident| resolver.local(ident.name)).map(|local| local.var).collect();
    let expr = resolver.expr(&goal.expr);
    resolver.errors.retain(|error| !matches!(error, Error::LetterCase { .. }));
    conclude(Some(tree::Goal { unknowns, groups, expr }), resolver.errors, scope)
}

fn conclude<T>(tree: Option<T>, errors: Vec<Error>, scope: &Scope) -> Resolved<T> {
    let tree = tree.filter(|_| errors.iter().all(Error::is_confined));
    let diagnostics = errors.into_iter().filter_map(|error| error.word(&scope.options)).collect();
    Resolved { tree, diagnostics }
}

#[derive(Clone, Copy)]
struct Local {
    var: Var,
    fixity: Fixity,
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
}

impl<'a> Resolver<'a> {
    fn new(scope: &'a Scope, interfaces: &'a Interfaces, supply: &'a mut Supply) -> Self {
        let (locals, bound, mentions, errors) = Default::default();
        Resolver { scope, interfaces, supply, locals, bound, mentions, errors }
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

    fn local(&self, name: Name) -> Option<Local> {
        self.locals.get(&name)?.last().copied()
    }

    fn bind(&mut self, var: Var, fixity: Fixity) {
        self.locals.entry(var.name).or_default().push(Local { var, fixity });
        self.bound.push(var.name);
    }

    /// Runs `inside`, then forgets the local names that it bound.
    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.bound.len();
        let result = inside(self);
        for name in self.bound.drain(mark..) {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
        result
    }

    /// The value of a lookup, or nothing once its error is recorded.
    fn report<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }
}
