//! The steps that an expression takes before it gets to the part that gives its value.
//!
//! Whoever needs that value can be moved inside them: `case (let x = e in b) of ...` is
//! `let x = e in case b of ...`, and likewise for a `force` and for a case with one branch.

use crate::ir::core::Expr;
use crate::support::name::Var;

/// Outermost first. Each has a hole where its body was.
#[derive(Default)]
pub(super) struct Frames(Vec<Expr>);

fn body_of(expr: &mut Expr) -> Option<&mut Expr> {
    match expr {
        Expr::Let(_, _, body) | Expr::LetRec(_, body) | Expr::Free(_, body) | Expr::Force(_, _, _, body) => {
            Some(body)
        }
        Expr::Case(case) => match (&mut case.branches[..], &case.default) {
            ([branch], None) => Some(&mut branch.body),
            _ => None,
        },
        _ => None,
    }
}

impl Frames {
    pub fn bind(&mut self, var: Var, value: Expr) {
        self.0.push(Expr::bind(var, value, Expr::Fail));
    }

    /// Takes the frames off an expression whose value is needed at once.
    pub fn peel(&mut self, mut expr: Expr) -> Expr {
        while let Some(body) = body_of(&mut expr).map(Expr::take) {
            self.0.push(std::mem::replace(&mut expr, body));
        }
        expr
    }

    /// Takes the bindings off a lazy expression, if they are all that stands before a value. Making them
    /// earlier evaluates nothing.
    pub fn float(&mut self, expr: Expr) -> Expr {
        let mut inner = &expr;
        while let Expr::Let(_, _, body) | Expr::LetRec(_, body) = inner {
            inner = body;
        }
        if inner.is_value() || matches!(inner, Expr::Var(_)) { self.peel(expr) } else { expr }
    }

    pub fn around(self, body: Expr) -> Expr {
        self.0.into_iter().rfold(body, |body, mut frame| {
            body_of(&mut frame).into_iter().zip([body]).for_each(|(hole, body)| *hole = body);
            frame
        })
    }
}
