//! Compiles left sides that must be inspected from left to right, and tried in textual order.
//!
//! Neighbouring rules that inspect the same position next share that inspection, and are told apart by
//! Prolog's index on the first argument of a table.

use super::emit::{self, Emitter};
use crate::ir::prolog::{Clause, Goal, Term};
use crate::rule_file::{self, Rule, Symbol};
use crate::support::name::Name;

/// The leftmost argument that some rule inspects.
pub(super) fn inspected_position(rules: &[Rule]) -> Option<usize> {
    rules.iter().filter_map(|rule| first_test(&rule.patterns)).min()
}

fn first_test(patterns: &[rule_file::Term]) -> Option<usize> {
    patterns.iter().position(|pattern| !pattern.is_variable())
}

/// A variable for each linear pattern. The goals take them apart, each part after a call of `prepare`.
pub(super) fn tests(
    patterns: &[rule_file::Term],
    prepare: &str,
    emitter: &mut Emitter,
    goals: &mut Vec<Goal>,
) -> Vec<Term> {
    let test = |pattern: &rule_file::Term| {
        let Some(symbol) = pattern.symbol() else { return emit::term(pattern) };
        let (subject, mut below) = (emitter.fresh("x"), Vec::new());
        let root = emit::applied(symbol, tests(pattern.args(), prepare, emitter, &mut below));
        goals.extend([Goal::call(prepare, [subject.clone()]), Goal::unify(subject.clone(), root)]);
        goals.append(&mut below);
        subject
    };
    patterns.iter().map(test).collect()
}

/// Linear patterns, the further arguments of the clause, and what it does once the patterns fit.
pub(super) struct Row {
    pub patterns: Vec<rule_file::Term>,
    pub further: Vec<Term>,
    pub body: Vec<Goal>,
}

/// What is done about a position that holds no constructor.
#[derive(Clone, Copy)]
pub(super) enum Inspection {
    /// A variable fits nothing, and a pending call only a pattern with its function.
    Match,
    /// A variable is bound, and a pending call is awaited. The further arguments are the call that is
    /// narrowed, and the equations before and after the step.
    Narrow,
}

pub(super) fn compile(
    function: Symbol,
    name: Name,
    rows: Vec<Row>,
    inspection: Inspection,
    emitter: &mut Emitter,
) {
    let mut compiler = Compiler { function, inspection, emitter, tables: Vec::new() };
    let clause = |(args, body)| Clause { head: Term::Compound(name, args), body };
    let clauses = compiler.alternatives(rows).into_iter().map(clause).collect();
    for clauses in std::iter::once(clauses).chain(compiler.tables) {
        emitter.add(function, clauses);
    }
}

struct Compiler<'e, 'a> {
    function: Symbol,
    inspection: Inspection,
    emitter: &'e mut Emitter<'a>,
    tables: Vec<Vec<Clause>>,
}

impl Compiler<'_, '_> {
    /// The arguments and the body of each clause. Those arguments that stand for patterns are variables.
    fn alternatives(&mut self, rows: Vec<Row>) -> Vec<(Vec<Term>, Vec<Goal>)> {
        let (mut rows, mut alternatives) = (rows.into_iter().peekable(), Vec::new());
        while let Some(first) = rows.next() {
            let Some(at) = first_test(&first.patterns) else {
                alternatives.push(([emit::terms(&first.patterns), first.further].concat(), first.body));
                continue;
            };
            let mut run = vec![first];
            run.extend(std::iter::from_fn(|| rows.next_if(|row| first_test(&row.patterns) == Some(at))));
            alternatives.push(self.inspect(at, run));
        }
        alternatives
    }

    fn inspect(&mut self, at: usize, rows: Vec<Row>) -> (Vec<Term>, Vec<Goal>) {
        let args = self.emitter.fresh_terms("x", rows[0].patterns.len());
        let further = self.emitter.fresh_terms("r", rows[0].further.len());
        let has_function = rows.iter().any(|row| self.emitter.system.called(&row.patterns[at]).is_some());
        let (table, mut others) = (self.table(at, rows), args.clone());
        let subject = others.remove(at);
        let resumed = |root: &Term| Term::compound(table, [root].into_iter().chain(&others).cloned());
        let enter = |root: &Term| Goal::Call(further.iter().cloned().fold(resumed(root), Term::extended));
        let body = match self.inspection {
            Inspection::Match if has_function => {
                let root = self.emitter.fresh("root");
                vec![Goal::call("exposed", [subject, root.clone()]), enter(&root)]
            }
            Inspection::Match => vec![Goal::call("nonvar", [subject.clone()]), enter(&subject)],
            Inspection::Narrow => {
                let wait = Goal::call(
                    "await_call",
                    [subject.clone(), resumed(&subject)].into_iter().chain(further.clone()),
                );
                vec![Goal::If(
                    vec![Goal::call("attvar", [subject.clone()])],
                    vec![wait],
                    vec![enter(&subject)],
                )]
            }
        };
        ([args, further].concat(), body)
    }

    /// The predicate that goes on from the root of the term at a position.
    fn table(&mut self, at: usize, rows: Vec<Row>) -> Name {
        let (name, place) = (self.emitter.helper(self.function, "case"), self.tables.len());
        self.tables.push(Vec::new());
        let mut rows = rows.into_iter().peekable();
        while let Some(symbol) = rows.peek().and_then(|row| row.patterns[at].symbol()) {
            let group = std::iter::from_fn(|| rows.next_if(|row| row.patterns[at].symbol() == Some(symbol)));
            let below = |mut row: Row| {
                let fields = row.patterns[at].args().to_vec();
                row.patterns.splice(at..=at, fields);
                row
            };
            for (mut args, body) in self.alternatives(group.map(below).collect()) {
                let root = emit::applied(symbol, args.drain(at..at + symbol.arity).collect());
                self.tables[place]
                    .push(Clause { head: Term::compound(name, [vec![root], args].concat()), body });
            }
        }
        name
    }
}
