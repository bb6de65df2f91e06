//! Finds the least fixed point: a body is walked again whenever something that it has read has risen.

use super::walk::{Store, Walk};
use super::{Contents, Context, Facts, Place, Summary, Value};
use crate::ir::core::Program;
use crate::support::name::{Global, Map, Var};
use std::collections::BTreeSet;

pub(super) fn solve(facts: Facts, program: &Program, roots: &[Global]) -> Facts {
    let count = facts.summaries.len();
    let mut solver = Solver {
        facts,
        callers: vec![Vec::new(); count],
        is_reached: vec![false; count],
        readers: Map::default(),
        stale: BTreeSet::new(),
        variables: Map::default(),
        current: 0,
    };
    solver.admit(program, roots);
    // Sweeps down and up the call graph in turn take arguments and results a long way at once.
    let mut is_downwards = true;
    while !solver.stale.is_empty() {
        let next = match is_downwards {
            true => solver.stale.range(solver.current..).next(),
            false => solver.stale.range(..=solver.current).next_back(),
        };
        match next.copied() {
            Some(context) => solver.visit(context, program),
            None => is_downwards = !is_downwards,
        }
    }
    solver.facts
}

struct Solver {
    facts: Facts,
    /// For each context, those that have read its result.
    callers: Vec<Vec<Context>>,
    is_reached: Vec<bool>,
    readers: Map<Place, Vec<Context>>,
    stale: BTreeSet<Context>,
    /// In the context that is being walked.
    variables: Map<Var, Value>,
    current: Context,
}

impl Solver {
    /// What callers from outside may bring.
    fn admit(&mut self, program: &Program, roots: &[Global]) {
        let anything = self.facts.anything;
        let mut given = Value::of(Contents::UNBOUND | Contents::FLOAT);
        if program.is_open {
            given = anything;
            [Place::Applied, Place::Bound, Place::Woken]
                .into_iter()
                .for_each(|place| self.raise(place, anything));
        }
        for &root in roots {
            let args = vec![given; program.functions[&root].params.len()];
            if !args.is_empty() {
                self.raise(Place::Bound, Value::of(Contents::FLOAT));
            }
            self.enter(self.facts.context(root, false), &args);
        }
    }

    fn enter(&mut self, context: Context, args: &[Value]) {
        let mut has_risen = !std::mem::replace(&mut self.is_reached[context], true);
        let params = &mut self.facts.summaries[context].params;
        params.resize(args.len(), Value::default());
        for (param, &arg) in params.iter_mut().zip(args) {
            has_risen |= *param | arg != *param;
            *param |= arg;
        }
        if has_risen {
            self.stale.insert(context);
        }
    }

    fn visit(&mut self, context: Context, program: &Program) {
        self.stale.remove(&context);
        self.current = context;
        self.variables.clear();
        let function = &program.functions[&self.facts.functions[context / 2]];
        for (position, &param) in function.params.iter().enumerate() {
            let mut value = self.facts.summaries[context].params[position];
            if value.has(Contents::VARIABLE) {
                value |= self.read(Place::Bound);
            }
            self.bind(param, value);
        }
        let found = Walk { store: self, catalog: &program.catalog }.expr(&function.body);
        let Summary { result, .. } = &mut self.facts.summaries[context];
        if *result | found != *result {
            *result |= found;
            self.stale.extend(self.callers[context].drain(..));
        }
    }
}

impl Store for Solver {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn read(&mut self, place: Place) -> Value {
        let value = self.facts.place(place);
        if value != self.facts.anything {
            let readers = self.readers.entry(place).or_default();
            readers.extend((readers.last() != Some(&self.current)).then_some(self.current));
        }
        value
    }

    fn raise(&mut self, place: Place, arriving: Value) {
        if arriving == Value::default() {
            return;
        }
        let value = self.facts.places.entry(place).or_default();
        if *value | arriving != *value {
            *value |= arriving;
            self.stale.extend(self.readers.remove(&place).unwrap_or_default());
        }
    }

    fn call(&mut self, context: Context, args: &[Value]) -> Value {
        self.enter(context, args);
        let callers = &mut self.callers[context];
        callers.extend((callers.last() != Some(&self.current)).then_some(self.current));
        self.facts.summaries[context].result
    }

    fn variable(&self, var: Var) -> Value {
        self.variables.get(&var).copied().unwrap_or_default()
    }

    fn bind(&mut self, var: Var, value: Value) {
        self.variables.insert(var, value);
        *self.facts.variables.entry(var).or_default() |= value;
    }

    fn is_in_group(&self, group: usize) -> bool {
        self.facts.recursion[self.current / 2].is_some_and(|own| own.group == group)
    }
}
