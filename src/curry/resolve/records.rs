//! Turns record syntax into positional constructors: construction, update and patterns.

use super::declarations::duplicates;
use super::error::{Error, Sort};
use super::pattern::Binder;
use super::tree::{Binding, Expr, ExprKind, Pattern, PatternKind, Ref, Rule};
use super::{Entity, Resolver};
use crate::curry::syntax::ast::{self, Ident, Path};
use crate::support::diagnostic::nearest;
use crate::support::name::{Global, Var};
use crate::support::source::Span;

type Fields = [(Path, ast::Expr)];

impl Resolver<'_> {
    pub(super) fn record_expr(&mut self, head: &ast::Expr, fields: &Fields, span: Span) -> ExprKind {
        let record = self.expr(head);
        let values = fields.iter().map(|(_, value)| self.expr(value)).collect();
        let result = match (&head.kind, &record.kind) {
            (ast::ExprKind::Name(_), &ExprKind::Con(constructor)) => {
                let omitted = || Expr { span, kind: ExprKind::Omitted };
                let positions = self.positions_in(constructor, fields);
                positions.map(|at| {
                    ExprKind::Apply(Box::new(record), self.arrange(constructor, at, values, omitted))
                })
            }
            _ => self.update(record, fields, values, span),
        };
        result.unwrap_or_else(|error| self.invalid(error))
    }

    pub(super) fn record_pattern(
        &mut self,
        head: &ast::Expr,
        fields: &Fields,
        binder: &mut Binder,
    ) -> PatternKind {
        let parts = fields.iter().map(|(_, pattern)| self.pattern(pattern, binder)).collect();
        let found = self.constructor_named(head).and_then(|it| Ok((it, self.positions_in(it, fields)?)));
        match found {
            Ok((constructor, positions)) => {
                let wildcard = || Pattern { span: head.span, kind: PatternKind::Wildcard };
                PatternKind::Con(constructor, self.arrange(constructor, positions, parts, wildcard))
            }
            Err(error) => self.invalid_pattern(error, parts),
        }
    }

    fn constructor_named(&self, head: &ast::Expr) -> Result<Global, Error> {
        let ast::ExprKind::Name(path) = head.kind else { return Err(Error::NotAPattern(head.span)) };
        let entity = self.scope.values.lookup(path, Sort::Constructor)?;
        self.interfaces.note_use(path.span, Entity::Value(entity));
        let is_constructor = self.interfaces.constructors.contains_key(&entity);
        if is_constructor { Ok(entity) } else { Err(Error::WrongSort { path, expected: Sort::Constructor }) }
    }

    /// The label that each field names. Where a name is ambiguous, one that is a label wins.
    fn labels(&self, fields: &Fields) -> Result<Vec<Global>, Error> {
        let idents: Vec<Ident> =
            fields.iter().map(|(path, _)| Ident { name: path.name, span: path.span }).collect();
        if let Some(error) = duplicates("field", &idents).pop() {
            return Err(error);
        }
        let is_label = |entity: &Global| self.interfaces.labels.contains_key(entity);
        let label = |&(path, _): &(Path, _)| {
            let entities: Vec<Global> =
                self.scope.values.candidates(path).iter().copied().filter(is_label).collect();
            match entities[..] {
                [label] => {
                    self.interfaces.note_use(path.span, Entity::Value(label));
                    Ok(label)
                }
                [] => {
                    let labels = self.scope.values.entries().map(|(_, entity)| entity).filter(is_label);
                    let near = nearest(path.name, labels.map(|label| label.name));
                    Err(Error::Unbound { path, sort: Sort::Label, near })
                }
                _ => Err(Error::Ambiguous { path, entities }),
            }
        };
        fields.iter().map(label).collect()
    }

    fn positions_in(&self, constructor: Global, fields: &Fields) -> Result<Vec<usize>, Error> {
        let declared = &self.interfaces.constructors[&constructor].labels;
        let position = |&(path, _): &(Path, _)| {
            let in_scope = self.scope.values.candidates(path);
            let is_hidden = !declared.iter().any(|label| in_scope.contains(label));
            if is_hidden && declared.iter().any(|label| label.name == path.name) {
                return Err(self.scope.values.unbound(path, Sort::Label, []));
            }
            declared.iter().position(|label| in_scope.contains(label)).ok_or_else(|| Error::ForeignField {
                path,
                constructor: constructor.name,
                labels: declared.iter().map(|label| label.name).collect(),
            })
        };
        let positions = fields.iter().map(position).collect::<Result<_, _>>()?;
        match self.labels(fields) {
            Err(error @ Error::Duplicate { .. }) => Err(error),
            _ => Ok(positions),
        }
    }

    fn arrange<T>(
        &self,
        constructor: Global,
        positions: Vec<usize>,
        given: Vec<T>,
        missing: impl Fn() -> T,
    ) -> Vec<T> {
        let mut all: Vec<T> =
            (0..self.interfaces.constructors[&constructor].arity).map(|_| missing()).collect();
        positions.into_iter().zip(given).for_each(|(position, value)| all[position] = value);
        all
    }

    /// `r { b = e }` is `let v = e in fcase r of C a _ -> C a v`, for each constructor with the labels.
    fn update(
        &mut self,
        record: Expr,
        fields: &Fields,
        values: Vec<Expr>,
        span: Span,
    ) -> Result<ExprKind, Error> {
        let labels = self.labels(fields)?;
        let Some(first) = labels.first() else {
            return Err(Error::Misplaced { what: "a record update needs at least one field", span });
        };
        let new: Vec<(Global, Var, Span)> = labels
            .iter()
            .zip(&values)
            .map(|(&label, value)| (label, self.supply.var(label.name), value.span))
            .collect();
        let interfaces = self.interfaces;
        let has_all =
            |it: &&Global| labels.iter().all(|label| interfaces.constructors[it].labels.contains(label));
        let alternatives: Vec<Rule> =
            interfaces.labels[first].iter().filter(has_all).map(|&it| self.rebuild(it, &new, span)).collect();
        if alternatives.is_empty() {
            return Err(Error::Misplaced { what: "no constructor has all of these fields", span });
        }
        let bind = |(&(_, var, span), value): (_, Expr)| {
            let pattern = Pattern { span, kind: PatternKind::Var(var) };
            vec![Binding::Pattern { pattern, rhs: value.into(), signatures: Vec::new() }]
        };
        let kind = ExprKind::Case { flexible: true, scrutinee: Box::new(record), alternatives };
        Ok(ExprKind::Let(new.iter().zip(values).map(bind).collect(), Box::new(Expr { span, kind })))
    }

    fn rebuild(&mut self, constructor: Global, new: &[(Global, Var, Span)], span: Span) -> Rule {
        let (mut parts, mut args) = (Vec::new(), Vec::new());
        for label in &self.interfaces.constructors[&constructor].labels {
            let old = self.supply.var(label.name);
            let (var, at) =
                new.iter().find(|it| it.0 == *label).map_or((old, span), |&(_, var, at)| (var, at));
            parts.push(Pattern { span, kind: PatternKind::Var(old) });
            args.push(Expr { span: at, kind: self.mention(Ref::Local(var)) });
        }
        let head = Box::new(Expr { span, kind: ExprKind::Con(constructor) });
        let patterns = vec![Pattern { span, kind: PatternKind::Con(constructor, parts) }];
        Rule { span, patterns, rhs: Expr { span, kind: ExprKind::Apply(head, args) }.into() }
    }
}
