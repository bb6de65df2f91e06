//! Finds free variables that every use waits for, so that nothing can ever bind them.
//!
//! ```curry
//! f | x + 1 =:= 3 = x + 2  where x free
//! ```
//!
//! A single use of any other kind, such as an argument of a function, might bind the variable.

use super::walk::Node;
use crate::curry::resolve::tree::{Expr, ExprKind, Pattern, PatternKind, Ref};
use crate::curry::types::{Elaboration, Evidence};
use crate::support::diagnostic::{Diagnostic, Topic};
use crate::support::name::{OrderedMap, PRELUDE, Var};
use crate::support::source::Span;

/// The methods that wait for their operands, in the instances for [`RIGID_TYPES`]. `==` is not among
/// them: in a guard it unifies.
const RIGID_METHODS: [&str; 12] = ["+", "-", "*", "/", "div", "mod", "quot", "rem", "<", "<=", ">", ">="];
const RIGID_TYPES: [&str; 3] = ["@Int", "@Float", "@Char"];

pub(super) struct FreeVariables<'a> {
    elaboration: &'a Elaboration,
    variables: OrderedMap<Var, Uses>,
}

#[derive(Default)]
struct Uses {
    /// Absent for a variable that is not declared free.
    declaration: Option<Span>,
    all: usize,
    /// Each use that waits, and what does the waiting.
    waiting: Vec<(Span, String)>,
}

impl<'a> FreeVariables<'a> {
    pub fn new(elaboration: &'a Elaboration) -> Self {
        FreeVariables { elaboration, variables: OrderedMap::default() }
    }

    pub fn visit(&mut self, node: Node) {
        match node {
            Node::Free(var, declaration) => self.uses(var).declaration = Some(declaration),
            Node::Guard(guard) => self.waits("a guard", guard),
            Node::Expr(expr) => self.visit_expr(expr),
            Node::Function(..) | Node::PatternFunction(_) => {}
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ref(Ref::Local(var), _) => self.uses(*var).all += 1,
            ExprKind::If(test, ..) => self.waits("`if`", test),
            ExprKind::Case { flexible: false, scrutinee, alternatives }
                if demands(&alternatives[0].patterns[0]) =>
            {
                self.waits("`case`", scrutinee);
            }
            ExprKind::Apply(head, operands) if operands.len() == 2 => {
                if let Some(method) = self.rigid_method(head) {
                    operands.iter().for_each(|operand| self.waits(&format!("`{method}`"), operand));
                }
            }
            _ => {}
        }
    }

    fn uses(&mut self, var: Var) -> &mut Uses {
        self.variables.entry(var).or_default()
    }

    fn waits(&mut self, waiter: &str, operand: &Expr) {
        if let ExprKind::Ref(Ref::Local(var), _) = operand.kind {
            self.uses(var).waiting.push((operand.span, waiter.to_owned()));
        }
    }

    fn rigid_method(&self, head: &Expr) -> Option<&'static str> {
        let ExprKind::Ref(Ref::Global(method), id) = head.kind else { return None };
        let name = RIGID_METHODS.into_iter().find(|name| method.is_prelude(name))?;
        let Evidence::Instance(instance, _) = self.elaboration.dictionaries.get(&id)?.first()? else {
            return None;
        };
        (instance.module == PRELUDE && RIGID_TYPES.iter().any(|it| instance.name.ends_with(it)))
            .then_some(name)
    }

    pub fn warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.variables.into_iter().filter_map(|(Var { name, .. }, uses)| {
            let declaration = uses.declaration.filter(|_| uses.waiting.len() == uses.all)?;
            let (span, waiter) = uses.waiting.into_iter().min()?;
            let warning =
                Diagnostic::warning(span, format!("nothing can bind `{name}`, so evaluating this suspends"))
                    .about(Topic::Suspension)
                    .label(format!("{waiter} waits for a value"))
                    .related(declaration, "it is free here")
                    .note(format!(
                        "Bind it with `=:=` or a rule's pattern, or try values: `{name} =:= anyOf [...]`."
                    ));
            Some(warning)
        })
    }
}

fn demands(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Con(..) | PatternKind::Literal(..) => true,
        PatternKind::As(_, inner) => demands(inner),
        _ => false,
    }
}
