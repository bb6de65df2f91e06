use crate::curry::resolve::tree::{Binding, Body, Expr, ExprKind, Pattern, PatternKind, Ref, Rhs, Rule};
use crate::pipeline::testing::{checked, snapshots};
use crate::support::name::{Map, UniqueNames, Var};

/// Each group of bindings on a line, with every name qualified or numbered and every call in brackets.
fn resolved(source: &str) -> String {
    let mut printer = Printer::default();
    checked(source).main_module().groups.iter().map(|group| printer.group(group) + "\n").collect()
}

#[derive(Default)]
struct Printer(Map<Var, String>, UniqueNames);

impl Printer {
    fn name(&mut self, name: Ref) -> String {
        match name {
            Ref::Global(global) => global.to_string(),
            Ref::Local(var) => self.0.entry(var).or_insert_with(|| self.1.claim(&var.name)).clone(),
        }
    }

    fn group(&mut self, group: &[Binding]) -> String {
        let mut parts = Vec::new();
        for binding in group {
            match binding {
                Binding::Function { name, function, .. } => {
                    parts.extend(function.rules.iter().map(|rule| self.name(*name) + &self.rule(rule)))
                }
                Binding::Pattern { pattern, rhs, .. } => parts.push(self.pattern(pattern) + &self.rhs(rhs)),
                Binding::Free { var, .. } => parts.push(self.name(Ref::Local(*var)) + " free"),
            }
        }
        format!("{{ {} }}", parts.join("; "))
    }

    fn rule(&mut self, rule: &Rule) -> String {
        self.patterns(&rule.patterns) + &self.rhs(&rule.rhs)
    }

    fn rhs(&mut self, Rhs { groups, body }: &Rhs) -> String {
        let Body::Plain(body) = body else { panic!("guards are not shown") };
        let locals: String = groups.iter().map(|group| format!("let {} in ", self.group(group))).collect();
        format!(" = {locals}{}", self.expr(body))
    }

    fn patterns(&mut self, patterns: &[Pattern]) -> String {
        patterns.iter().map(|pattern| format!(" {}", self.pattern(pattern))).collect()
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        match &pattern.kind {
            PatternKind::Wildcard => "_".into(),
            PatternKind::Var(var) => self.name(Ref::Local(*var)),
            PatternKind::Repeated(var) => format!("<again {}>", self.name(Ref::Local(*var))),
            PatternKind::Con(name, args) => format!("({name}{})", self.patterns(args)),
            PatternKind::Call(head, args) => format!("<call {}{}>", self.expr(head), self.patterns(args)),
            _ => panic!("this pattern is not shown"),
        }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Ref(name, _) => self.name(*name),
            ExprKind::Con(name) => name.to_string(),
            ExprKind::Literal(literal, _) => literal.to_string(),
            ExprKind::Omitted => "<omitted>".into(),
            ExprKind::Lambda(rules) => format!("(\\{})", self.rule(&rules[0])),
            ExprKind::Apply(head, args) => {
                let parts: Vec<String> = [&**head].into_iter().chain(args).map(|it| self.expr(it)).collect();
                format!("({})", parts.join(" "))
            }
            _ => panic!("this expression is not shown"),
        }
    }
}

snapshots! {
    resolved;
    operators_get_their_shape: "infixr 5 +++\nx +++ _ = x\nf a b = a +++ b +++ a + b * a",
    inner_names_hide_outer_ones: "f x = g x\n  where g x = \\map -> map x",
    imports_are_followed: "import qualified Data.List as L\nf xs = L.nub (reverse xs)",
    groups_come_in_dependency_order: "f x = even2 x\neven2 x = odd2 x\nodd2 x = even2 (g x)\ng x = x",
    scope_tells_patterns_apart: "f (Just x) (y ++ _) x = y",
    records_become_positional: "data R = R { a :: Bool, b :: Bool }\nf (R { b = x }) = R { b = x }",
}
