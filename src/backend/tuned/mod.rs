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

mod cases;
mod demand;
mod evaluate;
mod facts;
mod numbers;
mod scope;
mod suspend;

use super::{Code, Target, entry_clause};
use crate::core::{Expr, Function, Mode, Origin, Program, variables};
use crate::name::{Global, Map, OrderedMap};
use crate::prolog::{Clause, Goal, Predicate, Term};
use facts::{Facts, Place, Status};
use scope::{Scope, Value};
use std::collections::BTreeSet;
use std::rc::Rc;
use suspend::Thunks;

type Functions = OrderedMap<Global, Rc<Function>>;
type Demands = Map<Global, Vec<(usize, Mode)>>;

/// The `roots` may be called with any arguments.
pub fn generate(program: &Program, roots: &[Global], target: &mut Target) -> Code {
    let demands = demand::analyse(program, &target.features);
    let closures = Closures::of(program);
    let open_roots: Vec<Global> = roots.iter().copied().filter(|root| demands.contains_key(root)).collect();
    let functions = with_entries(program, closures.most_missing.keys().chain(&open_roots));
    let mut facts = Facts::new(functions.keys().copied(), &target.features);
    for &root in roots {
        let called = if open_roots.contains(&root) { entry(root) } else { root };
        facts.admit_anything(called, 0..functions[&root].params.len(), &target.features);
    }
    while let Some(name) = facts.next_stale() {
        Compiler::new(name, &functions, &demands, &mut facts, None, target).function();
    }
    let (mut code, mut thunks) = (Code::default(), Thunks::default());
    let mut compile = |name, target: &mut Target| {
        Compiler::new(name, &functions, &demands, &mut facts, Some(&mut thunks), target).function()
    };
    for name in program.functions.keys().copied().chain(open_roots.into_iter().map(entry)) {
        let origin = functions[&name].origin;
        let mut comment = Some(target.comment(name, origin));
        let predicate = |clauses| (origin.definition, Predicate { comment: comment.take(), clauses });
        code.predicates.extend(compile(name, target).into_iter().map(predicate));
    }
    let entered: Vec<_> =
        closures.most_missing.iter().map(|(&name, &most)| (compile(entry(name), target), most)).collect();
    for &count in &closures.argument_counts {
        let fitting = entered.iter().filter(|(_, most)| count <= *most);
        code.entries.extend(fitting.map(|(clauses, _)| entry_clause(clauses[0][0].clone(), count)));
    }
    code.thunks = thunks.clauses;
    code
}

/// The function values of a program, and how it applies them.
struct Closures {
    /// For each function that is applied partially, the most arguments that it may lack.
    most_missing: OrderedMap<Global, usize>,
    /// The runtime gives one argument at a time.
    argument_counts: BTreeSet<usize>,
}

impl Closures {
    fn of(program: &Program) -> Closures {
        let mut closures = Closures { most_missing: OrderedMap::default(), argument_counts: [1].into() };
        let mut note = |node: &Expr| match node {
            Expr::Partial(name, args) => {
                let most = closures.most_missing.entry(*name).or_default();
                *most = (program.functions[name].params.len() - args.len()).max(*most);
            }
            Expr::Apply(_, args) => _ = closures.argument_counts.insert(args.len()),
            _ => {}
        };
        program.functions.values().for_each(|function| function.body.walk(&mut note));
        closures
    }
}

/// The function that takes its arguments unevaluated and in their written order, and calls `name`.
fn entry(name: Global) -> Global {
    Global::new(name.module, format!("{}@entry", name.name))
}

fn with_entries<'n>(program: &Program, entered: impl Iterator<Item = &'n Global>) -> Functions {
    let mut functions = program.functions.clone();
    for &name in entered {
        let Function { origin, params, .. } = &*program.functions[&name];
        let body = Expr::Call(name, variables(params));
        functions.insert(entry(name), Rc::new(Function { origin: *origin, params: params.clone(), body }));
    }
    functions
}

/// Generates the code of one function.
struct Compiler<'c, 'a> {
    name: Global,
    origin: Origin,
    functions: &'c Functions,
    demands: &'c Demands,
    facts: &'c mut Facts,
    /// Absent as long as the code is made only to learn facts.
    thunks: Option<&'c mut Thunks>,
    target: &'c mut Target<'a>,
    scope: Scope<'c>,
    /// The conjunction that is being written.
    goals: Vec<Goal>,
    /// The predicates made for inner cases.
    tables: Vec<Vec<Clause>>,
}

impl<'c, 'a> Compiler<'c, 'a> {
    fn new(
        name: Global,
        functions: &'c Functions,
        demands: &'c Demands,
        facts: &'c mut Facts,
        thunks: Option<&'c mut Thunks>,
        target: &'c mut Target<'a>,
    ) -> Self {
        let (origin, (scope, goals, tables)) = (functions[&name].origin, Default::default());
        Compiler { name, origin, functions, demands, facts, thunks, target, scope, goals, tables }
    }

    /// The clauses of the function's predicate, and of each inner one.
    fn function(mut self) -> Vec<Vec<Clause>> {
        let function = &*self.functions[&self.name];
        let mut args = Vec::new();
        for (position, &param) in function.params.iter().enumerate() {
            let value =
                Value { term: Term::Var(param), status: self.read(Place::Param(self.name, position)) };
            self.remember(param, value.clone());
            args.push(value);
        }
        let result = self.target.fresh("r");
        let head =
            self.predicate_call(self.name, args.iter().map(|arg| arg.term.clone()).collect(), result.clone());
        let first = self.demands.get(&self.name).map(|demands| &args[demands[0].0]);
        let (clauses, status) = match (&function.body, first) {
            (Expr::Case(case), Some(first)) if self.suits_clause_heads(case, first) => {
                let (branches, status) = self.branches(case, &first.term, &result);
                (cases::table(&head, &first.term, branches), status)
            }
            (body, _) => {
                let (body, status) = self.block(|this| this.evaluate_into(body, &result));
                (vec![Clause { head, body }.tidy()], status)
            }
        };
        self.facts.raise(Place::Result(self.name), status);
        self.tables.insert(0, clauses);
        self.tables
    }

    /// The argument that is demanded first comes first, where Prolog's indexing looks.
    fn predicate_call(&mut self, name: Global, mut args: Vec<Term>, result: Term) -> Term {
        if let Some(demands) = self.demands.get(&name) {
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
