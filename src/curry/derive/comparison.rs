//! Derived `==`, `===` and `compare`: first the constructors, then the fields from left to right.

use super::build::Builder;
use crate::curry::resolve::tree::{Constructor, ExprKind, Rule};
use crate::support::name::Global;

/// How two values are compared.
struct Relation<'a> {
    /// What compares two fields.
    method: &'a str,
    /// What compares the numbers of two constructors.
    on_indices: &'a str,
    /// What looks at its second argument if the first has found no difference.
    then: &'a str,
    /// The result where there is no difference.
    alike: &'a str,
}

impl Builder<'_> {
    pub(super) fn equality(&mut self, method: &str) -> Vec<Rule> {
        self.relation(&Relation { method, on_indices: "==", then: "&&", alike: "True" })
    }

    pub(super) fn comparison(&mut self) -> Vec<Rule> {
        self.relation(&Relation {
            method: "compare",
            on_indices: "compare",
            then: "thenCompare",
            alike: "EQ",
        })
    }

    fn relation(&mut self, relation: &Relation) -> Vec<Rule> {
        let constructors = &self.data.constructors;
        let by_fields =
            constructors.iter().map(|constructor| self.on_fields(constructor, relation)).collect();
        if constructors.len() <= 1 {
            return by_fields;
        }
        let ((left, x), (right, y)) = (self.parameter("x"), self.parameter("y"));
        let indices = [self.index_of(x), self.index_of(y)];
        let mut body = self.call(relation.on_indices, indices);
        if !self.is_enumeration() {
            let args = vec![self.var(x), self.var(y)];
            let fields = self.apply(self.expr(ExprKind::Lambda(by_fields)), args);
            body = self.call(relation.then, [body, fields]);
        }
        vec![self.rule(vec![left, right], body)]
    }

    fn on_fields(&mut self, constructor: &Constructor, relation: &Relation) -> Rule {
        let ((left, xs), (right, ys)) = (self.take_apart(constructor), self.take_apart(constructor));
        let compare = |(x, y)| {
            let fields = [self.var(x), self.var(y)];
            self.call(relation.method, fields)
        };
        let results = xs.into_iter().zip(ys).map(compare).collect();
        let body = self.chain(relation.then, results);
        self.rule(
            vec![left, right],
            body.unwrap_or(self.expr(ExprKind::Con(Global::prelude(relation.alike)))),
        )
    }
}
