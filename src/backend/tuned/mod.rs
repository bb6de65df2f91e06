//! The tuned back end: from optimised core straight to clauses.
//!
//! It evaluates an argument before the call where [`demand`] allows, keeps track of what is known to be
//! evaluated, and makes a thunk only when a value must really wait. Arithmetic and comparisons are
//! Prolog's own.
//!
//! ```text
//! len []     = 0                 len([], 0).
//! len (_:xs) = 1 + len xs        len([_|Xs], R) :- ( Xs = thunk(C, H) -> ... ; H = Xs ),
//!                                                  len(H, N), R is 1 + N.
//! ```
//!
//! What may reach each parameter, field and result is found by generating code under the best
//! assumptions, and again wherever one of them turns out false. So the analysis cannot disagree with
//! the code that relies on it.

mod ahead;
mod cases;
mod closures;
mod demand;
mod evaluate;
mod facts;
mod numbers;
mod peek;
mod plan;
mod scope;
mod selectors;
mod suspend;

use super::{Code, Target};
use crate::core::{Expr, Function, Mode, Origin, Program, variables};
use crate::name::{Global, Map, OrderedMap, Var};
use crate::prolog::{Clause, Goal, Predicate, Term};
use closures::Closures;
use facts::{Facts, Place, Status};
use plan::Plan;
use scope::{Scope, Value};
use std::rc::Rc;
use suspend::Thunks;

type Demands = Map<Global, Vec<(usize, Mode)>>;

/// What is fixed before any code is made.
struct Context {
    /// With the entry of each function that needs one, and the call that each variant stands for.
    functions: OrderedMap<Global, Rc<Function>>,
    demands: Demands,
    plan: Plan,
}

/// The `roots` may be called with any arguments.
pub fn generate(program: &Program, roots: &[Global], target: &mut Target) -> Code {
    let (demands, plan) = (demand::analyse(program, &target.features), Plan::new(program));
    let closures = Closures::of(program);
    let open_roots: Vec<Global> = roots.iter().copied().filter(|root| demands.contains_key(root)).collect();
    let mut functions = program.functions.clone();
    functions.extend(
        closures.most_missing.keys().chain(&open_roots).map(|&name| (entry(name), caller_of(name, program))),
    );
    let mut facts = Facts::new(functions.keys().copied(), &target.features);
    functions.extend(plan.variants().map(|name| (plan::ahead_of(name), caller_of(name, program))));
    for &root in roots {
        let called = if open_roots.contains(&root) { entry(root) } else { root };
        facts.admit_anything(called, 0..functions[&root].params.len(), &target.features);
    }
    let context = Context { functions, demands, plan };
    while let Some(name) = facts.next_stale() {
        Compiler::new(name, &context, &mut facts, None, target).function();
    }

    let (mut code, mut thunks) = (Code::default(), Thunks::default());
    let others: Vec<Global> = open_roots.into_iter().map(entry).chain(facts.requested()).collect();
    let mut compile = |name, target: &mut Target| {
        Compiler::new(name, &context, &mut facts, Some(&mut thunks), target).function()
    };
    for &name in program.functions.keys().chain(&others) {
        let origin = context.functions[&name].origin;
        let mut comment = Some(target.comment(name, origin));
        let predicate = |clauses| (origin.definition, Predicate { comment: comment.take(), clauses });
        code.predicates.extend(compile(name, target).into_iter().map(predicate));
    }
    code.entries = closures.entries(|name| compile(entry(name), target).remove(0).remove(0));
    code.thunks = thunks.clauses;
    code
}

/// The function that takes its arguments unevaluated and in their written order, and calls `name`.
fn entry(name: Global) -> Global {
    name.auxiliary("@entry")
}

/// A function that only calls this one.
fn caller_of(name: Global, program: &Program) -> Rc<Function> {
    let Function { origin, params, .. } = &*program.functions[&name];
    Rc::new(Function { origin: *origin, params: params.clone(), body: Expr::Call(name, variables(params)) })
}

