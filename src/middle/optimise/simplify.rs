//! One pass over a body, in the manner of Peyton Jones and Marlow's "Secrets of the Glasgow Haskell
//! Compiler inliner". This file decides what becomes of each binding.
//!
//! The result has new variables throughout, so a body can be inlined any number of times.

use super::frames::Frames;
use super::occurrences::{Occurrences, Usage};
use super::{Optimiser, ROUNDS, constants};
use crate::ir::core::{Expr, Function, Mode, Origin, is_dictionary, variables};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, Var};

/// The size up to which an expression is written out on each path that uses it.
const COPY_LIMIT: usize = 8;
/// The most paths that get a copy of one that branches. Each copy adds paths for the bindings that it uses.
const PATH_LIMIT: usize = 4;
/// The most variables of an expression that several paths call as a function.
const PART_LIMIT: usize = 12;
/// The size up to which a dictionary is written out at each use.
const DICTIONARY_LIMIT: usize = 16;

pub(super) fn function(optimiser: &mut Optimiser, name: Global) -> Function {
    let mut function = Function::clone(&optimiser.sources[&name]);
    let fuel = 300 + 30 * function.body.size();
    let (known, matched) = Default::default();
    let mut simplifier =
        Simplifier { optimiser, name, origin: function.origin, known, matched, fuel, changed: true };
    for _ in 0..ROUNDS {
        if !std::mem::take(&mut simplifier.changed) {
            break;
        }
        let occurrences = Occurrences::of(&function.body);
        let mut scope = Scope::new(&occurrences);
        let params = simplifier.rename_all(&function.params, &mut scope);
        let body = simplifier.expr(&function.body, &mut scope);
        (function.params, function.body) = (params, body);
    }
    function
}

pub(super) struct Simplifier<'s, 'o> {
    pub optimiser: &'s mut Optimiser<'o>,
    pub name: Global,
    origin: Origin,
    /// The value of each new variable where it is known. Its arguments may be copied.
    pub known: Map<Var, Expr>,
    /// The variables that the enclosing branches have matched, innermost last.
    pub matched: Vec<Var>,
    /// How much more code may be inlined into this function.
    pub fuel: usize,
    pub changed: bool,
}

/// What stands for each variable of one old body.
pub(super) struct Scope<'e> {
    entries: Map<Var, Entry<'e>>,
    occurrences: &'e Occurrences,
}

enum Entry<'e> {
    Copied(Expr),
    /// On its way to its only use.
    Moved(Expr),
    /// The same, and to be simplified there.
    Deferred(&'e Expr),
}

impl<'e> Scope<'e> {
    pub fn new(occurrences: &'e Occurrences) -> Self {
        Scope { entries: Map::default(), occurrences }
    }

    fn take(&mut self, var: Var) -> Entry<'e> {
        match self.entries.get(&var) {
            Some(Entry::Copied(value)) => Entry::Copied(value.clone()),
            _ => self.entries.remove(&var).expect("a binding is moved to one use only"),
        }
    }
}

/// Whether copying the expression copies no computation and little code.
fn is_trivial(expr: &Expr) -> bool {
    match expr {
        Expr::Var(_) => true,
        Expr::Literal(literal) => !matches!(literal, Literal::String(_)),
        Expr::Con(name, args) if is_dictionary(*name) => {
            expr.is_within(DICTIONARY_LIMIT) && args.iter().all(is_trivial)
        }
        Expr::Con(_, args) | Expr::Partial(_, args) => args.is_empty(),
        _ => false,
    }
}

