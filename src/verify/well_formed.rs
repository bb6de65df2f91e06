//! Checks that a core program is well formed, as the head of [`crate::ir::core`] describes it.

use crate::ir::core::{Case, Expr, Head, Mode, Program};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Set, Var};

/// The first fault, if there is one.
pub(super) fn check(program: &Program, roots: &[Global]) -> Result<(), String> {
    if let Some(root) = roots.iter().find(|root| !program.functions.contains_key(*root)) {
        return Err(format!("{root} is missing"));
    }
    program.functions.iter().try_for_each(|(name, function)| {
        let mut checker = Checker { program, scope: Set::default() };
        checker.within(&function.params, [&function.body]).map_err(|fault| format!("in {name}, {fault}"))
    })
}

struct Checker<'p> {
    program: &'p Program,
    scope: Set<Var>,
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

impl Checker<'_> {
    fn within<'e>(&mut self, vars: &[Var], exprs: impl IntoIterator<Item = &'e Expr>) -> Result<(), String> {
        for var in vars {
            require(self.scope.insert(*var), || format!("`{}` is bound twice on a path", var.name))?;
        }
        exprs.into_iter().try_for_each(|expr| self.expr(expr))?;
        vars.iter().for_each(|var| _ = self.scope.remove(var));
        Ok(())
    }

    fn expr(&mut self, expr: &Expr) -> Result<(), String> {
        match expr {
            Expr::Var(var) => {
                require(self.scope.contains(var), || format!("`{}` is not in scope", var.name))?
            }
            Expr::Con(name, args) => self.constructor(*name, args.len())?,
            Expr::Call(name, args) => {
                require(args.len() == self.arity(*name)?, || format!("a call of {name} has the wrong arity"))?
            }
            Expr::Partial(name, args) => require(args.len() < self.arity(*name)?, || {
                format!("a partial call of {name} lacks nothing")
            })?,
            Expr::Apply(_, args) => require(!args.is_empty(), || "an application has no argument".into())?,
            Expr::Choice(sides) => require(sides.len() > 1, || "a choice has fewer than two sides".into())?,
            Expr::Let(var, value, body) | Expr::Force(var, _, value, body) => {
                self.expr(value)?;
                return self.within(&[*var], [&**body]);
            }
            Expr::Case(case) => return self.case(case),
            Expr::Literal(_) | Expr::Primitive(..) | Expr::LetRec(..) | Expr::Free(..) | Expr::Fail => {}
        }
        let mut children = Vec::new();
        expr.for_each_child(|child| children.push(child));
        self.within(&expr.binders(), children)
    }

    fn case(&mut self, case: &Case) -> Result<(), String> {
        let first = case.branches.first().ok_or("a case has no branch")?;
        require(case.default.is_none() || case.mode != Mode::Flexible, || {
            "a flexible case has a default".into()
        })?;
        let mut heads = Set::default();
        for branch in &case.branches {
            require(heads.insert(&branch.head), || "a case has two branches for one head".into())?;
            require(self.is_alike(&first.head, &branch.head), || "a case has heads of two types".into())?;
            match &branch.head {
                Head::Con(name) => self.constructor(*name, branch.fields.len())?,
                Head::Literal(literal) => {
                    let is_scalar = branch.fields.is_empty() && !matches!(literal, Literal::String(_));
                    require(is_scalar, || format!("a case has the head {literal}, which is no scalar"))?
                }
            }
            self.within(&branch.fields, [&branch.body])?;
        }
        self.within(&[], std::iter::once(&case.scrutinee).chain(&case.default))
    }

    fn is_alike(&self, first: &Head, second: &Head) -> bool {
        let owners = &self.program.catalog.owners;
        match (first, second) {
            (Head::Con(a), Head::Con(b)) => owners.get(a) == owners.get(b),
            (Head::Literal(a), Head::Literal(b)) => std::mem::discriminant(a) == std::mem::discriminant(b),
            _ => false,
        }
    }

    fn arity(&self, name: Global) -> Result<usize, String> {
        let function = self.program.functions.get(&name).ok_or_else(|| format!("{name} is not defined"))?;
        Ok(function.params.len())
    }

    fn constructor(&self, name: Global, fields: usize) -> Result<(), String> {
        let declared = self.program.catalog.family(name).and_then(|all| all.iter().find(|it| it.0 == name));
        require(declared.is_none_or(|it| it.1.len() == fields), || format!("{name} has the wrong arity"))
    }
}
