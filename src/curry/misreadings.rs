//! Code that parses, but not as its author has meant: `abs -3`, `add(1, 2)`, a missing `do`.
//!
//! Such code may be right, so it is looked for only where the types do not fit. One message then takes the
//! place of all the type errors on its lines.

use super::resolve::tree::{Binding, Expr, ExprKind, Function, Module, Ref, Signature, Statement, TypeKind};
use super::types::Environment;
use super::warn::walk::{self, Node};
use crate::ir::literal::Literal;
use crate::support::diagnostic::Diagnostic;
use crate::support::name::{Name, Set, is_operator, is_tuple};
use crate::support::source::{File, Span};

const ARITHMETIC: [&str; 5] = ["+", "-", "*", "/", "^"];
const BASIC_TYPES: [&str; 5] = ["Int", "Float", "Char", "Bool", "String"];

pub struct Reader<'a> {
    file: &'a File,
    env: &'a Environment,
    /// Where the statements of the `do` blocks so far start.
    statements: Set<u32>,
    /// The names of the functions so far that have parameters.
    functions: Set<Name>,
    /// Each with the text that it explains the errors of, and a word that one of those must have.
    found: Vec<(Span, &'static str, Diagnostic)>,
}

impl<'a> Reader<'a> {
    pub fn new(file: &'a File, env: &'a Environment) -> Self {
        Reader { file, env, statements: Set::default(), functions: Set::default(), found: Vec::new() }
    }

    /// `written` are the bindings that are not derived.
    pub fn module(mut self, module: &Module, written: &[Vec<Binding>], errors: &mut Vec<Diagnostic>) {
        for binding in written.iter().flatten() {
            if let Binding::Function { signature: Some(signature), function, .. } = binding {
                self.lower_case_type(signature, function, module);
            }
        }
        walk::groups(written, &mut |node| self.visit(node));
        self.explain(errors);
    }

    pub fn goal(mut self, expr: &Expr, errors: &mut Vec<Diagnostic>) {
        walk::expr(expr, &mut |node| self.visit(node));
        self.explain(errors);
    }

    fn explain(self, errors: &mut Vec<Diagnostic>) {
        let mut explained = Vec::new();
        for (region, word, message) in self.found {
            let lines = self.file.line_index(region.start)..=self.file.line_index(region.end);
            let is_explained = |it: &Diagnostic| {
                it.is_error()
                    && it.span.file == region.file
                    && lines.contains(&self.file.line_index(it.span.start))
            };
            let is_inside = |it: &Diagnostic| {
                is_explained(it)
                    && it.span.start < region.end
                    && region.start < it.span.end
                    && [&it.message, &it.label].iter().any(|text| text.contains(word))
            };
            if errors.iter().any(is_inside) {
                errors.retain(|it| !is_explained(it));
                explained.push(message);
            }
        }
        errors.extend(explained);
    }

