//! The facts of an expression, from those of its parts.

use super::{Contents, Context, Effects, Facts, Place, Value};
use crate::ir::core::{Case, Catalog, Expr, Head, Mode};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Var};

pub(super) trait Store {
    fn facts(&self) -> &Facts;
    fn read(&mut self, place: Place) -> Value;
    fn raise(&mut self, place: Place, arriving: Value);
    fn variable(&self, var: Var) -> Value;
    fn bind(&mut self, var: Var, value: Value);
    /// The result, for these arguments among others.
    fn call(&mut self, context: Context, args: &[Value]) -> Value;
    /// Whether the body may be that of a function in this group of recursive ones.
    fn is_in_group(&self, group: usize) -> bool;
}

pub(super) struct Walk<'w, S> {
    pub store: &'w mut S,
    pub catalog: &'w Catalog,
}

impl<S: Store> Walk<'_, S> {
    pub fn expr(&mut self, expr: &Expr) -> Value {
        match expr {
            Expr::Var(var) => self.store.variable(*var),
            Expr::Literal(Literal::Float(_)) => Value::of(Contents::FLOAT),
            Expr::Literal(_) => Value::default(),
            Expr::Con(name, args) => {
                let mut term = Value::default();
                for (position, arg) in args.iter().enumerate() {
                    let field = self.lazy(arg);
                    self.store.raise(Place::Field(*name, position), field);
                    term |= field.wrapped();
                }
                term
            }
            Expr::Call(name, args) => {
                let args = self.all_lazy(args);
                self.call(*name, &args)
            }
            Expr::Partial(name, args) => {
                let mut args = self.all_lazy(args);
                let arity = self.store.facts().arities[self.store.facts().context(*name, false) / 2];
                args.resize(arity, self.store.read(Place::Applied));
                // It captures each argument but the last.
                let captured = args[..arity - 1].iter().fold(Value::default(), |all, &arg| all | arg);
                (captured | self.call(*name, &args)).wrapped() | Value::of(Contents::FUNCTION)
            }
            // A function can reach itself through data, with no recursion in the text.
            Expr::Apply(function, args) => {
                let function = self.expr(function);
                let args = self.all_lazy(args);
                args.into_iter().for_each(|arg| self.store.raise(Place::Applied, arg));
                function.part().after(function.head | waits_for(function) | Effects::LOOPS)
            }
            Expr::Primitive(primitive, args, _) => self.primitive(*primitive, args),
            Expr::Let(var, value, body) => {
                let value = self.lazy(value);
                self.store.bind(*var, value);
                self.expr(body)
            }
            Expr::LetRec(bindings, body) => {
                self.recursive_let(bindings);
                self.expr(body)
            }
            Expr::Free(vars, body) => {
                let variable = self.store.read(Place::Bound) | Value::of(Contents::UNBOUND);
                vars.iter().for_each(|&var| self.store.bind(var, variable));
                self.expr(body)
            }
            Expr::Force(var, mode, value, body) => {
                let mut value = self.expr(value);
                if *mode != Mode::Flexible {
                    value.head |= waits_for(value);
                    value.contents -= Contents::FREE;
                }
                self.store.bind(*var, value.evaluated());
                self.expr(body).after(value.head)
            }
            Expr::Choice(sides) => {
                sides.iter().fold(Value::default(), |all, side| all | self.expr(side)).after(Effects::CHOOSES)
            }
            Expr::Case(case) => self.case(case),
            Expr::Fail => Value::default().after(Effects::FAILS),
        }
    }

    /// A thunk that binds a variable may wake a conjunct, which then finds it in the middle of its work.
    pub(super) fn lazy(&mut self, expr: &Expr) -> Value {
        let value = self.expr(expr);
        let may_be_found =
            value.head.contains(Effects::BINDS) && !self.store.read(Place::Woken).head.is_empty();
        if may_be_found { value.after(Effects::WAITS) } else { value }
    }

    pub(super) fn all_lazy(&mut self, exprs: &[Expr]) -> Vec<Value> {
        exprs.iter().map(|expr| self.lazy(expr)).collect()
    }

    pub(super) fn binding(&mut self) -> Effects {
        Effects::BINDS | (self.store.read(Place::Woken).head - Effects::WAITS)
    }

    fn call(&mut self, name: Global, args: &[Value]) -> Value {
        let context = self.store.facts().context(name, args.iter().all(|arg| arg.is_plain()));
        let result = self.store.call(context, args);
        let may_not_end = self.store.facts().recursion[context / 2].is_some_and(|recursion| {
            let is_bounded = recursion.descends.is_some_and(|at| !args[at].has(Contents::VARIABLE));
            !is_bounded && self.store.is_in_group(recursion.group)
        });
        if may_not_end { result.after(Effects::LOOPS) } else { result }
    }

    /// A term may have no end, and a thunk may need its own value.
    fn recursive_let(&mut self, bindings: &[(Var, Expr)]) {
        let mut all = Value { inner: Effects::LOOPS | Effects::WAITS, ..Value::of(Contents::OPAQUE) };
        all.head.set(Effects::WAITS, bindings.iter().any(|(_, value)| !value.is_value()));
        loop {
            bindings.iter().for_each(|(var, _)| self.store.bind(*var, all));
            let next = bindings.iter().fold(all, |all, (_, value)| all | self.lazy(value));
            if std::mem::replace(&mut all, next) == next {
                return;
            }
        }
    }

    fn case(&mut self, case: &Case) -> Value {
        let subject = self.expr(&case.scrutinee);
        let mut effects = subject.head;
        effects.set(Effects::FAILS, effects.contains(Effects::FAILS) || !case.is_complete(self.catalog));
        if case.mode != Mode::Flexible {
            effects |= waits_for(subject);
        } else if subject.has(Contents::FREE) {
            effects |= self.binding();
            effects |= if case.branches.len() > 1 { Effects::CHOOSES } else { Effects::empty() };
            if let Head::Literal(Literal::Float(_)) = case.branches[0].head {
                self.store.raise(Place::Bound, Value::of(Contents::FLOAT));
            }
        }
        let mut result = Value::default();
        for branch in &case.branches {
            if let Head::Con(name) = branch.head {
                for (position, &var) in branch.fields.iter().enumerate() {
                    let field = match subject.has(Contents::OPAQUE) {
                        true => subject.part(),
                        false => subject.part() & self.store.read(Place::Field(name, position)),
                    };
                    self.store.bind(var, field);
                }
            }
            result |= self.expr(&branch.body);
        }
        case.default.iter().for_each(|body| result |= self.expr(body));
        result.after(effects)
    }
}

pub(super) fn waits_for(value: Value) -> Effects {
    if value.has(Contents::FREE) { Effects::WAITS } else { Effects::empty() }
}
