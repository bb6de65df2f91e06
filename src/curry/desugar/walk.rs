//! A walk over the expressions of rules, which may change them.

use crate::ir::rules::Expr;

/// Visits each node after its children.
pub(super) fn walk(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    let children: Vec<&mut Expr> = match expr {
        Expr::Var(_) | Expr::Literal(_) | Expr::FallThrough | Expr::Fail => Vec::new(),
        Expr::Con(_, args) | Expr::Call(_, args) | Expr::Partial(_, args) | Expr::Primitive(_, args, _) => {
            args.iter_mut().collect()
        }
        Expr::Apply(head, args) => std::iter::once(&mut **head).chain(args).collect(),
        Expr::Let(bindings, body) => {
            bindings.iter_mut().map(|binding| &mut binding.1).chain([&mut **body]).collect()
        }
        Expr::Free(_, body) => vec![body],
        Expr::Force(_, _, value, body) => vec![value, body],
        Expr::If(_, condition, yes, no) => vec![condition, yes, no],
        Expr::Case(_, scrutinee, alternatives) => {
            std::iter::once(&mut **scrutinee).chain(alternatives.iter_mut().map(|it| &mut it.body)).collect()
        }
    };
    children.into_iter().for_each(|child| walk(child, visit));
    visit(expr);
}