    fn text(&self, start: u32, end: u32) -> &'a str {
        self.file.text.get(start as usize..end as usize).unwrap_or_default()
    }

    fn quote(&self, expr: &Expr) -> &'a str {
        let text = self.text(expr.span.start, expr.span.end);
        if text.len() > 40 || text.contains('\n') { "…" } else { text }
    }

    /// The name of a global function, its number of parameters, and whether its result is an action.
    fn callee(&self, expr: &Expr) -> Option<(&'static str, usize, bool)> {
        let (ExprKind::Ref(Ref::Global(name), _) | ExprKind::Con(name)) = expr.kind else { return None };
        let (params, result) = self.env.values.get(&name)?.body.uncurried();
        Some((name.name.as_str(), params.len(), result.is_prelude("IO")))
    }

    fn is_function(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Apply(head, args) => self.callee(head).is_some_and(|it| it.1 > args.len()),
            ExprKind::Ref(Ref::Local(var), _) => self.functions.contains(&var.name),
            _ => self.callee(expr).is_some_and(|it| it.1 > 0),
        }
    }

    fn visit(&mut self, node: Node) {
        if let Node::Function(name, function) = node {
            self.functions.extend((function.arity() > 0).then_some(name));
        }
        let Node::Expr(expr) = node else { return };
        match &expr.kind {
            ExprKind::Do(statements, last, _) => {
                self.statements.insert(last.span.start);
                statements.iter().for_each(|statement| self.statement(statement));
            }
            ExprKind::Apply(head, args) => {
                let message = self.operation(head, args).or_else(|| self.application(expr, head, args));
                self.found.extend(message.map(|message| (expr.span, "", message)));
            }
            _ => {}
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let (Statement::Bind { source, .. } | Statement::Expr(source)) = statement else { return };
        self.statements.insert(source.span.start);
        let is_number = match &source.kind {
            ExprKind::Apply(head, _) => self.callee(head).is_some_and(|it| ARITHMETIC.contains(&it.0)),
            kind => matches!(kind, ExprKind::Literal(Literal::Int(_) | Literal::Float(_), _)),
        };
        if let Statement::Bind { pattern, .. } = statement
            && is_number
        {
            let cure =
                format!("let {} = {}", self.text(pattern.span.start, pattern.span.end), self.quote(source));
            let message = Diagnostic::error(source.span, "`<-` runs an action, but this is a plain value");
            self.found.push((source.span, "", message.note(format!("Name a value with `let`: `{cure}`."))));
        }
    }

    fn operation(&self, head: &Expr, args: &[Expr]) -> Option<Diagnostic> {
        let ([left, right], (operator, ..)) = (args, self.callee(head)?) else { return None };
        if operator == ":"
            && [left, right].iter().all(|it| matches!(it.kind, ExprKind::Ref(..)))
            && self.quote(left) == format!("{}s", self.quote(right))
        {
            let cure = format!(
                "To add an element at the end, write `{} ++ [{}]`.",
                self.quote(left),
                self.quote(right)
            );
            return Some(
                Diagnostic::error(head.span, "`:` takes an element on its left, and a list on its right")
                    .note(cure),
            );
        }
        let gaps = [self.text(left.span.end, head.span.start), self.text(head.span.end, right.span.start)];
        if operator == "-" && gaps == [" ", ""] && self.is_function(left) {
            let message = format!("this subtracts from the function `{}`", self.quote(left));
            let cure = format!(
                "A negative argument needs parentheses: `{} (-{})`.",
                self.quote(left),
                self.quote(right)
            );
            return Some(Diagnostic::error(head.span.to(right.span), message).note(cure));
        }
        let ExprKind::Apply(action, given) = &left.kind else { return None };
        let ((name, 1, true), [argument]) = (self.callee(action)?, &given[..]) else { return None };
        (ARITHMETIC.contains(&operator) || operator == "++").then(|| {
            let cure = format!("{name} ({} {operator} {})", self.quote(argument), self.quote(right));
            Diagnostic::error(
                head.span,
                format!("`{name}` is applied before `{operator}`, to `{}` alone", self.quote(argument)),
            )
            .note(format!("Put the whole argument in parentheses: `{cure}`."))
        })
    }

    fn application(&self, whole: &Expr, head: &Expr, args: &[Expr]) -> Option<Diagnostic> {
        if let [Expr { kind: ExprKind::List(elements), span }] = args
            && let [index] = &elements[..]
            && head.span.end == span.start
            && !self.is_function(head)
        {
            let cure = format!("To take an element, write `{} !! {}`.", self.quote(head), self.quote(index));
            return Some(
                Diagnostic::error(whole.span, format!("`{}` is applied to a list", self.quote(head)))
                    .note(cure),
            );
        }
        let (name, takes, is_action) = self.callee(head).filter(|it| !is_operator(it.0))?;
        if let [Expr { kind: ExprKind::Apply(tuple, parts), span }] = args
            && self.callee(tuple).is_some_and(|it| is_tuple(it.0) && parts.len() == takes)
        {
            let is_simple = |text: &str| !text.contains([' ', '-']);
            let parts = parts
                .iter()
                .map(|it| self.quote(it))
                .map(|it| if is_simple(it) { it.into() } else { format!("({it})") });
            let cure =
                format!("Spaces separate arguments: `{name} {}`.", parts.collect::<Vec<String>>().join(" "));
            return Some(
                Diagnostic::error(*span, format!("`{name}` is given one tuple for its {takes} arguments"))
                    .note(cure),
            );
        }
        let (extra, last) = (args.get(takes).filter(|_| is_action)?, args.last()?);
        if self.file.line_index(extra.span.start) == self.file.line_index(head.span.start) {
            let inner = args.get(takes.checked_sub(1)?).filter(|it| self.is_function(it))?;
            let cure = format!("({})", self.text(inner.span.start, last.span.end));
            let message = format!("`{}` and its arguments are all given to `{name}`", self.quote(inner));
            return Some(
                Diagnostic::error(inner.span.to(last.span), message)
                    .note(format!("Put the call in parentheses: `{cure}`.")),
            );
        }
        let message =
            Diagnostic::error(extra.span, format!("this line continues the call of `{name}` above it"))
                .label("so this is read as a further argument");
        Some(message.note(if self.statements.contains(&whole.span.start) {
            "The statements of a `do` block all start in one column. Indent this one as the one above."
        } else {
            "To run one action after another, write `do` before the first."
        }))
    }

    fn lower_case_type(&mut self, signature: &Signature, function: &Function, module: &Module) {
        let mut region = signature.body.span;
        walk::function("".into(), function, &mut |node| {
            if let Node::Expr(expr) = node {
                region = region.to(expr.span).to(function.span());
            }
        });
        let mut first = None;
        signature.body.for_each_leaf(&mut |leaf| {
            let TypeKind::Var(name) = leaf.kind else { return };
            let own = module.datas.iter().map(|it| it.name.name.as_str()).filter(|it| it.len() > 2);
            let mut known = BASIC_TYPES.into_iter().chain(own);
            let meant = known.find(|it| it.to_lowercase() == name.as_str());
            first = first.or(meant.map(|meant| (leaf.span, name, meant)));
        });
        if let Some((span, name, meant)) = first {
            let message =
                Diagnostic::error(span, format!("`{name}` is a type variable, and stands for any type"));
            // A variable may well be named like a type of the module, as in `state`.
            let word = if BASIC_TYPES.contains(&meant) { "" } else { meant };
            self.found.push((
                region,
                word,
                message.note(format!("A type's name starts with a capital: `{meant}`.")),
            ));
        }
    }
}
