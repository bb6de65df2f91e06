//! Short ways to the holes of `on_demand.pl`, which a test under `--lazy-sets` meets in most of its branches.

use super::Target;
use crate::ir::prolog::{Clause, Goal, Term};
use crate::support::name::{Name, NodeId, Set};

impl Target<'_> {
    /// The call of a hole's thunk, and the goal that demands its part. That goal never succeeds.
    fn hole(&mut self) -> (Term, Goal) {
        let [term, path, demand] = ["term", "path", "demand"].map(|name| self.fresh(name));
        (
            Term::compound("demanded", [term, path.clone(), demand.clone()]),
            Goal::call("demand_part", [path, demand]),
        )
    }

    /// The clause of `run/2`, if the program needs it.
    pub fn hole_clause(&mut self) -> Option<Clause> {
        let (hole, demand) = self.features.views.then(|| self.hole())?;
        Some(Clause { head: Term::compound("run", [hole, self.fresh("head")]), body: vec![demand] })
    }

    /// A choice whose sides each begin by evaluating `term`. Their own variables are younger than `mark`.
    ///
    /// A view is mostly evaluated. So if they all expect one constructor, a copy of them serves for a term
    /// that has it already. Only an innermost choice is copied, which keeps the code within twice its size.
    pub(super) fn choice_on_view(&mut self, term: Term, sides: Vec<Vec<Goal>>, mark: NodeId) -> Vec<Goal> {
        let mut is_innermost = true;
        for goal in sides.iter().flatten() {
            goal.walk(&mut |goal| is_innermost &= !matches!(goal, Goal::Or(_)));
        }
        let direct = is_innermost.then(|| self.matched_once(&term, &sides, mark)).flatten();
        let general = vec![self.stop_at_hole(term.clone()), Goal::Or(sides)];
        let Some((pattern, direct)) = direct else { return general };
        let is_match = vec![Goal::call("nonvar", [term.clone()]), Goal::unify(term, pattern)];
        vec![Goal::If(is_match, vec![Goal::Or(direct)], general)]
    }

    /// The pattern that all sides match, and what is left of them once `term` has been unified with it.
    fn matched_once(
        &mut self,
        term: &Term,
        sides: &[Vec<Goal>],
        mark: NodeId,
    ) -> Option<(Term, Vec<Vec<Goal>>)> {
        let (functor, own) = first_match(sides.first()?, mark)?;
        let fields: Vec<Term> = own[1..].iter().map(|_| self.fresh("field")).collect();
        let shared: Vec<&Term> = [term].into_iter().chain(&fields).collect();
        let rest = |side: &Vec<Goal>| {
            let (_, own) =
                first_match(side, mark).filter(|it| (it.0, it.1.len()) == (functor, shared.len()))?;
            let mut rest = side[2..].to_vec();
            let mut rename = |part: &mut Term| {
                if let Some(position) = own.iter().position(|it| *it == part) {
                    *part = shared[position].clone();
                }
            };
            rest.iter_mut().for_each(|goal| goal.walk_terms_mut(&mut rename));
            Some(rest)
        };
        let rests = sides.iter().map(rest).collect::<Option<_>>()?;
        Some((Term::compound(functor, fields), rests))
    }

    /// For a term that each side of a choice would stop at, if it is a hole.
    fn stop_at_hole(&mut self, term: Term) -> Goal {
        let (hole, demand) = self.hole();
        let thunk = Term::compound("thunk", [hole, self.fresh("value")]);
        Goal::If(
            vec![Goal::call("nonvar", [term.clone()]), Goal::unify(term, thunk)],
            vec![demand],
            Vec::new(),
        )
    }
}

/// Of a side that begins `force_open(_, Head), Head = functor(Field, ...)`: the functor, and the head with
/// its fields, if those are new variables.
fn first_match(side: &[Goal], mark: NodeId) -> Option<(Name, Vec<&Term>)> {
    let [Goal::Macro(Term::Compound(_, forced)), Goal::Call(Term::Compound(sign, operands)), ..] = side
    else {
        return None;
    };
    let [head, Term::Compound(functor, fields)] = &operands[..] else { return None };
    let own: Vec<&Term> = [head].into_iter().chain(fields).collect();
    let mut seen = Set::default();
    let are_new =
        own.iter().all(|it| matches!(it, Term::Var(var) if !var.precedes(mark) && seen.insert(*var)));
    (*sign == "=" && forced.last() == Some(head) && are_new).then_some((*functor, own))
}
