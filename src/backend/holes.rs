//! Short ways to the holes of `on_demand.pl`, which a test under `--lazy-sets` meets in most of its branches.

use super::Target;
use crate::ir::prolog::{Clause, Goal, Term};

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

    /// For a term that each side of a choice would stop at, if it is a hole.
    pub(super) fn stop_at_hole(&mut self, term: Term) -> Goal {
        let (hole, demand) = self.hole();
        let thunk = Term::compound("thunk", [hole, self.fresh("value")]);
        Goal::If(
            vec![Goal::call("nonvar", [term.clone()]), Goal::unify(term, thunk)],
            vec![demand],
            Vec::new(),
        )
    }
}
