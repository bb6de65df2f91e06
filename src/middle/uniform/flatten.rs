//! Flattens nested calls, so that a right-hand side reads as a sequence of Prolog goals.
//!
//! ```text
//! rev (x:xs) = app (rev xs) [x]        becomes        rev (x:xs) = let t = rev xs in app t [x]
//! ```
//!
//! A call in an argument gets a `let`. An operand of arithmetic, and a position that an auxiliary
//! function demands, gets a `force`.

use super::Program;
use crate::ir::core::{Expr, Mode, Primitive};
use crate::support::name::{Global, Map, Supply, Var};

pub fn flatten(program: &mut Program, supply: &mut Supply) {
    let auxiliaries = program.iter().filter(|(name, function)| **name == function.table);
    let demands = auxiliaries.map(|(&name, function)| (name, function.callers_demands().to_vec())).collect();
    let mut flattener = Flattener { demands, supply };
    for rule in program.values_mut().flat_map(|function| &mut function.rules) {
        flattener.strict(&mut rule.body);
    }
}

struct Flattener<'a> {
    demands: Map<Global, Vec<(usize, Mode)>>,
    supply: &'a mut Supply,
}

impl Flattener<'_> {
    fn strict(&mut self, expr: &mut Expr) {
        let (mut forced, mut named) = (Vec::new(), Vec::new());
        match expr {
            Expr::Let(_, value, body) => {
                value.for_each_child_mut(|arg| self.name_calls(arg, &mut named));
                self.strict(body);
            }
            Expr::LetRec(bindings, body) => {
                let mut more = Vec::new();
                for (_, value) in bindings.iter_mut() {
                    value.for_each_child_mut(|arg| self.name_calls(arg, &mut more));
                }
                bindings.extend(more);
                self.strict(body);
            }
            Expr::Free(..) | Expr::Force(..) | Expr::Choice(_) => {
                expr.for_each_child_mut(|part| self.strict(part))
            }
            Expr::Primitive(Primitive::Arithmetic(_) | Primitive::Compare(..), operands, site) => {
                forced.extend(
                    operands.iter_mut().filter_map(|operand| self.force(operand, Mode::Rigid(*site))),
                );
            }
            Expr::Call(name, args) => {
                let demands = self.demands.get(name).cloned().unwrap_or_default();
                forced.extend(
                    demands.into_iter().filter_map(|(position, mode)| self.force(&mut args[position], mode)),
                );
                args.iter_mut().for_each(|arg| self.name_calls(arg, &mut named));
            }
            _ => expr.for_each_child_mut(|arg| self.name_calls(arg, &mut named)),
        }
        let body = named.into_iter().rfold(expr.take(), |body, (var, call)| Expr::bind(var, call, body));
        *expr =
            forced.into_iter().rfold(body, |body, (var, mode, value)| Expr::force(var, mode, value, body));
    }

    fn force(&mut self, operand: &mut Expr, mode: Mode) -> Option<(Var, Mode, Expr)> {
        if let Expr::Literal(_) = operand {
            return None;
        }
        let var = self.supply.var("h");
        let mut value = std::mem::replace(operand, Expr::Var(var));
        self.strict(&mut value);
        Some((var, mode, value))
    }

    /// Puts a variable in the place of each call in a lazy expression, the innermost first.
    fn name_calls(&mut self, expr: &mut Expr, named: &mut Vec<(Var, Expr)>) {
        expr.for_each_child_mut(|arg| self.name_calls(arg, named));
        if let Expr::Call(..) = expr {
            let var = self.supply.var("t");
            named.push((var, std::mem::replace(expr, Expr::Var(var))));
        }
    }
}
