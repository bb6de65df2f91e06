//! How functions recur: which are never inlined, so that inlining cannot unroll a loop, and which
//! work their way down a term.

use crate::ir::core::{Case, Expr, Program};
use crate::support::graph;
use crate::support::name::{Global, Map, Set};

/// At least one function of each cycle of calls and partial applications. The search starts at
/// top-level definitions, so it picks one of those rather than its lambdas. Cycles through methods
/// are found only as the optimiser meets them.
pub(super) fn loop_breakers(program: &Program) -> Set<Global> {
    let mut search = CycleFinder { program, is_finished: Map::default(), breakers: Set::default() };
    program.functions.keys().for_each(|&name| search.visit(name));
    search.breakers
}

/// The functions that are in a cycle of calls and partial applications, and all that those reach. Any
/// other runs a fixed number of times, unless a loop is given it as a value.
pub(super) fn repeated(program: &Program) -> Set<Global> {
    let functions = &program.functions;
    let callees: Vec<Vec<usize>> = functions.values().map(|function| program.callees(function)).collect();
    let mut is_repeated = vec![false; functions.len()];
    for group in graph::components(functions.len(), |at| callees[at].iter().copied()).iter().rev() {
        let is_cycle = group.len() > 1 || callees[group[0]].contains(&group[0]);
        if is_cycle || is_repeated[group[0]] {
            group.iter().flat_map(|&at| &callees[at]).for_each(|&callee| is_repeated[callee] = true);
        }
    }
    functions.keys().zip(is_repeated).filter(|(_, is_repeated)| *is_repeated).map(|(&name, _)| name).collect()
}

pub(super) fn used_once(program: &Program) -> Set<Global> {
    let mut uses = vec![0; program.functions.len()];
    program.functions.values().flat_map(|function| program.callees(function)).for_each(|at| uses[at] += 1);
    program.functions.keys().zip(uses).filter(|(_, uses)| *uses == 1).map(|(&name, _)| name).collect()
}

/// Whether the function calls itself in this case, and always with a field of the case at `position`.
pub(super) fn descends(name: Global, position: usize, case: &Case) -> bool {
    let mut verdicts = Vec::new();
    let branches = case.branches.iter().map(|branch| (&branch.body, &branch.fields[..]));
    for (body, fields) in branches.chain(case.default.iter().map(|body| (body, &[][..]))) {
        body.walk(&mut |node| {
            if let Expr::Call(callee, args) = node
                && *callee == name
            {
                verdicts.push(matches!(args[position], Expr::Var(var) if fields.contains(&var)));
            }
        });
    }
    verdicts.contains(&true) && !verdicts.contains(&false)
}

struct CycleFinder<'p> {
    program: &'p Program,
    is_finished: Map<Global, bool>,
    breakers: Set<Global>,
}

impl CycleFinder<'_> {
    fn visit(&mut self, name: Global) {
        let function = &self.program.functions[&name];
        match self.is_finished.get(&name) {
            Some(false) => _ = self.breakers.insert(name),
            None if !function.origin.is_selector => {
                self.is_finished.insert(name, false);
                function.body.walk(&mut |node| {
                    if let Expr::Call(callee, _) | Expr::Partial(callee, _) = node {
                        self.visit(*callee);
                    }
                });
                self.is_finished.insert(name, true);
            }
            Some(true) | None => {}
        }
    }
}