impl Simplifier<'_, '_> {
    pub fn expr<'e>(&mut self, expr: &'e Expr, scope: &mut Scope<'e>) -> Expr {
        match expr {
            Expr::Var(var) => match scope.take(*var) {
                Entry::Copied(value) | Entry::Moved(value) => value,
                Entry::Deferred(value) => self.expr(value, scope),
            },
            Expr::Literal(_) | Expr::Fail => expr.clone(),
            Expr::Con(name, args) => {
                self.with_arguments(args, scope, |this, args| this.construct(*name, args))
            }
            Expr::Partial(name, args) => {
                self.with_arguments(args, scope, |this, args| this.partial(*name, args))
            }
            Expr::Call(name, args) => {
                self.with_arguments(args, scope, |this, args| this.call(*name, args, Vec::new()))
            }
            Expr::Apply(function, args) => {
                let function = self.expr(function, scope);
                self.with_arguments(args, scope, |this, args| this.apply(function, args))
            }
            Expr::Primitive(primitive, args, site) => {
                let args: Vec<Expr> = args.iter().map(|arg| self.expr(arg, scope)).collect();
                constants::fold(*primitive, &args).unwrap_or(Expr::Primitive(*primitive, args, *site))
            }
            Expr::Let(var, value, body) => {
                let mut frames = Frames::default();
                match scope.occurrences.usage(*var) {
                    Usage::Never => self.changed = true,
                    Usage::Once => {
                        self.changed = true;
                        scope.entries.insert(*var, Entry::Deferred(value));
                    }
                    Usage::OncePerPath | Usage::Often => {
                        let value = self.expr(value, scope);
                        self.bind(*var, value, scope, &mut frames);
                    }
                }
                frames.around(self.expr(body, scope))
            }
            Expr::LetRec(bindings, body)
                if bindings.iter().all(|it| scope.occurrences.usage(it.0) == Usage::Never) =>
            {
                self.expr(body, scope)
            }
            Expr::LetRec(bindings, body) => {
                let vars = self.rename_all(&expr.binders(), scope);
                let values = bindings.iter().map(|(_, value)| self.expr(value, scope));
                Expr::LetRec(vars.into_iter().zip(values).collect(), Box::new(self.expr(body, scope)))
            }
            Expr::Free(vars, body) => {
                Expr::Free(self.rename_all(vars, scope), Box::new(self.expr(body, scope)))
            }
            Expr::Force(var, mode, value, body) => self.force(*var, *mode, value, body, scope),
            Expr::Choice(sides) => Expr::choice(sides.iter().map(|side| self.expr(side, scope)).collect()),
            Expr::Case(case) => self.case(case, scope),
        }
    }

    fn with_arguments<'e>(
        &mut self,
        args: &'e [Expr],
        scope: &mut Scope<'e>,
        build: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        let mut frames = Frames::default();
        let args = args.iter().map(|arg| frames.float(self.expr(arg, scope))).collect();
        frames.around(build(self, args))
    }

    /// A term that an enclosing branch has just taken apart is not built again.
    fn construct(&mut self, name: Global, args: Vec<Expr>) -> Expr {
        let may_be_matched = !args.is_empty() && args.iter().all(|arg| matches!(arg, Expr::Var(_)));
        let term = Expr::Con(name, args);
        let whole = self
            .matched
            .iter()
            .rev()
            .take(8)
            .find(|var| may_be_matched && self.known.get(var) == Some(&term));
        whole.map_or(term, |&var| Expr::Var(var))
    }

    fn force<'e>(
        &mut self,
        var: Var,
        mode: Mode,
        value: &'e Expr,
        body: &'e Expr,
        scope: &mut Scope<'e>,
    ) -> Expr {
        let mut frames = Frames::default();
        let forced = if let Expr::Var(old) = *value { Some(old) } else { None };
        let value = frames.peel(self.expr(value, scope));
        if value == Expr::Fail {
            return frames.around(value);
        }
        if self.view(&value).is_value() {
            self.changed = true;
            self.bind(var, value, scope, &mut frames);
            return frames.around(self.expr(body, scope));
        }
        let var = self.rename_all(&[var], scope)[0];
        // Later uses take the value, which has nothing left to do.
        let forced = forced.filter(|old| matches!(scope.entries.get(old), Some(Entry::Copied(Expr::Var(_)))));
        let before = forced.and_then(|old| scope.entries.insert(old, Entry::Copied(Expr::Var(var))));
        let body = self.expr(body, scope);
        scope.entries.extend(forced.zip(before));
        frames.around(match body {
            body if mode == Mode::Flexible && body == Expr::Var(var) => value,
            body => Expr::force(var, mode, value, body),
        })
    }

    /// The expression, or its value if it is a variable whose value is known.
    pub fn view<'v>(&'v self, expr: &'v Expr) -> &'v Expr {
        if let Expr::Var(var) = expr { self.known.get(var).unwrap_or(expr) } else { expr }
    }

    pub fn rename_all(&mut self, vars: &[Var], scope: &mut Scope) -> Vec<Var> {
        let renamed: Vec<Var> = vars.iter().map(|var| self.optimiser.supply.var(var.name)).collect();
        scope
            .entries
            .extend(vars.iter().zip(&renamed).map(|(&old, &new)| (old, Entry::Copied(Expr::Var(new)))));
        renamed
    }

    /// Makes `value`, which is simplified, stand for an old variable.
    pub fn bind(&mut self, var: Var, value: Expr, scope: &mut Scope, frames: &mut Frames) {
        let usage = scope.occurrences.usage(var);
        if usage == Usage::Never {
            return;
        }
        let value = frames.float(value);
        self.changed |= is_trivial(&value);
        let multiplies = || {
            scope.occurrences.count(var) > PATH_LIMIT
                && value.contains(|node| matches!(node, Expr::Case(_) | Expr::Choice(_)))
        };
        let entry = match usage {
            Usage::Once => Entry::Moved(value),
            Usage::OncePerPath
                if !value.is_value() && value.free_vars().len() <= PART_LIMIT && !multiplies() =>
            {
                Entry::Copied(self.copyable(value))
            }
            _ => Entry::Copied(self.share(var, value, frames)),
        };
        scope.entries.insert(var, entry);
    }

    /// A trivial expression for `value`: a new variable, named like `like`, unless it is trivial itself.
    pub fn share(&mut self, like: Var, mut value: Expr, frames: &mut Frames) -> Expr {
        if is_trivial(&value) {
            return value;
        }
        let var = self.optimiser.supply.var(like.name);
        if let Expr::Con(_, args) | Expr::Partial(_, args) = &mut value {
            for arg in args {
                *arg = match arg.take() {
                    // The later cells of a long list stay together.
                    long @ Expr::Con(..) if !long.is_within(64) => {
                        let tail = self.optimiser.supply.var(like.name);
                        frames.bind(tail, long);
                        Expr::Var(tail)
                    }
                    arg => self.share(like, arg, frames),
                };
            }
            self.known.insert(var, value.clone());
        }
        frames.bind(var, value);
        Expr::Var(var)
    }

    /// The expression in a form that may stand on several paths: a call, unless it is small.
    fn copyable(&mut self, value: Expr) -> Expr {
        self.changed = true;
        let mut binds = false;
        value.walk(&mut |node| binds |= !node.binders().is_empty());
        if !binds && value.is_within(COPY_LIMIT) {
            return value;
        }
        let params: Vec<Var> = value.free_vars().into_iter().collect();
        let args = variables(&params);
        Expr::Call(self.optimiser.add(self.name, "part", self.origin, params, value), args)
    }
}
