use crate::ir::rules::{Expr, Pattern};
use crate::pipeline::testing::{checked, snapshots};
use crate::support::name::{Global, Map, UniqueNames, Var};

/// The rules of the module's functions, apart from its implicit `Data` instances.
pub fn rules(source: &str) -> String {
    let mut front_end = checked(source);
    let mut text = String::new();
    for (name, function) in &front_end.program_with(&[]).rules.functions {
        if name.module == "M" && !["===", "aValue", "Data@"].iter().any(|it| name.name.contains(it)) {
            for rule in &function.rules {
                let mut printer = Printer::default();
                text += &format!(
                    "{}{} = {}\n",
                    name.name,
                    printer.patterns(&rule.patterns),
                    printer.expr(&rule.body)
                );
            }
        }
    }
    text
}

#[derive(Default)]
struct Printer(Map<Var, String>, UniqueNames);

fn applied(head: Global, args: String) -> String {
    if args.is_empty() { head.name.to_string() } else { format!("({}{args})", head.name) }
}

impl Printer {
    fn var(&mut self, var: Var) -> String {
        self.0.entry(var).or_insert_with(|| self.1.claim(&var.name)).clone()
    }

    fn patterns(&mut self, patterns: &[Pattern]) -> String {
        patterns.iter().map(|pattern| format!(" {}", self.pattern(pattern))).collect()
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Wildcard => "_".into(),
            Pattern::Bind(var, inner) if matches!(**inner, Pattern::Wildcard) => self.var(*var),
            Pattern::Bind(var, inner) => format!("{}@{}", self.var(*var), self.pattern(inner)),
            Pattern::Literal(literal) => literal.to_string(),
            Pattern::Con(name, args) => applied(*name, self.patterns(args)),
        }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> String {
        exprs.iter().map(|expr| format!(" {}", self.expr(expr))).collect()
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Var(var) => self.var(*var),
            Expr::Literal(literal) => literal.to_string(),
            Expr::Con(name, args) | Expr::Call(name, args) => applied(*name, self.exprs(args)),
            Expr::Partial(name, args) => format!("<{}{}>", name.name, self.exprs(args)),
            Expr::Apply(function, args) => format!("(apply {}{})", self.expr(function), self.exprs(args)),
            Expr::Primitive(_, args, site) => format!("(#{}{})", site.operation, self.exprs(args)),
            Expr::Let(bindings, body) => {
                let all: Vec<String> = bindings
                    .iter()
                    .map(|(var, it)| format!("{} = {}", self.var(*var), self.expr(it)))
                    .collect();
                format!("(let {} in {})", all.join("; "), self.expr(body))
            }
            Expr::Free(vars, body) => {
                let all: Vec<String> = vars.iter().map(|var| self.var(*var)).collect();
                format!("(let {} free in {})", all.join(", "), self.expr(body))
            }
            Expr::Force(var, _, value, body) => {
                format!("(let! {} = {} in {})", self.var(*var), self.expr(value), self.expr(body))
            }
            Expr::If(_, test, yes, no) => {
                format!("(if {} then {} else {})", self.expr(test), self.expr(yes), self.expr(no))
            }
            Expr::Case(_, subject, alternatives) => {
                let subject = self.expr(subject);
                let all: Vec<String> = alternatives
                    .iter()
                    .map(|it| format!("{} -> {}", self.pattern(&it.pattern), self.expr(&it.body)))
                    .collect();
                format!("(case {subject} of {})", all.join("; "))
            }
            Expr::FallThrough => "<next>".into(),
            Expr::Fail => "failed".into(),
        }
    }
}

snapshots! {
    rules;
    local_functions_are_lifted: "f b xs = map (\\x -> g x) xs\n  where g y = y && b",
    classes_become_dictionaries: "class Size a where\n  size :: a -> Bool\ninstance Size Bool where\n  size b = b\ninstance Size a => Size [a] where\n  size xs = all size xs\nf = size [True]",
    guards_fall_through: "f m = case m of\n  Just b | b -> False\n  _ -> True",
    do_becomes_bind: "f :: IO ()\nf = do\n  line <- getLine\n  putStrLn line",
    comprehensions: "f bs = [not b | b <- bs, b]",
    functional_patterns: "f :: [Bool] -> Bool\nf (_ ++ [x]) = x",
    lazy_patterns: "f p = (b, a)\n  where (a, b) = p",
    newtypes_are_erased: "newtype N = N Bool\nf (N b) = N (not b)",
}
