//! Unification variables. Each has a level, the depth of the binding that it belongs to, so that
//! generalisation need not search the environment (Rémy, 1992).

use super::display::Writer;
use super::ty::{Predicate, Type};
use crate::name::Name;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Store {
    metas: Vec<Meta>,
    rigids: Vec<(Name, u32)>,
    pub level: u32,
}

enum Meta {
    Open { level: u32 },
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
        self.metas.push(Meta::Open { level: self.level });
        Type::Meta(self.metas.len() - 1)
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
        match self.shallow(ty) {
            Type::Apply(pair) => Type::Apply(Rc::new((self.apply(&pair.0), self.apply(&pair.1)))),
            leaf => leaf.clone(),
        }
    }

    pub fn apply_to(&self, predicate: &Predicate) -> Predicate {
        predicate.map(|arg| self.apply(arg))
    }

    /// Whether this is a variable that was made deeper than the current level, and is still open.
    pub fn is_inner(&self, leaf: &Type) -> bool {
        match *leaf {
            Type::Meta(index) => matches!(self.metas[index], Meta::Open { level } if level > self.level),
            Type::Rigid(index) => self.rigids[index].1 > self.level,
            _ => false,
        }
    }

    /// Keeps the variables of a type from being generalised at the current level.
    pub fn lower(&mut self, ty: &Type) {
        for leaf in self.apply(ty).leaves() {
            if let Type::Meta(index) = leaf
                && self.is_inner(&leaf)
            {
                self.metas[index] = Meta::Open { level: self.level };
            }
        }
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Clash> {
        match (self.shallow(left).clone(), self.shallow(right).clone()) {
            (Type::Meta(a), Type::Meta(b)) if a == b => Ok(()),
            // The younger points to the older, which keeps chains short.
            (Type::Meta(a), Type::Meta(b)) => self.solve(a.max(b), Type::Meta(a.min(b))),
            (Type::Meta(index), ty) | (ty, Type::Meta(index)) => self.solve(index, ty),
            (Type::Apply(a), Type::Apply(b)) if Rc::ptr_eq(&a, &b) => Ok(()),
            (Type::Apply(a), Type::Apply(b)) => {
                self.unify(&a.0, &b.0)?;
                self.unify(&a.1, &b.1)
            }
            (a, b) if a == b => Ok(()),
            _ => Err(Clash::Different),
        }
    }

    fn solve(&mut self, index: usize, ty: Type) -> Result<(), Clash> {
        if let Meta::Open { level } = self.metas[index] {
            self.admit(&ty, index, level)?;
        }
        self.metas[index] = Meta::Solved(ty);
        Ok(())
    }

    /// Checks that `ty` may be the solution of a variable, and brings its variables to that level.
    fn admit(&mut self, ty: &Type, solved: usize, limit: u32) -> Result<(), Clash> {
        match self.shallow(ty).clone() {
            Type::Meta(index) if index == solved => return Err(Clash::Infinite),
            Type::Meta(index) => {
                if let Meta::Open { level } = &mut self.metas[index] {
                    *level = limit.min(*level);
                }
            }
            Type::Rigid(index) if self.rigids[index].1 > limit => return Err(Clash::Escape),
            Type::Apply(pair) => {
                self.admit(&pair.0, solved, limit)?;
                self.admit(&pair.1, solved, limit)?;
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

    pub fn show<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        let types = types.map(|ty| self.apply(ty));
        let writer = self.writer(&types);
        types.each_ref().map(|ty| writer.ty(ty))
    }

    pub fn show_predicate(&self, predicate: &Predicate) -> String {
        let predicate = self.apply_to(predicate);
        self.writer(&predicate.args).predicate(&predicate)
    }

    fn writer(&self, types: &[Type]) -> Writer {
        Writer::new(
            types,
            |leaf| if let Type::Rigid(index) = leaf { Some(self.rigids[*index].0) } else { None },
        )
    }
}
