//! Gives an operator chain its shape, by the algorithm of the Haskell 2010 report, section 10.6.

use super::Resolver;
use super::error::{Error, Sort};
use super::tree::Fixity;
use crate::curry::syntax::ast::{self, Associativity, Link, Path};
use crate::support::name::{Global, Name};
use crate::support::source::Span;

pub(super) const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
const MINUS: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

pub(super) enum Shaped<'a> {
    Operand(&'a ast::Expr),
    Binary(Box<Shaped<'a>>, Path, Box<Shaped<'a>>),
    Negated(Span, Box<Shaped<'a>>),
}

/// An operator as the error for two that cannot be mixed shows it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operator {
    /// Absent for a prefix minus.
    pub name: Option<Name>,
    pub fixity: Fixity,
    pub span: Span,
}

impl Resolver<'_> {
    pub(super) fn shape<'e>(&self, mut links: &'e [Link]) -> Result<Shaped<'e>, Error> {
        self.operand_of(None, &mut links)
    }

    /// Reads what the operator `before` has as its right operand.
    fn operand_of<'e>(&self, before: Option<Operator>, links: &mut &'e [Link]) -> Result<Shaped<'e>, Error> {
        let mut left = match links.split_off_first() {
            Some(Link::Operand(expr)) => Shaped::Operand(expr),
            Some(&Link::Minus(span)) => {
                let minus = Operator { name: None, fixity: MINUS, span };
                if let Some(before) = before.filter(|before| before.fixity.precedence >= MINUS.precedence) {
                    return Err(Error::Unmixable(before, minus));
                }
                Shaped::Negated(span, Box::new(self.operand_of(Some(minus), links)?))
            }
            Some(Link::Operator(_)) | None => unreachable!("the parser puts an operand after each operator"),
        };
        while let [Link::Operator(path), rest @ ..] = links {
            let next = self.operator(*path);
            if let Some(before) = before
                && binds_first(before, next)?
            {
                break;
            }
            *links = rest;
            left = Shaped::Binary(Box::new(left), *path, Box::new(self.operand_of(Some(next), links)?));
        }
        Ok(left)
    }

    /// Checks that the whole of `operand` belongs to the section's operator.
    pub(super) fn check_section(&self, path: Path, operand: &ast::Expr, is_left: bool) -> Result<(), Error> {
        let ast::ExprKind::Chain(links) = &operand.kind else { return Ok(()) };
        let inner = match self.shape(links) {
            Ok(Shaped::Binary(_, inner, _)) => self.operator(inner),
            Ok(Shaped::Negated(span, _)) => Operator { name: None, fixity: MINUS, span },
            Ok(Shaped::Operand(_)) | Err(_) => return Ok(()),
        };
        let outer = self.operator(path);
        let (first, second) = if is_left { (inner, outer) } else { (outer, inner) };
        if binds_first(first, second)? == is_left { Ok(()) } else { Err(Error::Unmixable(first, second)) }
    }

    fn operator(&self, path: Path) -> Operator {
        let fixity = match self.local(path.name) {
            Some(local) if path.qualifier.is_none() => local.fixity,
            _ => self.scope.values.lookup(path, Sort::Value).map_or(DEFAULT, |op| self.global_fixity(op)),
        };
        Operator { name: Some(path.name), fixity, span: path.span }
    }

    pub(super) fn global_fixity(&self, global: Global) -> Fixity {
        self.interfaces.fixities.get(&global).copied().unwrap_or(DEFAULT)
    }
}

/// Whether the operand between the two belongs to the first.
fn binds_first(first: Operator, second: Operator) -> Result<bool, Error> {
    let (a, b) = (first.fixity, second.fixity);
    match (a.associativity, b.associativity) {
        _ if a.precedence != b.precedence => Ok(a.precedence > b.precedence),
        (Associativity::Left, Associativity::Left) => Ok(true),
        (Associativity::Right, Associativity::Right) => Ok(false),
        _ => Err(Error::Unmixable(first, second)),
    }
}
