//! Cheaper definitions for some of the runtime's predicates, made for one program.

use super::Target;
use crate::name::Name;
use crate::prolog::{Clause, Goal, Term};

impl Target<'_> {
    /// The clauses that replace each predicate. Ask after all code has been generated.
    pub fn shortcuts(&mut self) -> Vec<(&'static str, Vec<Clause>)> {
        let mut shortcuts = vec![
            self.by_constructor("unify_known", "unify_evaluating", Target::unify_clause),
            self.by_constructor("match_known", "match_any", Target::match_clause),
        ];
        if !self.features.free_variables {
            let (term, head) = (self.fresh("term"), self.fresh("head"));
            let body = vec![self.closed_hnf(term.clone(), head.clone())];
            shortcuts.push(("hnf", vec![Clause { head: Term::compound("hnf", [term.clone(), head]), body }]));
            let none = Clause::fact(Term::compound("outside_variables", [term, Term::Nil]));
            shortcuts.push(("outside_variables", vec![none]));
        }
        if !self.features.choice {
            shortcuts.push(("effect", vec![Clause::fact(Term::atom("effect"))]));
        }
        shortcuts
    }

    /// A clause for each constructor of the program, in place of `=../2`, and then the general one.
    fn by_constructor(
        &mut self,
        name: &'static str,
        general: &str,
        clause: fn(&mut Self, Name, Vec<Term>, Vec<Term>) -> Clause,
    ) -> (&'static str, Vec<Clause>) {
        let mut clauses = Vec::new();
        for (functor, arity) in self.compounds.clone() {
            let [left, right] = ["a", "b"].map(|name| (0..arity).map(|_| self.fresh(name)).collect());
            clauses.push(clause(self, functor, left, right));
        }
        let args = [self.fresh("left"), self.fresh("right")];
        clauses
            .push(Clause { head: Term::compound(name, args.clone()), body: vec![Goal::call(general, args)] });
        (name, clauses)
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
