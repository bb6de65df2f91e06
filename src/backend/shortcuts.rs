//! Cheaper definitions for some of the runtime's predicates, made for one program.

use super::Target;
use crate::ir::core::Features;
use crate::ir::prolog::{Clause, Goal, Term};
use crate::support::name::Name;

/// What the searches and the printing of answers must do about a solver's constraints.
const SOLVER_HOOKS: [(&str, usize); 6] = [
    ("packed", 2),
    ("unpacked", 2),
    ("hide_constraints", 1),
    ("are_unconstrained", 1),
    ("copy_with_residue", 4),
    ("write_residue", 1),
];

impl Target<'_> {
    /// The clauses that replace each predicate. Ask after all code has been generated.
    pub fn shortcuts(&mut self) -> Vec<(&'static str, Vec<Clause>)> {
        let mut shortcuts = vec![
            self.by_constructor("unify_known", "unify_evaluating", Target::unify_clause),
            self.by_constructor("match_known", "match_any", Target::match_clause),
        ];
        if self.features.tests_groundness() {
            shortcuts.push(("same_constructor", self.same_constructor_clauses()));
        }
        let (term, head) = (self.fresh("term"), self.fresh("head"));
        let hnf = match &self.features {
            features if features.abandons_thunks() => Some(self.open_hnf(term.clone(), head.clone())),
            features if !features.free_variables => Some(self.closed_hnf(term.clone(), head.clone(), true)),
            _ if self.marks_thunks => Some(self.open_hnf(term.clone(), head.clone())),
            _ => None,
        };
        let head = Term::compound("hnf", [term.clone(), head]);
        shortcuts.extend(hnf.map(|goal| ("hnf", vec![Clause { head, body: vec![goal] }])));

        let gates = Term::compound("gates", vec![Term::compound("gate", [0; 4].map(Term::int)); self.gates]);
        let body =
            Vec::from_iter((self.gates > 0).then(|| Goal::call("nb_setval", [Term::atom("gates"), gates])));
        shortcuts.push(("reset_gates", vec![Clause { head: Term::atom("reset_gates"), body }]));

        if !self.features.recursive_bindings {
            let head = Term::compound("is_endless", [term.clone()]);
            shortcuts.push(("is_endless", vec![Clause { head, body: vec![Goal::call("fail", [])] }]));
        }
        let Features { free_variables, references, choice, steps, constraints, .. } = self.features;
        for (name, arity) in SOLVER_HOOKS.into_iter().filter(|_| constraints) {
            let args: Vec<Term> = (0..arity).map(|_| self.fresh("x")).collect();
            let body = vec![Goal::call(format!("solver_{name}"), args.clone())];
            shortcuts.push((name, vec![Clause { head: Term::compound(name, args), body }]));
        }
        let nothing = Term::compound("outside", [Term::Nil, Term::Nil]);
        // A limit on inferences would leave a library half loaded, or an action half done.
        let may_load = constraints || self.features.unsafe_actions || !self.features.externals.is_empty();
        let facts = [
            (may_load, "prim_quick_values", vec![term.clone(), Term::Nil]),
            (!free_variables && !references, "outside", vec![term.clone(), nothing]),
            (!self.features.recursive_bindings, "is_finite", vec![term.clone()]),
            (!references, "reachable_identities", vec![term, Term::Nil]),
            (!choice, "effect", vec![]),
            (!steps, "walk_step", vec![]),
        ];
        if may_load {
            let (head, body) = (Term::atom("may_look_ahead"), vec![Goal::call("fail", [])]);
            shortcuts.push(("may_look_ahead", vec![Clause { head, body }]));
        }
        for (_, name, args) in facts.into_iter().filter(|(holds, ..)| *holds) {
            shortcuts.push((name, vec![Clause::fact(Term::compound(name, args))]));
        }
        shortcuts
    }

    /// A clause for each constructor of the program, in place of `=../2`, and then the general one.
    /// Only that one tells a fair search of its work, or a reference from a constructor.
    fn by_constructor(
        &mut self,
        name: &'static str,
        general: &str,
        clause: fn(&mut Self, Name, Vec<Term>, Vec<Term>) -> Clause,
    ) -> (&'static str, Vec<Clause>) {
        let mut clauses = Vec::new();
        let mut compounds = self.compounds.clone();
        compounds.retain(|&(functor, _)| !self.features.steps && functor != "ref");
        for (functor, arity) in compounds {
            let [left, right] = ["a", "b"].map(|name| (0..arity).map(|_| self.fresh(name)).collect());
            clauses.push(clause(self, functor, left, right));
        }
        let args = [self.fresh("left"), self.fresh("right")];
        clauses
            .push(Clause { head: Term::compound(name, args.clone()), body: vec![Goal::call(general, args)] });
        (name, clauses)
    }

    fn same_constructor_clauses(&mut self) -> Vec<Clause> {
        let mut clauses = Vec::new();
        for (functor, arity) in self.compounds.clone() {
            let [own, other]: [Vec<Term>; 2] =
                ["a", "b"].map(|name| (0..arity).map(|_| self.fresh(name)).collect());
            let (term, fields) = (self.fresh("other"), self.fresh("fields"));
            let args = [Term::Compound(functor, own.clone()), Term::list(own), term.clone(), fields.clone()];
            let is_same = Goal::unify(term, Term::Compound(functor, other.clone()));
            let body = vec![Goal::call("!", []), is_same, Goal::unify(fields, Term::list(other))];
            clauses.push(Clause { head: Term::compound("same_constructor", args), body });
        }
        let args = ["term", "own", "other", "fields"].map(|name| self.fresh(name));
        let body = vec![Goal::call("same_functor_as", args.clone())];
        clauses.push(Clause { head: Term::compound("same_constructor", args), body });
        clauses
    }

    fn unify_clause(&mut self, functor: Name, left: Vec<Term>, right: Vec<Term>) -> Clause {
        let unify = |(a, b): (&Term, &Term)| {
            let call = |name| vec![Goal::call(name, [a.clone(), b.clone()])];
            let test = |name, side: &Term| vec![Goal::call(name, [side.clone()])];
            let simple = Goal::If(test("float", a), call("unify_evaluating"), call("="));
            let [with_parts, without] =
                [(call("unify_known"), call("unify_evaluating")), (call("unify_evaluating"), vec![simple])]
                    .map(|(yes, no)| vec![Goal::If(test("compound", b), yes, no)]);
            Goal::If(test("compound", a), with_parts, without)
        };
        let body = [Goal::call("!", [])].into_iter().chain(left.iter().zip(&right).map(unify)).collect();
        Clause {
            head: Term::compound("unify_known", [left, right].map(|args| Term::Compound(functor, args))),
            body,
        }
    }

    fn match_clause(&mut self, functor: Name, left: Vec<Term>, right: Vec<Term>) -> Clause {
        let head = self.fresh("head");
        let start = [Goal::call("!", []), Goal::unify(head.clone(), Term::Compound(functor, right.clone()))];
        let parts = left.iter().zip(right).map(|(a, b)| Goal::call("match_pattern", [a.clone(), b]));
        let body = start.into_iter().chain(parts).collect();
        Clause { head: Term::compound("match_known", [Term::Compound(functor, left), head]), body }
    }
}
