//! The tests that all code needs. Each is written once, and put in place of its uses as the file is loaded.

use crate::backend::{Code, Target};
use crate::ir::prolog::{Clause, Goal, Predicate, Term};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub(super) enum Macro {
    Force,
    ForceAtomic,
    ForceChoice,
    ForceOpen,
    ForceRigid,
    Peek,
    PeekOpen,
    Apply,
}

/// Each with its name and its comment.
const MACROS: [(Macro, &str, &str); 8] = [
    (Macro::Force, "force", "Head is the head normal form of Term, which may be thunk(Call, Value)."),
    (Macro::ForceAtomic, "force_atomic", "Head is the head normal form of Term, and has no parts."),
    (
        Macro::ForceChoice,
        "force_choice",
        "Head is a head normal form of Term, whose call is kept for the next.",
    ),
    (Macro::ForceOpen, "force_open", "Head is the head normal form of Term. Either may be a free variable."),
    (Macro::ForceRigid, "force_rigid", "Head is the head normal form of Term. Site waits until it is bound."),
    (Macro::Peek, "peek", "Seen is the value of Term if that is a thunk with one, and else Term."),
    (Macro::PeekOpen, "peek_open", "Seen is the value of Term if it has a bound one, and else Term."),
    (Macro::Apply, "apply_to", "Applies a function value, which is in head normal form."),
];

impl Macro {
    pub fn call(self, args: impl IntoIterator<Item = Term>) -> Goal {
        Goal::Macro(Term::compound(MACROS[self as usize].1, args))
    }

    /// The first argument, if the goal is a call of this.
    pub fn subject(self, goal: &Goal) -> Option<&Term> {
        match goal {
            Goal::Macro(Term::Compound(name, args)) if *name == MACROS[self as usize].1 => args.first(),
            _ => None,
        }
    }

    /// Its parameters and its body.
    fn definition(self, arity: usize, target: &mut Target) -> (Vec<Term>, Goal) {
        let [term, head, site, seen] = ["term", "head", "site", "seen"].map(|name| target.fresh(name));
        match self {
            Macro::Force => (vec![term.clone(), head.clone()], target.closed_hnf(term, head, true)),
            Macro::ForceAtomic => (vec![term.clone(), head.clone()], target.atomic_hnf(term, head)),
            Macro::ForceChoice => (vec![term.clone(), head.clone()], target.closed_hnf(term, head, false)),
            Macro::ForceOpen => (vec![term.clone(), head.clone()], target.open_hnf(term, head)),
            Macro::ForceRigid => {
                let params = vec![term.clone(), site, head.clone()];
                let general = vec![Goal::call("rigid", params.clone())];
                (
                    params,
                    Goal::If(
                        vec![Goal::call("atomic", [term.clone()])],
                        vec![Goal::unify(head, term)],
                        general,
                    ),
                )
            }
            Macro::Peek | Macro::PeekOpen => {
                let tests =
                    is_evaluated_thunk(&term, matches!(self, Macro::PeekOpen), &seen, "nonvar", target);
                (vec![term.clone(), seen.clone()], Goal::If(tests, Vec::new(), vec![Goal::unify(seen, term)]))
            }
            Macro::Apply => {
                let [function, goal, result] = ["function", "goal", "result"].map(|name| target.fresh(name));
                let args: Vec<Term> = (2..arity).map(|_| target.fresh("x")).collect();
                let with =
                    |first: &Term| Vec::from_iter([first].into_iter().chain(&args).chain([&result]).cloned());
                let closure = Term::compound("partial", [Term::int(args.len()), goal.clone()]);
                let general = Goal::call(
                    "apply_function",
                    [function.clone(), Term::list(args.clone()), result.clone()],
                );
                let is_exact = Goal::unify(function.clone(), closure);
                (
                    with(&function),
                    Goal::If(vec![is_exact], vec![Goal::call("enter", with(&goal))], vec![general]),
                )
            }
        }
    }
}

/// The tests that the term is a thunk whose value passes `test`.
pub(super) fn is_evaluated_thunk(
    term: &Term,
    may_be_free: bool,
    value: &Term,
    test: &str,
    target: &mut Target,
) -> Vec<Goal> {
    let thunk = Term::compound("thunk", [target.fresh("call"), value.clone()]);
    let is_bound = may_be_free.then(|| Goal::call("nonvar", [term.clone()]));
    is_bound
        .into_iter()
        .chain([Goal::unify(term.clone(), thunk), Goal::call(test, [value.clone()])])
        .collect()
}

/// The definitions of those that the code uses.
pub(super) fn used(code: &Code, target: &mut Target) -> Vec<Predicate> {
    let mut calls = BTreeSet::new();
    for goal in code.clauses().flat_map(|clause| &clause.body) {
        goal.walk(&mut |goal| {
            if let Goal::Macro(Term::Compound(name, args)) = goal {
                calls.extend(MACROS.iter().position(|it| *name == it.1).map(|index| (index, args.len())));
            }
        });
    }
    let define = |(index, arity): (usize, usize)| {
        let (kind, name, comment) = MACROS[index];
        let (params, body) = kind.definition(arity, target);
        let head = Term::compound("macro", [Term::compound(name, params)]);
        Predicate { comment: Some(comment.into()), clauses: vec![Clause { head, body: vec![body] }] }
    };
    calls.into_iter().map(define).collect()
}
