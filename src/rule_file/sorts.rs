//! The sorts that rules imply. Rule files have no types, but `0` and `[]` seldom meet: two positions
//! are of one sort only if some rule puts the same variable or symbol in both.

use super::{Equation, Query, Symbol, System, Term};
use crate::support::name::{Map, OrderedSet, Var};
use petgraph::unionfind::UnionFind;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Variable(Var),
    Result(Symbol),
    Argument(Symbol, usize),
}

pub struct Sorts {
    places: OrderedSet<Place>,
    sorts: Vec<usize>,
    constructors: Vec<Symbol>,
}

fn place(term: &Term) -> Place {
    match term {
        Term::Var(var) => Place::Variable(*var),
        Term::App(symbol, _) => Place::Result(*symbol),
    }
}

impl Sorts {
    pub fn infer(system: &System, query: Option<&Query>) -> Sorts {
        let mut equations: Vec<Equation> = query.map_or(Vec::new(), |query| query.equations.clone());
        for rule in system.rules() {
            equations.push(Equation { left: rule.left(), right: rule.right.clone() });
            equations.extend(rule.conditions.iter().cloned());
        }
        let mut pairs: Vec<[Place; 2]> =
            equations.iter().map(|equation| equation.sides().map(place)).collect();
        let mut constructors = OrderedSet::default();
        for term in equations.iter().flat_map(Equation::sides).flat_map(Term::subterms) {
            let Some(symbol) = term.symbol() else { continue };
            constructors.extend(system.called(term).is_none().then_some(symbol));
            pairs.extend(
                term.args().iter().enumerate().map(|(at, arg)| [Place::Argument(symbol, at), place(arg)]),
            );
        }
        let mut places = OrderedSet::default();
        let pairs: Vec<[usize; 2]> =
            pairs.into_iter().map(|pair| pair.map(|it| places.insert_full(it).0)).collect();
        let mut classes = UnionFind::new(places.len());
        pairs.into_iter().for_each(|[first, second]| _ = classes.union(first, second));
        Sorts { places, sorts: classes.into_labeling(), constructors: constructors.into_iter().collect() }
    }

    fn constructors_at(&self, place: Place) -> Vec<Symbol> {
        let sort = |place| self.places.get_index_of(&place).map(|at| self.sorts[at]);
        self.constructors.iter().copied().filter(|&it| sort(Place::Result(it)) == sort(place)).collect()
    }

    /// Arguments that no row of linear patterns matches, with `any` for what does not matter.
    pub(super) fn uncovered(&self, rows: &[Vec<Term>], width: usize, any: &Term) -> Option<Vec<Term>> {
        if rows.is_empty() {
            return Some(vec![any.clone(); width]);
        }
        if rows.iter().any(|row| row.iter().all(Term::is_variable)) {
            return None;
        }
        let Some(seen) = rows.iter().find_map(|row| row[0].symbol()) else {
            let rests: Vec<Vec<Term>> = rows.iter().map(|row| row[1..].to_vec()).collect();
            return Some([vec![any.clone()], self.uncovered(&rests, width - 1, any)?].concat());
        };
        // A variable has no symbol.
        let mut groups: Map<Option<Symbol>, Vec<&Vec<Term>>> = Map::default();
        rows.iter().for_each(|row| groups.entry(row[0].symbol()).or_default().push(row));
        self.constructors_at(Place::Result(seen)).into_iter().find_map(|constructor| {
            let below = |row: &&Vec<Term>| match &row[0] {
                Term::Var(_) => [&vec![any.clone(); constructor.arity], &row[1..]].concat(),
                Term::App(_, args) => [args, &row[1..]].concat(),
            };
            let fitting =
                [Some(constructor), None].into_iter().filter_map(|head| groups.get(&head)).flatten();
            let rows: Vec<Vec<Term>> = fitting.map(below).collect();
            let mut fields = self.uncovered(&rows, width - 1 + constructor.arity, any)?;
            let rest = fields.split_off(constructor.arity);
            Some([vec![constructor.of(fields)], rest].concat())
        })
    }

    /// At most `limit` ways to give the variables ground constructor terms of their sorts, smallest first.
    pub fn small_values(&self, vars: &[Var], limit: usize) -> Vec<Vec<Term>> {
        const LARGEST: usize = 8;
        let places: Vec<Place> = vars.iter().copied().map(Place::Variable).collect();
        let mut effort = 100 * limit;
        (vars.len()..=vars.len() + LARGEST)
            .flat_map(|size| self.tuples(&places, size, &mut effort))
            .take(limit)
            .collect()
    }

    /// The tuples of terms with `size` symbols in all, or those that `effort` suffices for.
    fn tuples(&self, places: &[Place], size: usize, effort: &mut usize) -> Vec<Vec<Term>> {
        let Some((&first, rest)) = places.split_first() else {
            return Vec::from_iter((size == 0).then(Vec::new));
        };
        let mut constructors = self.constructors_at(first);
        if constructors.iter().all(|constructor| constructor.arity > 0) {
            constructors
                .extend(self.constructors.iter().filter(|constructor| constructor.arity == 0).take(2));
        }
        let mut tuples = Vec::new();
        for constructor in constructors.into_iter().filter(|it| it.arity + places.len() <= size) {
            let Some(less) = effort.checked_sub(1) else { break };
            *effort = less;
            let fields = (0..constructor.arity).map(|at| Place::Argument(constructor, at));
            for mut fields in
                self.tuples(&fields.chain(rest.iter().copied()).collect::<Vec<_>>(), size - 1, effort)
            {
                let rest = fields.split_off(constructor.arity);
                tuples.push([vec![constructor.of(fields)], rest].concat());
            }
        }
        tuples
    }
}
