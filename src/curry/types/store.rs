//! Unification variables. Each has a level, the depth of the binding that it belongs to, so that
//! generalisation need not search the environment (Rémy, 1992).
//!
//! Variables share their solutions, so a type can be exponentially larger than the store. Each walk over
//! a type therefore counts its leaves, and once one has seen too many, all further walks stop at once.

use super::display::Writer;
use crate::ir::types::{MAX_SIZE, Predicate, Type};
use crate::support::name::{Map, Name};
use std::cell::Cell;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Store {
    metas: Vec<Meta>,
    rigids: Vec<(Name, u32)>,
    /// The variables that stand for a synonym's expansion, each with the synonym as it was written.
    synonyms: Map<usize, Type>,
    has_overflowed: Cell<bool>,
    pub level: u32,
}

enum Meta {
    /// The name is that of the signature's variable that this one stands for.
    Open {
        level: u32,
        name: Option<Name>,
    },
    Solved(Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clash {
    Different,
    Infinite,
    /// A variable of a signature would have to equal a type from outside its definition.
    Escape,
}

impl Store {
    pub fn fresh(&mut self) -> Type {
        self.add(Meta::Open { level: self.level, name: None })
    }

    pub fn fresh_named(&mut self, names: &[Name]) -> Vec<Type> {
        names.iter().map(|&name| self.add(Meta::Open { level: self.level, name: Some(name) })).collect()
    }

    /// A type that is `expansion`, but that messages show as `written`.
    pub fn synonym(&mut self, written: Type, expansion: Type) -> Type {
        self.synonyms.insert(self.metas.len(), written);
        self.add(Meta::Solved(expansion))
    }

    fn add(&mut self, meta: Meta) -> Type {
        self.metas.push(meta);
        Type::Meta(self.metas.len() - 1)
    }

    /// Whether a type has grown too large. Nothing that is inferred after that means anything.
    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed.get()
    }

    /// Counts a node of a walk, and returns whether the walk may go on.
    fn visit(&self, nodes: &mut usize) -> bool {
        *nodes += 1;
        if *nodes > 2 * MAX_SIZE {
            self.has_overflowed.set(true);
        }
        !self.has_overflowed()
    }

    pub fn fresh_many(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn rigid(&mut self, name: Name) -> Type {
        self.rigids.push((name, self.level));
        Type::Rigid(self.rigids.len() - 1)
    }

    /// The type, with solved variables at its root replaced.
    pub fn shallow<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Type::Meta(index) = ty
            && let Meta::Solved(solution) = &self.metas[*index]
        {
            ty = solution;
        }
        ty
    }

    /// The type, with all solved variables replaced.
    pub fn apply(&self, ty: &Type) -> Type {
        self.rebuild(ty, Self::shallow, &mut 0)
    }

    fn rebuild(
        &self,
        ty: &Type,
        root: for<'a> fn(&'a Self, &'a Type) -> &'a Type,
        nodes: &mut usize,
    ) -> Type {
        match root(self, ty) {
            _ if !self.visit(nodes) => Type::prelude("()"),
            Type::Apply(pair) => {
                Type::Apply(Rc::new((self.rebuild(&pair.0, root, nodes), self.rebuild(&pair.1, root, nodes))))
            }
            leaf => leaf.clone(),
        }
    }

    /// Like [`Self::shallow`], but stops at a variable that stands for a synonym.
    fn up_to_synonym<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Type::Meta(index) = ty
            && let Meta::Solved(solution) = &self.metas[*index]
            && !self.synonyms.contains_key(index)
        {
            ty = solution;
        }
        ty
    }

    fn as_written<'a>(&'a self, ty: &'a Type) -> &'a Type {
        match self.up_to_synonym(ty) {
            ty @ Type::Meta(index) => self.synonyms.get(index).unwrap_or(ty),
            ty => ty,
        }
    }

    pub fn apply_to(&self, predicate: &Predicate) -> Predicate {
        predicate.map(|arg| self.apply(arg))
    }

    /// Whether this is a variable that was made deeper than the current level, and is still open.
    pub fn is_inner(&self, leaf: &Type) -> bool {
        match *leaf {
            Type::Meta(index) => matches!(self.metas[index], Meta::Open { level, .. } if level > self.level),
            Type::Rigid(index) => self.rigids[index].1 > self.level,
            _ => false,
        }
    }

