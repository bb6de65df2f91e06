//! The functions that PAKCS lets a functional pattern call: global ones, whose meaning is settled
//! before that of the function with the pattern.

use super::walk::{self, Node};
use crate::curry::resolve::tree::{Binding, Expr, ExprKind, Function, Ref};
use crate::support::diagnostic::Diagnostic;
use crate::support::graph;
use crate::support::name::{Global, Map, prefix_form};
use crate::support::source::Span;

pub(super) fn local_function(node: Node) -> Option<Diagnostic> {
    let Node::PatternFunction(&Expr { span, kind: ExprKind::Ref(Ref::Local(var), _) }) = node else {
        return None;
    };
    let name = prefix_form(&var.name);
    let warning =
        Diagnostic::unportable(span, format!("a functional pattern uses the local function `{name}`"));
    Some(warning.note(format!("Define `{name}` at the top level, or match in a guard with `=:<=`.")))
}

/// The top-level functions that one uses, by their positions. Those of its local functions count too.
#[derive(Default)]
struct Uses {
    all: Vec<usize>,
    in_patterns: Vec<(usize, Span)>,
}

/// Finds the functional patterns that depend on the top-level function that they stand in.
pub(super) fn circles(groups: &[Vec<Binding>]) -> Vec<Diagnostic> {
    let global = |binding| match binding {
        &Binding::Function { name: Ref::Global(name), ref function, .. } => Some((name, function)),
        _ => None,
    };
    let functions: Vec<(Global, &Function)> = groups.iter().flatten().filter_map(global).collect();
    let positions: Map<Global, usize> = functions.iter().enumerate().map(|(at, it)| (it.0, at)).collect();
    let uses: Vec<Uses> =
        functions.iter().map(|&(name, function)| uses(name, function, &positions)).collect();
    let mut warnings = Vec::new();
    for circle in graph::components(uses.len(), |at| uses[at].all.iter().copied()) {
        for &owner in &circle {
            let closing =
                uses[owner].in_patterns.iter().filter(|(used, _)| circle.binary_search(used).is_ok());
            warnings.extend(closing.map(|&(used, span)| word(span, functions[owner].0, functions[used])));
        }
    }
    warnings
}

fn uses(name: Global, function: &Function, positions: &Map<Global, usize>) -> Uses {
    let position = |expr: &Expr| match expr.kind {
        ExprKind::Ref(Ref::Global(used), _) => positions.get(&used).copied(),
        _ => None,
    };
    let mut uses = Uses::default();
    walk::function(name.name, function, &mut |node| match node {
        Node::Expr(expr) => uses.all.extend(position(expr)),
        Node::PatternFunction(head) => uses.in_patterns.extend(position(head).map(|at| (at, head.span))),
        _ => {}
    });
    uses
}

fn word(span: Span, owner: Global, (used, definition): (Global, &Function)) -> Diagnostic {
    let name = prefix_form(&owner.name);
    let mut warning =
        Diagnostic::unportable(span, format!("a functional pattern in `{name}` depends on `{name}`"));
    if used != owner {
        warning = warning
            .related(definition.span(), format!("`{}` leads back to `{name}`", prefix_form(&used.name)));
    }
    warning.note("Put a variable in its place, and match that in a guard with `=:<=`.")
}
