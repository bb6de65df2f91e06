//! Derived methods that produce values: `Enum`, `Bounded` and `aValue`.

use super::build::Builder;
use crate::curry::resolve::tree::{Constructor, ExprKind, PatternKind, Rule};
use crate::ir::literal::Literal;

type Methods = Vec<(&'static str, Vec<Rule>)>;

impl Builder<'_> {
    /// A rule for each constructor, and they all apply.
    pub(super) fn generator(&mut self) -> Vec<Rule> {
        self.data.constructors.iter().map(|constructor| self.filled(constructor, "aValue")).collect()
    }

    pub(super) fn bounds(&mut self) -> Result<Methods, &'static str> {
        let (first, last) = match &self.data.constructors[..] {
            [only] => (only, only),
            [first, .., last] if self.is_enumeration() => (first, last),
            _ => {
                return Err("expected a type with one constructor, or with constructors that have no fields");
            }
        };
        Ok(vec![
            ("minBound", vec![self.filled(first, "minBound")]),
            ("maxBound", vec![self.filled(last, "maxBound")]),
        ])
    }

    /// The rule whose value is the constructor with `method` in each field.
    fn filled(&mut self, constructor: &Constructor, method: &str) -> Rule {
        let fields = constructor.fields.iter().map(|_| self.call(method, [])).collect();
        self.rule(Vec::new(), self.construct(constructor.name, fields))
    }

    pub(super) fn enumeration(&mut self) -> Result<Methods, &'static str> {
        if !self.is_enumeration() {
            return Err("expected a type whose constructors have no fields");
        }
        let (mut numbered, mut named) = (Vec::new(), Vec::new());
        for (index, constructor) in self.data.constructors.iter().enumerate() {
            let (pattern, number) = (self.take_apart(constructor).0, self.int(index));
            numbered.push(self.rule(vec![pattern], number));
            let number = PatternKind::Literal(Literal::int(index), self.supply.node());
            named.push(self.rule(vec![self.pattern(number)], self.construct(constructor.name, Vec::new())));
        }
        let (pattern, number) = self.parameter("n");
        let scrutinee = Box::new(self.var(number));
        let to_enum = self.expr(ExprKind::Case { flexible: false, scrutinee, alternatives: named });
        Ok(vec![
            ("toEnum", vec![self.rule(vec![pattern], to_enum)]),
            ("fromEnum", numbered),
            ("enumFrom", self.up_to_last("enumFromBounded")),
            ("enumFromThen", self.up_to_last("enumFromThenBounded")),
        ])
    }

    fn up_to_last(&mut self, function: &str) -> Vec<Rule> {
        let last = self.int(self.data.constructors.len() - 1);
        let body = self.call(function, [last]);
        vec![self.rule(Vec::new(), body)]
    }
}
