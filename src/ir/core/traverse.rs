//! Walks over core expressions.

use super::{Case, Expr};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, OrderedSet, Set, Supply, Var};

impl Expr {
    pub fn for_each_child<'e>(&'e self, mut visit: impl FnMut(&'e Expr)) {
        match self {
            Expr::Var(_) | Expr::Literal(_) | Expr::Fail => {}
            Expr::Con(_, parts)
            | Expr::Call(_, parts)
            | Expr::Partial(_, parts)
            | Expr::Primitive(_, parts, _)
            | Expr::Choice(parts) => parts.iter().for_each(visit),
            Expr::Apply(head, args) => std::iter::once(&**head).chain(args).for_each(visit),
            Expr::Let(_, value, body) | Expr::Force(_, _, value, body) => {
                [&**value, body].into_iter().for_each(visit)
            }
            Expr::LetRec(bindings, body) => bindings.iter().map(|it| &it.1).chain([&**body]).for_each(visit),
            Expr::Free(_, body) => visit(body),
            Expr::Case(case) => std::iter::once(&case.scrutinee).chain(case.outcomes()).for_each(visit),
        }
    }

    pub fn for_each_child_mut<'e>(&'e mut self, mut visit: impl FnMut(&'e mut Expr)) {
        match self {
            Expr::Var(_) | Expr::Literal(_) | Expr::Fail => {}
            Expr::Con(_, parts)
            | Expr::Call(_, parts)
            | Expr::Partial(_, parts)
            | Expr::Primitive(_, parts, _)
            | Expr::Choice(parts) => parts.iter_mut().for_each(visit),
            Expr::Apply(head, args) => std::iter::once(&mut **head).chain(args).for_each(visit),
            Expr::Let(_, value, body) | Expr::Force(_, _, value, body) => {
                [&mut **value, body].into_iter().for_each(visit);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().map(|it| &mut it.1).chain([&mut **body]).for_each(visit)
            }
            Expr::Free(_, body) => visit(body),
            Expr::Case(case) => {
                let Case { scrutinee, branches, default, .. } = &mut **case;
                visit(scrutinee);
                branches.iter_mut().map(|branch| &mut branch.body).chain(default).for_each(visit);
            }
        }
    }

    /// Visits each node before its children.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Expr)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }

    /// Visits each node before its children, which are those that the visit leaves.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        visit(self);
        self.for_each_child_mut(|child| child.walk_mut(visit));
    }

    /// Visits each node after its children. What takes a node's place is not visited.
    pub fn walk_up(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.for_each_child_mut(|child| child.walk_up(visit));
        visit(self);
    }

    /// Whether some node of it passes the test.
    pub fn contains(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |node| found = found || test(node));
        found
    }

    pub fn calls(&self, function: Global) -> bool {
        self.contains(|node| matches!(node, Expr::Call(callee, _) if *callee == function))
    }

    /// How often the variable occurs, on all paths together.
    pub fn uses_of(&self, var: Var) -> usize {
        let mut uses = 0;
        self.walk(&mut |node| uses += usize::from(*node == Expr::Var(var)));
        uses
    }

    /// What the node adds to a size. A long string is much to write out, and to build.
    fn own_size(&self) -> usize {
        if let Expr::Literal(Literal::String(codes)) = self { 1 + codes.len() / 8 } else { 1 }
    }

    /// The variables that this node binds.
    pub fn binders(&self) -> Vec<Var> {
        match self {
            Expr::Let(var, ..) | Expr::Force(var, ..) => vec![*var],
            Expr::LetRec(bindings, _) => bindings.iter().map(|binding| binding.0).collect(),
            Expr::Free(vars, _) => vars.clone(),
            Expr::Case(case) => {
                case.branches.iter().flat_map(|branch| branch.fields.iter().copied()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// In order of first occurrence.
    pub fn free_vars(&self) -> OrderedSet<Var> {
        let (mut bound, mut free) = (Set::default(), OrderedSet::default());
        self.walk(&mut |node| match node {
            Expr::Var(var) if !bound.contains(var) => _ = free.insert(*var),
            _ => bound.extend(node.binders()),
        });
        free
    }

    /// Whether it holds a call of this predicate of the runtime.
    pub fn calls_runtime(&self, predicate: &str) -> bool {
        self.contains(|node| matches!(node, Expr::Primitive(it, ..) if it.is_runtime(predicate)))
    }

    /// The number of nodes, where a long string counts as several.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |node| size += node.own_size());
        size
    }

    /// Whether it has at most `limit` nodes, found without counting more than that.
    pub fn is_within(&self, limit: usize) -> bool {
        fn spend(expr: &Expr, left: &mut isize) {
            *left -= expr.own_size() as isize;
            expr.for_each_child(|child| {
                if *left >= 0 {
                    spend(child, left);
                }
            });
        }
        let mut left = limit as isize;
        spend(self, &mut left);
        left >= 0
    }

    /// A copy in which every binder is new.
    pub fn fresh_copy(&self, supply: &mut Supply) -> Expr {
        let mut copy = self.clone();
        copy.rename(&mut Map::default(), &mut |var| supply.var(var.name));
        copy
    }

    /// Replaces each binder by what `new` gives, and each variable as `names` then says.
    pub fn rename(&mut self, names: &mut Map<Var, Var>, new: &mut impl FnMut(Var) -> Var) {
        let mut renew = |var: &mut Var| {
            let new = new(*var);
            names.insert(std::mem::replace(var, new), new);
        };
        match self {
            Expr::Var(var) => *var = names.get(var).copied().unwrap_or(*var),
            Expr::Let(var, ..) | Expr::Force(var, ..) => renew(var),
            Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|binding| renew(&mut binding.0)),
            Expr::Free(vars, _) => vars.iter_mut().for_each(renew),
            Expr::Case(case) => {
                case.branches.iter_mut().flat_map(|branch| &mut branch.fields).for_each(renew)
            }
            _ => {}
        }
        self.for_each_child_mut(|child| child.rename(names, new));
    }
}
