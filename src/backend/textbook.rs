//! The Curry2Prolog-style translation of a flattened uniform program, as in section 6 of "Uniform Lazy
//! Narrowing". It optimises nothing.
//!
//! ```text
//! f A A = A        f(X, Y, R) :- hnf(X, H), f_1(H, Y, R).
//!                  f_1('A', Y, R) :- hnf(Y, H), f_2(H, R).
//!                  f_2('A', 'A').
//! ```
//!
//! Prolog's own unification with the clause heads does the narrowing.

use super::target::{arithmetic, comparison, truth_value};
use super::{Code, Target, entry_clause};
use crate::ir::core::{Expr, Mode, Primitive};
use crate::ir::prolog::{Clause, Goal, Predicate, Term};
use crate::middle::uniform::{Function, Program, Rule};
use crate::support::name::{Global, OrderedSet};

pub fn generate(program: &Program, target: &mut Target) -> Code {
    let mut generator =
        Generator { program, target, suspended: OrderedSet::default(), entered: OrderedSet::default() };
    let mut code = Code::default();
    for (&name, function) in program {
        let mut comment = Some(generator.target.comment(name, function.origin));
        let mut add = |clauses| {
            code.predicates.push((function.origin.definition, Predicate { comment: comment.take(), clauses }))
        };
        if name != function.table {
            let (call, result, body) = generator.entry(name, function);
            add(vec![Clause { head: call.extended(result), body }]);
        }
        for count in (1..function.demands.len()).filter(|_| function.has_tests) {
            add(generator.test_facts(function, count));
        }
        add(generator.table(function));
    }
    for name in std::mem::take(&mut generator.suspended) {
        let function = &program[&name];
        let (call, result, mut body) = generator.entry(name, function);
        if name != function.table {
            body = vec![Goal::Call(call.clone().extended(result.clone()))];
        }
        code.thunks
            .push((function.origin.definition, Clause { head: Term::compound("run", [call, result]), body }));
    }
    for name in std::mem::take(&mut generator.entered) {
        let (call, result, _) = generator.entry(name, &program[&name]);
        let head = call.extended(result);
        code.entries.push(entry_clause(Clause { body: vec![Goal::Call(head.clone())], head }, 1));
    }
    code
}

struct Generator<'t, 'a> {
    program: &'t Program,
    target: &'t mut Target<'a>,
    /// The functions that stand in thunks.
    suspended: OrderedSet<Global>,
    /// The functions that are applied partially.
    entered: OrderedSet<Global>,
}

/// The demanded arguments come first, where Prolog's indexing looks.
fn table_order(function: &Function, args: Vec<Term>) -> Vec<Term> {
    let demanded: Vec<usize> = function.demands.iter().map(|demand| demand.0).collect();
    let others = (0..args.len()).filter(|position| !demanded.contains(position));
    demanded.iter().copied().chain(others).map(|position| args[position].clone()).collect()
}

impl Generator<'_, '_> {
    /// A call of the function, its result, and the goals that evaluate its demands and enter its table.
    fn entry(&mut self, name: Global, function: &Function) -> (Term, Term, Vec<Goal>) {
        let args: Vec<Term> = function.params.iter().copied().map(Term::Var).collect();
        let (call, result) =
            (Term::Compound(self.target.predicate(name), args.clone()), self.target.fresh("r"));
        let body = self.enter(function, args, 0, result.clone());
        (call, result, body)
    }

    /// The goals that evaluate all but the first `known` demands, and then enter the table.
    fn enter(&mut self, function: &Function, mut args: Vec<Term>, known: usize, result: Term) -> Vec<Goal> {
        let mut body = Vec::new();
        for (done, &(position, mode)) in function.demands.iter().enumerate().skip(known) {
            if function.has_tests && done > 0 {
                body.push(Goal::Call(self.test(function, args.clone(), done)));
            }
            let head = self.target.fresh("h");
            body.push(self.target.hnf(std::mem::replace(&mut args[position], head.clone()), mode, head));
        }
        body.push(Goal::Call(self.table_call(function, args).extended(result)));
        body
    }

    /// The goal that matches the first `count` demanded arguments, and nothing else.
    fn test(&mut self, function: &Function, args: Vec<Term>, count: usize) -> Term {
        let name = function.table.auxiliary("@test");
        Term::compound(self.target.predicate(name), table_order(function, args).into_iter().take(count))
    }

    /// The facts for that goal. Rules with the same patterns there are neighbours.
    fn test_facts(&mut self, function: &Function, count: usize) -> Vec<Clause> {
        let is_alike = |a: &Rule, b: &Rule| {
            function.demands[..count]
                .iter()
                .all(|&(position, _)| a.patterns[position] == b.patterns[position])
        };
        let fact = |rules: &[Rule]| {
            let patterns = self.terms(&rules[0].patterns);
            Clause::fact(self.test(function, patterns, count))
        };
        function.rules.chunk_by(is_alike).map(fact).collect()
    }

