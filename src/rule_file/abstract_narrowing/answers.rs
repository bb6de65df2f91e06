//! Abstract answers and their parallel composition.

use crate::rule_file::{Bindings, Term, subsumes, variables};
use crate::support::name::{Map, Set, Var};

/// The most answers that a set may have, and the most symbols in one answer.
const MOST_ANSWERS: usize = 256;
const LARGEST: usize = 10_000;

#[derive(Clone)]
pub(super) struct Answer {
    /// A term for each unknown of the goal. A variable in it is any term.
    pub values: Vec<Term>,
    /// Groups of variables that a call which was not followed may make share.
    links: Vec<Set<Var>>,
}

impl Answer {
    /// Gives nothing if it is too large.
    pub fn under(bindings: &Bindings, values: &[Term], links: &[Term]) -> Option<Answer> {
        let mut budget = LARGEST;
        values.iter().all(|value| bindings.fits(value, &mut budget)).then(|| Answer {
            values: values.iter().map(|value| bindings.apply(value)).collect(),
            links: links.iter().map(|link| bindings.unbound(link)).collect(),
        })
    }

    /// What is known where nothing is.
    pub fn any(unknowns: &[Term]) -> Answer {
        Answer { values: unknowns.to_vec(), links: Vec::new() }.entangled()
    }

    /// The same, after anything at all has been done to its variables.
    pub fn entangled(&self) -> Answer {
        Answer { values: self.values.clone(), links: vec![variables(&self.values).into_iter().collect()] }
    }

    /// Some variables, with all that links lead to from them.
    fn linked(&self, mut group: Set<Var>) -> Set<Var> {
        while let Some(link) =
            self.links.iter().find(|link| !link.is_disjoint(&group) && !link.is_subset(&group))
        {
            group.extend(link);
        }
        group
    }

    pub fn may_alias(&self, [first, second]: [usize; 2]) -> bool {
        let reached = self.linked(self.values[first].occurrences().collect());
        self.values[second].occurrences().any(|var| reached.contains(&var))
    }

    /// The values over the variables that `new` gives. It is told whether the old one occurs again.
    pub fn renamed(&self, mut new: impl FnMut(bool) -> Var) -> Vec<Term> {
        let (mut seen, mut renaming) = (Set::default(), Map::default());
        let repeated: Set<Var> =
            self.values.iter().flat_map(Term::occurrences).filter(|&var| !seen.insert(var)).collect();
        let mut rename =
            |var| Term::Var(*renaming.entry(var).or_insert_with(|| new(repeated.contains(&var))));
        self.values.iter().map(|value| value.substitute(&mut rename)).collect()
    }

    fn link_terms(&self) -> impl Iterator<Item = Term> {
        self.links.iter().map(|link| Term::compound("link", link.iter().copied().map(Term::Var).collect()))
    }

    /// Adds the answer to a set. A variant of it there takes over its links. Gives nothing if the set is full.
    pub fn join(self, set: &mut Vec<Answer>) -> Option<()> {
        let is_variant =
            |it: &&mut Answer| subsumes(&it.values, &self.values) && subsumes(&self.values, &it.values);
        let Some(variant) = set.iter_mut().find(is_variant) else {
            set.push(self);
            return (set.len() <= MOST_ANSWERS).then_some(());
        };
        let (own, theirs) = (variables(&self.values), variables(&variant.values));
        for &start in &own {
            let group = self.linked(Set::from_iter([start]));
            let link: Set<Var> =
                group.iter().filter_map(|var| Some(theirs[own.get_index_of(var)?])).collect();
            if link.len() > 1 && !variant.links.contains(&link) {
                variant.links.push(link);
            }
        }
        Some(())
    }
}

/// The unifiers of an answer from each set. Gives nothing if they are too many or too large.
pub(super) fn compose(firsts: &[Answer], seconds: &[Answer]) -> Option<Vec<Answer>> {
    let mut set = Vec::new();
    for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
        let mut bindings = Bindings::default();
        if bindings.unify_all(&first.values, &second.values) {
            let links: Vec<Term> = first.link_terms().chain(second.link_terms()).collect();
            Answer::under(&bindings, &first.values, &links)?.join(&mut set)?;
        }
    }
    Some(set)
}
