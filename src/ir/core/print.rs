//! Prints core in a syntax close to Curry's.

use super::{Case, Expr, Function, Mode, variables};
use crate::ir::literal::Literal;
use crate::support::name::{Global, Map, Name, PRELUDE, UniqueNames, Var, is_operator, is_tuple};
use pretty::RcDoc;

type Doc = RcDoc<'static>;

const WIDTH: usize = 100;

pub fn print_function(name: Global, function: &Function) -> String {
    print_rule(name, &variables(&function.params), Some(&function.body))
}

/// `name patterns = body`. The names of that module and of the Prelude are not qualified.
pub fn print_rule(name: Global, patterns: &[Expr], body: Option<&Expr>) -> String {
    let mut printer = Printer { module: name.module, names: Map::default(), taken: UniqueNames::default() };
    let left = printer.call(name, patterns, Position::Whole);
    let doc = match body {
        Some(body) => printer.equation(left, "=", body),
        None => left,
    };
    doc.pretty(WIDTH).to_string()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Whole,
    Operand,
    Argument,
}

struct Printer {
    module: Name,
    names: Map<Var, String>,
    taken: UniqueNames,
}

fn enclosed(open: &'static str, parts: Vec<Doc>, close: &'static str) -> Doc {
    let parts = Doc::intersperse(parts, Doc::text(",").append(Doc::softline()));
    Doc::text(open).append(parts.nest(1)).append(close).group()
}

fn bracket(doc: Doc, needed: bool) -> Doc {
    if needed { enclosed("(", vec![doc], ")") } else { doc }
}

impl Printer {
    fn var(&mut self, var: Var) -> Doc {
        Doc::text(self.names.entry(var).or_insert_with(|| self.taken.claim(&var.name)).clone())
    }

    fn equation(&mut self, left: Doc, sign: &'static str, right: &Expr) -> Doc {
        let right = Doc::line().append(self.expr(right, Position::Whole));
        left.append(" ").append(sign).append(right.nest(2).group())
    }

    fn expr(&mut self, expr: &Expr, position: Position) -> Doc {
        let doc = match expr {
            Expr::Var(var) => return self.var(*var),
            Expr::Fail => return Doc::text("failed"),
            Expr::Literal(literal) => {
                let text = literal.to_string();
                let is_negative = !matches!(literal, Literal::String(_)) && text.starts_with('-');
                return bracket(Doc::text(text), is_negative && position > Position::Whole);
            }
            Expr::Con(name, args) if is_tuple(&name.name) => {
                return enclosed("(", args.iter().map(|arg| self.expr(arg, Position::Whole)).collect(), ")");
            }
            Expr::Con(name, args) | Expr::Call(name, args) | Expr::Partial(name, args) => {
                return self.call(*name, args, position);
            }
            Expr::Primitive(primitive, args, _) => {
                return self.application(Doc::text(primitive.name()), args, position);
            }
            Expr::Apply(head, args) => {
                let head = Doc::text("apply ").append(self.expr(head, Position::Argument));
                return self.application(head, args, position);
            }
            Expr::Choice(sides) => {
                let sides: Vec<Doc> = sides.iter().map(|side| self.expr(side, Position::Operand)).collect();
                Doc::intersperse(sides, Doc::line().append("? ")).group()
            }
            Expr::Case(case) => self.case(case),
            Expr::Let(var, value, body) => self.scope("let ", [(*var, &**value)], body),
            Expr::LetRec(bindings, body) => {
                self.scope("letrec ", bindings.iter().map(|it| (it.0, &it.1)), body)
            }
            Expr::Force(var, Mode::Flexible, value, body) => self.scope("force ", [(*var, &**value)], body),
            Expr::Force(var, Mode::Rigid(_), value, body) => self.scope("await ", [(*var, &**value)], body),
            Expr::Free(vars, body) => {
                let vars = vars.iter().map(|&var| self.var(var)).collect();
                enclosed("let ", vars, " free in")
                    .append(Doc::hardline())
                    .append(self.expr(body, Position::Whole))
            }
        };
        bracket(doc, position > Position::Whole)
    }

    fn scope<'e>(
        &mut self,
        keyword: &'static str,
        bindings: impl IntoIterator<Item = (Var, &'e Expr)>,
        body: &Expr,
    ) -> Doc {
        let equation = |(var, value)| {
            let var = self.var(var);
            self.equation(var, "=", value)
        };
        let bindings =
            Doc::intersperse(bindings.into_iter().map(equation).collect::<Vec<_>>(), Doc::hardline());
        let head = Doc::text(keyword).append(bindings.nest(keyword.len() as isize)).append(" in");
        head.append(Doc::hardline()).append(self.expr(body, Position::Whole))
    }

    fn case(&mut self, case: &Case) -> Doc {
        let keyword = if case.mode == Mode::Flexible { "fcase " } else { "case " };
        let head =
            Doc::text(keyword).append(self.expr(&case.scrutinee, Position::Whole).nest(4)).append(" of");
        let mut lines = vec![head];
        for branch in &case.branches {
            let pattern = self.expr(&branch.head.with_fields(&branch.fields), Position::Whole);
            lines.push(self.equation(pattern, "->", &branch.body));
        }
        lines.extend(case.default.as_ref().map(|body| self.equation(Doc::text("_"), "->", body)));
        let head = lines.remove(0);
        head.append(Doc::concat(lines.into_iter().map(|line| Doc::hardline().append(line))).nest(2))
    }

    fn call(&mut self, name: Global, args: &[Expr], position: Position) -> Doc {
        let is_near = name.module == self.module || name.module == PRELUDE;
        let text = if is_near { name.name.to_string() } else { name.to_string() };
        let is_symbol = is_operator(&name.name) && !name.name.contains(char::is_alphanumeric);
        match args {
            [left, right] if is_symbol => {
                let (left, right) = (self.expr(left, Position::Operand), self.expr(right, Position::Operand));
                let doc = left.append(" ").append(text).append(Doc::line().append(right).nest(2)).group();
                bracket(doc, position > Position::Whole)
            }
            _ => self.application(bracket(Doc::text(text), is_symbol), args, position),
        }
    }

    fn application(&mut self, head: Doc, args: &[Expr], position: Position) -> Doc {
        let parts: Vec<Doc> =
            args.iter().map(|arg| Doc::line().append(self.expr(arg, Position::Argument))).collect();
        bracket(
            head.append(Doc::concat(parts).nest(2)).group(),
            !args.is_empty() && position == Position::Argument,
        )
    }
}
