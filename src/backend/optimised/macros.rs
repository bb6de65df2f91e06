//! The tests for a thunk, which are written once and put in place of each use as the file is loaded.

use crate::backend::{Code, Target};
use crate::ir::prolog::{Clause, FORCE, FORCE_OPEN, Goal, Predicate, Term};

/// The definitions of those that the code uses.
pub(super) fn used(code: &Code, target: &mut Target) -> Vec<Predicate> {
    let (mut closed, mut open) = (false, false);
    for clause in code.clauses() {
        clause.walk_terms(&mut |term| {
            if let Term::Compound(name, _) = term {
                closed |= *name == FORCE;
                open |= *name == FORCE_OPEN;
            }
        });
    }
    let (term, head) = (target.fresh("term"), target.fresh("head"));
    let define = |name, comment: &str, body: Goal| {
        let head = Term::compound("macro", [Term::compound(name, [term.clone(), head.clone()])]);
        Predicate { comment: Some(comment.into()), clauses: vec![Clause { head, body: vec![body] }] }
    };
    let mut macros = Vec::new();
    if closed {
        let comment = "Head is the head normal form of Term, which may be thunk(Call, Value).";
        macros.push(define(FORCE, comment, target.closed_hnf(term.clone(), head.clone())));
    }
    if open {
        let comment = "Head is the head normal form of Term. Either may be a free variable.";
        macros.push(define(FORCE_OPEN, comment, target.open_hnf(term.clone(), head.clone())));
    }
    macros
}
