//! Makes a wide thunk outside the thunk that holds it.
//!
//! In `a ++ (b ++ (c ++ ...))` each thunk captures all variables to its right, so the code grows with the
//! square of the chain. Once a lazy part has many variables it is bound further out, and the thunks around it
//! capture one variable in their place.
//!
//! The binding is as lazy as the part was, and core has no lambdas, so it is evaluated just as often.

use crate::ir::core::{Expr, Function, Program};
use crate::support::name::{Global, Map, Set, Supply, Var};
use std::rc::Rc;

/// The most variables that a thunk in another captures for it.
const WIDEST: usize = 16;

pub(super) fn wide_thunks(program: &Program, _: &[Global], supply: &mut Supply) -> Program {
    let float = |(&name, function): (&Global, &Rc<Function>)| {
        let mut variables = function.params.len();
        function.body.walk(&mut |node| variables += node.binders().len());
        if variables <= WIDEST {
            return (name, function.clone());
        }
        let mut function = Function::clone(function);
        let mut floater = Floater {
            supply,
            levels: Map::default(),
            floats: Vec::new(),
            used: Vec::new(),
            thunk_level: None,
        };
        floater.scope(&function.params, &mut function.body);
        (name, Rc::new(function))
    };
    program.with(program.functions.iter().map(float).collect())
}

struct Floater<'s> {
    supply: &'s mut Supply,
    /// The number of scopes around each variable's own.
    levels: Map<Var, usize>,
    /// For each open scope, the bindings that are to stand at its start, with the variables that they use.
    floats: Vec<Vec<(Var, Expr, Vec<Var>)>>,
    /// The variables that have been met in what stays in its place.
    used: Vec<Var>,
    /// The number of scopes around the innermost thunk.
    thunk_level: Option<usize>,
}

impl Floater<'_> {
    /// The bindings that have come to rest in the scope of these variables, the innermost first.
    fn within(&mut self, vars: &[Var], visit: impl FnOnce(&mut Self)) -> Vec<(Var, Expr)> {
        self.levels.extend(vars.iter().map(|&var| (var, self.floats.len())));
        self.floats.push(Vec::new());
        visit(self);
        let mut bindings = Vec::new();
        for (var, value, used) in self.floats.pop().unwrap_or_default().into_iter().rev() {
            self.used.extend(used);
            bindings.push((var, value));
        }
        bindings
    }

    fn scope(&mut self, vars: &[Var], body: &mut Expr) {
        for (var, value) in self.within(vars, |this| this.expr(body)) {
            *body = Expr::bind(var, value, body.take());
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(var) => self.used.push(*var),
            Expr::Con(_, args) | Expr::Call(_, args) | Expr::Partial(_, args) => {
                args.iter_mut().for_each(|arg| self.lazy(arg))
            }
            Expr::Apply(function, args) => {
                self.expr(function);
                args.iter_mut().for_each(|arg| self.lazy(arg));
            }
            Expr::Let(var, value, body) => {
                self.lazy(value);
                self.scope(&[*var], body);
            }
            Expr::Force(var, _, value, body) => {
                self.expr(value);
                self.scope(&[*var], body);
            }
            Expr::Free(vars, body) => self.scope(vars, body),
            Expr::LetRec(bindings, body) => {
                let vars: Vec<Var> = bindings.iter().map(|binding| binding.0).collect();
                let floated = self.within(&vars, |this| {
                    bindings.iter_mut().for_each(|(_, value)| this.lazy(value));
                    this.expr(body);
                });
                bindings.extend(floated);
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee);
                case.branches.iter_mut().for_each(|branch| self.scope(&branch.fields, &mut branch.body));
                case.default.iter_mut().for_each(|body| self.expr(body));
            }
            Expr::Literal(_) | Expr::Fail | Expr::Primitive(..) | Expr::Choice(_) => {
                expr.for_each_child_mut(|child| self.expr(child))
            }
        }
    }

    fn lazy(&mut self, expr: &mut Expr) {
        if expr.is_value() || matches!(expr, Expr::Var(_)) {
            return self.expr(expr);
        }
        let (level, mark) = (self.floats.len(), self.used.len());
        let around = self.thunk_level.replace(level);
        self.expr(expr);
        self.thunk_level = around;

        let (mut captured, mut seen) = (self.used.split_off(mark), Set::default());
        captured.retain(|var| self.levels[var] < level && seen.insert(*var));
        let home = captured.iter().map(|var| self.levels[var]).max().unwrap_or(0);
        if captured.len() > WIDEST && around.is_some_and(|around| home < around) {
            let var = self.supply.var("rest");
            self.levels.insert(var, home);
            self.floats[home].push((var, std::mem::replace(expr, Expr::Var(var)), captured));
            self.used.push(var);
        } else {
            self.used.append(&mut captured);
        }
    }
}