    fn table_call(&mut self, function: &Function, args: Vec<Term>) -> Term {
        Term::Compound(self.target.predicate(function.table), table_order(function, args))
    }

    fn table(&mut self, function: &Function) -> Vec<Clause> {
        let clause = |rule: &Rule| {
            let (patterns, result) = (self.terms(&rule.patterns), self.target.fresh("r"));
            let mut body = Vec::new();
            self.goals(&rule.body, result.clone(), &mut body);
            Clause { head: self.table_call(function, patterns).extended(result), body }.tidy()
        };
        function.rules.iter().map(clause).collect()
    }

    fn terms(&mut self, exprs: &[Expr]) -> Vec<Term> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    /// An expression as it stands, unevaluated.
    fn term(&mut self, expr: &Expr) -> Term {
        match expr {
            Expr::Var(var) => Term::Var(*var),
            Expr::Literal(literal) => Term::Literal(literal.clone()),
            Expr::Con(name, args) => {
                let args = self.terms(args);
                self.target.constructor(*name, args)
            }
            Expr::Partial(name, args) => {
                self.entered.insert(*name);
                let (args, missing) = (self.terms(args), self.program[name].params.len() - args.len());
                self.target.partial(*name, args, missing)
            }
            Expr::Call(name, args) => {
                self.suspended.insert(*name);
                let call = Term::Compound(self.target.predicate(*name), self.terms(args));
                self.target.thunk(call)
            }
            _ => unreachable!("a uniform program suspends only calls"),
        }
    }

    /// Adds the goals that bind `result` to the head normal form of the expression.
    fn goals(&mut self, expr: &Expr, result: Term, body: &mut Vec<Goal>) {
        let goal = match expr {
            Expr::Var(var) => self.target.hnf(Term::Var(*var), Mode::Flexible, result),
            Expr::Literal(_) | Expr::Con(..) | Expr::Partial(..) => Goal::unify(result, self.term(expr)),
            Expr::Call(name, args) => {
                let (function, args) = (&self.program[name], self.terms(args));
                if function.table == *name {
                    return body.extend(self.enter(function, args, function.callers_demands().len(), result));
                }
                Goal::Call(Term::Compound(self.target.predicate(*name), args).extended(result))
            }
            Expr::Apply(head, args) => {
                Goal::call("apply_function", [self.term(head), Term::list(self.terms(args)), result])
            }
            Expr::Primitive(primitive, args, site) => {
                let mut args = self.terms(args);
                match *primitive {
                    Primitive::Arithmetic(operation) => {
                        Goal::call("is", [result, arithmetic(operation, args)])
                    }
                    Primitive::Compare(scalar, relation) => {
                        truth_value(comparison(scalar, relation, args), result)
                    }
                    Primitive::UnifyScalars => {
                        args.push(result);
                        Goal::call("prim_unify", args)
                    }
                    Primitive::Foreign(foreign) => {
                        return body.extend(self.target.foreign(foreign, args, *site, result));
                    }
                }
            }
            Expr::Let(var, value, rest) => {
                body.push(Goal::unify(Term::Var(*var), self.term(value)));
                return self.goals(rest, result, body);
            }
            Expr::LetRec(bindings, rest) => {
                body.extend(
                    bindings.iter().map(|(var, value)| Goal::unify(Term::Var(*var), self.term(value))),
                );
                return self.goals(rest, result, body);
            }
            Expr::Free(_, rest) => return self.goals(rest, result, body),
            Expr::Force(var, mode, value, rest) => {
                self.force(value, *mode, Term::Var(*var), body);
                return self.goals(rest, result, body);
            }
            Expr::Choice(sides) => {
                let side = |side| {
                    let mut goals = Vec::new();
                    self.goals(side, result.clone(), &mut goals);
                    goals
                };
                Goal::Or(sides.iter().map(side).collect())
            }
            Expr::Fail => Goal::call("fail", []),
            Expr::Case(_) => unreachable!("a uniform program has no case"),
        };
        body.push(goal);
    }

    fn force(&mut self, value: &Expr, mode: Mode, result: Term, body: &mut Vec<Goal>) {
        match (value, self.target.effective(mode)) {
            (Expr::Var(var), _) => body.push(self.target.hnf(Term::Var(*var), mode, result)),
            (_, Mode::Flexible) => self.goals(value, result, body),
            (_, Mode::Rigid(_)) => {
                let head = self.target.fresh("h");
                self.goals(value, head.clone(), body);
                body.push(self.target.hnf(head, mode, result));
            }
        }
    }
}