    /// Keeps the variables of a type from being generalised at the current level.
    pub fn lower(&mut self, ty: &Type) {
        for leaf in self.apply(ty).leaves() {
            if let Type::Meta(index) = leaf
                && let Meta::Open { level, .. } = &mut self.metas[index]
            {
                *level = self.level.min(*level);
            }
        }
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Clash> {
        self.unify_counting(left, right, &mut 0)
    }

    fn unify_counting(&mut self, left: &Type, right: &Type, nodes: &mut usize) -> Result<(), Clash> {
        match (self.shallow(left).clone(), self.shallow(right).clone()) {
            _ if !self.visit(nodes) => Ok(()),
            (Type::Meta(a), Type::Meta(b)) if a == b => Ok(()),
            // The younger points to the older, which keeps chains short.
            (Type::Meta(a), Type::Meta(b)) => self.solve(a.max(b), Type::Meta(a.min(b))),
            (Type::Meta(index), _) => self.solve(index, self.up_to_synonym(right).clone()),
            (_, Type::Meta(index)) => self.solve(index, self.up_to_synonym(left).clone()),
            (Type::Apply(a), Type::Apply(b)) if Rc::ptr_eq(&a, &b) => Ok(()),
            (Type::Apply(a), Type::Apply(b)) => {
                self.unify_counting(&a.0, &b.0, nodes)?;
                self.unify_counting(&a.1, &b.1, nodes)
            }
            (a, b) if a == b => Ok(()),
            _ => Err(Clash::Different),
        }
    }

    fn solve(&mut self, index: usize, ty: Type) -> Result<(), Clash> {
        if let Meta::Open { level, name } = self.metas[index] {
            self.admit(&ty, index, level, &mut 0)?;
            if let Type::Meta(other) = ty
                && let Meta::Open { name: unnamed @ None, .. } = &mut self.metas[other]
            {
                *unnamed = name;
            }
        }
        self.metas[index] = Meta::Solved(ty);
        Ok(())
    }

    /// Checks that `ty` may be the solution of a variable, and brings its variables to that level.
    fn admit(&mut self, ty: &Type, solved: usize, limit: u32, nodes: &mut usize) -> Result<(), Clash> {
        match self.shallow(ty).clone() {
            _ if !self.visit(nodes) => {}
            Type::Meta(index) if index == solved => return Err(Clash::Infinite),
            Type::Meta(index) => {
                if let Meta::Open { level, .. } = &mut self.metas[index] {
                    *level = limit.min(*level);
                }
            }
            Type::Rigid(index) if self.rigids[index].1 > limit => return Err(Clash::Escape),
            Type::Apply(pair) => {
                self.admit(&pair.0, solved, limit, nodes)?;
                self.admit(&pair.1, solved, limit, nodes)?;
            }
            Type::Con(_) | Type::Bound(_) | Type::Rigid(_) => {}
        }
        Ok(())
    }

    /// The parameter and result, if the type is or can become that of a function.
    pub fn split_function(&mut self, ty: &Type) -> Option<(Type, Type)> {
        if let Some((param, result)) = self.shallow(ty).as_function() {
            return Some((param.clone(), result.clone()));
        }
        let (param, result) = (self.fresh(), self.fresh());
        self.unify(ty, &Type::function([param.clone()], result.clone())).ok()?;
        Some((param, result))
    }

    /// The types in the user's own names, synonyms included.
    pub fn show<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        self.write(types.map(|ty| self.rebuild(ty, Self::as_written, &mut 0)))
    }

    pub fn show_expanded<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        self.write(types.map(|ty| self.apply(ty)))
    }

    fn write<const N: usize>(&self, types: [Type; N]) -> [String; N] {
        let writer = self.writer(&types);
        types.each_ref().map(|ty| writer.ty(ty))
    }

    pub fn show_predicate(&self, predicate: &Predicate) -> String {
        let predicate = self.apply_to(predicate);
        self.writer(&predicate.args).predicate(&predicate)
    }

    fn writer(&self, types: &[Type]) -> Writer {
        Writer::new(types, |leaf| match *leaf {
            Type::Rigid(index) => Some(self.rigids[index].0),
            Type::Meta(index) => match self.metas[index] {
                Meta::Open { name, .. } => name,
                Meta::Solved(_) => None,
            },
            _ => None,
        })
    }
}
