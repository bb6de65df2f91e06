//! Finds the properties of the main module, and makes the goal that runs them.

use super::{Finder, FrontEnd};
use crate::curry::property::{self, Candidate, Listed, RUNNER, TypeScope};
use crate::curry::resolve::Scope;
use crate::curry::resolve::tree::{self, Binding, Body, ExprKind, Ref};
use crate::support::name::{Global, Name};
use crate::support::source::Span;

impl FrontEnd {
    /// The properties in the order of the text. Those that can be tested make up the goal.
    pub fn add_properties(&mut self, most_tests: u32, finder: &mut dyn Finder) -> Vec<Listed> {
        let (module, main) = (self.module_name(), self.modules.len().saturating_sub(1));
        let is_property = |name: &Global| property::is_property(&self.env.values[name]);
        let functions =
            self.modules.get(main).filter(|_| !self.has_errors()).into_iter().flat_map(|it| functions(&it.0));
        let mut found: Vec<(Span, Global)> = functions.filter(|it| is_property(&it.1)).collect();
        found.sort();
        if found.is_empty() || !self.load_further(RUNNER, finder) {
            return Vec::new();
        }
        let candidate = |(span, name): (Span, Global)| {
            let file = self.sources.file(span.file);
            let place = format!("{}:{}", file.path, file.line_index(span.start) + 1);
            Candidate { name: name.name, place, function: self.separate_sides(main, name).unwrap_or(name) }
        };
        let candidates: Vec<Candidate> = found.into_iter().map(candidate).collect();
        let Some(scope) = &self.main_scope else { return Vec::new() };
        let is_visible =
            |constructor: Global| constructor.module == module || self.interfaces.is_exported(constructor);
        let types = TypeScope {
            env: &self.env,
            is_visible: &is_visible,
            lookup: &|name| scope.values_named(name).to_vec(),
        };
        let plan = property::plan(candidates, &types, most_tests);
        self.main_scope = Some(Scope::of_aliases(module, plan.aliases));
        self.add_goal(&plan.goal);
        self.diagnostics.retain(|diagnostic| diagnostic.is_error());
        plan.properties
    }

    /// For `name = f <=> g`, defines a function that gives `sides f g` instead, and so shows their type.
    fn separate_sides(&mut self, main: usize, name: Global) -> Option<Global> {
        let bindings = self.modules[main].0.groups.iter_mut().flatten();
        let function = bindings.into_iter().find_map(|binding| match binding {
            Binding::Function { name: own, function, .. } if *own == Ref::Global(name) => Some(function),
            _ => None,
        })?;
        let pair = ExprKind::Ref(Ref::Global(Global::new(RUNNER.into(), "sides")), self.supply.node());
        let operator = std::mem::replace(equivalence_in(function)?, pair);
        // Another definition may use the name. It gets `[] <=> []`, which says that it must not.
        let span = function.span();
        let expr = |kind| tree::Expr { span, kind };
        let operands = [(); 2].map(|()| expr(ExprKind::List(Vec::new()))).into();
        let rhs = expr(ExprKind::Apply(Box::new(expr(operator)), operands)).into();
        let rules =
            std::mem::replace(&mut function.rules, vec![tree::Rule { span, patterns: Vec::new(), rhs }]);
        let sides = Global::new(name.module, Name::from(&format!("{}@sides", name.name)));
        let id = self.supply.node();
        let (group, errors) = self.check_definition(sides, tree::Function { id, rules });
        self.diagnostics.extend(errors);
        self.modules.last_mut()?.0.groups.push(group);
        Some(sides)
    }
}

fn functions(module: &tree::Module) -> impl Iterator<Item = (Span, Global)> {
    module.groups.iter().flatten().filter_map(|binding| match binding {
        Binding::Function { name: Ref::Global(name), function, .. } => Some((function.span(), *name)),
        _ => None,
    })
}

/// The operator, if the function's only rule is `... = f <=> g`.
fn equivalence_in(function: &mut tree::Function) -> Option<&mut ExprKind> {
    let [tree::Rule { rhs: tree::Rhs { body: Body::Plain(body), .. }, .. }] = &mut function.rules[..] else {
        return None;
    };
    let ExprKind::Apply(head, operands) = &mut body.kind else { return None };
    let operator = Ref::Global(Global::new("Test.Prop".into(), "<=>"));
    (operands.len() == 2 && matches!(head.kind, ExprKind::Ref(it, _) if it == operator))
        .then_some(&mut head.kind)
}