/// Generates the code of one function.
struct Compiler<'c, 'a> {
    name: Global,
    /// The function whose body this is: another than `name` in a variant that runs ahead.
    home: Global,
    origin: Origin,
    context: &'c Context,
    facts: &'c mut Facts,
    /// Absent as long as the code is made only to learn facts.
    thunks: Option<&'c mut Thunks>,
    target: &'c mut Target<'a>,
    selected: Map<Var, (Global, usize)>,
    scope: Scope<'c>,
    /// The conjunction that is being written.
    goals: Vec<Goal>,
    /// The predicates made for inner cases.
    tables: Vec<Vec<Clause>>,
    /// One for each enclosing attempt to run ahead.
    fallbacks: Vec<ahead::Fallback>,
    /// The variable that counts down, in a variant that runs ahead.
    fuel: Option<Term>,
    /// Whether recursive bindings are being made, which cannot be looked at yet.
    is_tying: bool,
}

impl<'c, 'a> Compiler<'c, 'a> {
    fn new(
        name: Global,
        context: &'c Context,
        facts: &'c mut Facts,
        thunks: Option<&'c mut Thunks>,
        target: &'c mut Target<'a>,
    ) -> Self {
        let Function { origin, body, .. } = &*context.functions[&name];
        let home = match body {
            Expr::Call(callee, _) if plan::ahead_of(*callee) == name => *callee,
            _ => name,
        };
        let selected =
            selectors::only_selected(&context.functions[&home].body, target.catalog, &target.features);
        let (scope, goals, tables, fallbacks, fuel, is_tying) = Default::default();
        let origin = *origin;
        Compiler {
            name,
            home,
            origin,
            context,
            facts,
            thunks,
            target,
            selected,
            scope,
            goals,
            tables,
            fallbacks,
            fuel,
            is_tying,
        }
    }

    /// The clauses of the function's predicate, and of each inner one.
    fn function(mut self) -> Vec<Vec<Clause>> {
        let function = &*self.context.functions[&self.name];
        let mut args = Vec::new();
        for (position, &param) in function.params.iter().enumerate() {
            let value =
                Value { term: Term::Var(param), status: self.read(Place::Param(self.name, position)) };
            self.remember(param, value.clone());
            args.push(value);
        }
        let result = self.target.fresh("r");
        let mut terms: Vec<Term> = args.iter().map(|arg| arg.term.clone()).collect();
        let fuel = (self.home != self.name).then(|| self.target.fresh("fuel"));
        terms.extend(fuel.clone());
        let head = self.predicate_call(self.name, terms, result.clone());
        let first = self.context.demands.get(&self.name).map(|demands| &args[demands[0].0]);
        let (clauses, status) = match (&function.body, first) {
            (Expr::Case(case), Some(first)) if self.suits_clause_heads(case, first) => {
                let (arms, status) =
                    self.branches(case, &first.term, |this, body| this.evaluate_into(body, &result));
                (cases::table(&head, &first.term, arms), status)
            }
            (body, _) => {
                let (body, status) = self.block(|this| match fuel {
                    Some(fuel) => this.ahead_body(body, fuel, &result),
                    None => this.evaluate_into(body, &result),
                });
                (vec![Clause { head, body }.tidy()], status)
            }
        };
        self.facts.raise(Place::Result(self.name), status);
        self.tables.insert(0, clauses);
        self.tables
    }

    /// The argument that is demanded first comes first, where Prolog's indexing looks.
    fn predicate_call(&mut self, name: Global, mut args: Vec<Term>, result: Term) -> Term {
        if let Some(demands) = self.context.demands.get(&name) {
            args[..=demands[0].0].rotate_right(1);
        }
        Term::Compound(self.target.predicate(name), args).extended(result)
    }

    fn read(&mut self, place: Place) -> Status {
        self.facts.read(place, self.name)
    }

    /// Writes a conjunction of its own. What is learnt inside does not hold after it.
    fn block<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (Vec<Goal>, T) {
        let (outer, mark) = (std::mem::take(&mut self.goals), self.scope.mark());
        let result = write(self);
        self.scope.restore(mark);
        (std::mem::replace(&mut self.goals, outer), result)
    }
}
