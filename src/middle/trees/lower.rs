//! Turns the trees and right-hand sides of each function into one core expression.

use super::decision::{self, Node};
use super::definitional::{self, Tree};
use crate::ir::core::{
    Branch, Case, Counting, Expr, Function, Head, Mode, Origin, Primitive, Program, Site, variables,
};
use crate::ir::rules::{self, Alternative, Catalog};
use crate::support::graph;
use crate::support::name::{Global, Map, OrderedMap, Supply, Var};
use crate::support::source::Span;
use std::rc::Rc;

/// The runtime's predicates that count.
pub const COUNTING_PRIMITIVES: [&str; 3] = ["prim_step", "prim_choosing", "prim_narrowing"];

/// Marks the start of a rule's body, and has that rule for its site. The stage that asks for it replaces it.
pub const RULE_PRIMITIVE: &str = "prim_rule";

/// How deep the tests of one `case` nest in one function. Prolog cannot load a clause of any depth.
const DEPTH_LIMIT: usize = 100;

pub fn to_core(program: &rules::Program, counting: Counting, supply: &mut Supply) -> Program {
    let mut functions = OrderedMap::default();
    for (&name, function) in &program.functions {
        let mut lowerer = Lowerer {
            catalog: &program.catalog,
            counting: if function.origin.is_selector { Counting::default() } else { counting },
            supply,
            name,
            origin: function.origin,
            vars: Map::default(),
            fall_through: Vec::new(),
            shared: Vec::new(),
            is_repeated: false,
            nested: Map::default(),
        };
        let (params, tree) = definitional::build(function, lowerer.supply);
        let body = lowerer.tree(tree, &function.rules);
        functions.insert(name, Rc::new(Function { origin: function.origin, params, body }));
        functions.extend(lowerer.shared);
    }
    Program { functions, catalog: program.catalog.clone(), is_open: false, is_large: false }
}

struct Lowerer<'a> {
    catalog: &'a Catalog,
    counting: Counting,
    supply: &'a mut Supply,
    name: Global,
    origin: Origin,
    /// The core variable for each variable of the rules.
    vars: Map<Var, Var>,
    /// What each enclosing alternative that has guards goes on with.
    fall_through: Vec<Expr>,
    /// A function for each part of a decision tree that several paths lead to.
    shared: Vec<(Global, Rc<Function>)>,
    /// Whether the expression at hand lies in an alternative that is lowered more than once.
    is_repeated: bool,
    /// The call that stands for each guarded `case` in such an alternative, with the variable of the rules for each of
    /// its own.
    nested: Map<*const rules::Expr, (Expr, Map<Var, Var>)>,
}

/// A decision tree while it is lowered.
struct Decision<'r> {
    site: Site,
    alternatives: &'r [Alternative],
    nodes: &'r [(Node, usize)],
    lowered: Map<usize, Expr>,
    /// How many leaves each alternative has.
    leaves: Vec<usize>,
    /// The tests on the way to the node at hand.
    depth: usize,
}

impl Lowerer<'_> {
    fn tree(&mut self, tree: Tree, rules: &[rules::Rule]) -> Expr {
        match tree {
            Tree::Rule(index, bindings) => {
                self.vars.extend(bindings);
                let body = self.expr(&rules[index].body);
                let body = match self.counting.rules {
                    true => self.after_call(RULE_PRIMITIVE, Vec::new(), rules[index].span, body),
                    false => body,
                };
                self.notify(self.counting.steps, "prim_step", Vec::new(), body)
            }
            Tree::Choice(trees) if trees.is_empty() => Expr::Fail,
            Tree::Choice(trees) => {
                let choice = Expr::Choice(trees.into_iter().map(|tree| self.tree(tree, rules)).collect());
                self.notify(self.counting.branch_points, "prim_choosing", Vec::new(), choice)
            }
            Tree::Branch(position, children) => {
                let branch = |(head, fields, tree)| Branch { head, fields, body: self.tree(tree, rules) };
                let branches: Vec<Branch> = children.into_iter().map(branch).collect();
                let may_choose = self.counting.branch_points && branches.len() > 1;
                let case =
                    Case { mode: Mode::Flexible, scrutinee: Expr::Var(position), branches, default: None };
                self.notify(may_choose, "prim_narrowing", vec![Expr::Var(position)], case.into())
            }
        }
    }

    fn notify(&mut self, wanted: bool, predicate: &str, args: Vec<Expr>, then: Expr) -> Expr {
        if wanted { self.after_call(predicate, args, self.origin.span, then) } else { then }
    }

    fn after_call(&mut self, predicate: &str, args: Vec<Expr>, span: Span, then: Expr) -> Expr {
        let site = Site { operation: self.name.name, span };
        let call = Expr::Primitive(Primitive::runtime(predicate), args, site);
        Expr::force(self.supply.var("counted"), Mode::Flexible, call, then)
    }

    /// The body of a guarded alternative may be lowered more than once, so each binder is made anew.
    fn bind(&mut self, var: Var) -> Var {
        let new = self.supply.var(var.name);
        self.vars.insert(var, new);
        new
    }

    fn exprs(&mut self, exprs: &[rules::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &rules::Expr) -> Expr {
        match expr {
            rules::Expr::Var(var) => Expr::Var(self.vars[var]),
            rules::Expr::Literal(literal) => Expr::Literal(literal.clone()),
            rules::Expr::Con(name, args) => Expr::Con(*name, self.exprs(args)),
            rules::Expr::Call(name, args) => Expr::Call(*name, self.exprs(args)),
            rules::Expr::Partial(name, args) => Expr::Partial(*name, self.exprs(args)),
            rules::Expr::Apply(head, args) => Expr::Apply(Box::new(self.expr(head)), self.exprs(args)),
            rules::Expr::Primitive(primitive, args, site) => {
                Expr::Primitive(*primitive, self.exprs(args), *site)
            }
            rules::Expr::Let(bindings, body) => self.bindings(bindings, body),
            rules::Expr::Free(vars, body) => {
                Expr::Free(vars.iter().map(|&var| self.bind(var)).collect(), Box::new(self.expr(body)))
            }
            rules::Expr::Force(var, mode, value, body) => {
                Expr::force(self.bind(*var), *mode, self.expr(value), self.expr(body))
            }
            rules::Expr::If(site, condition, yes, no) => {
                let scrutinee = self.expr(condition);
                let mut branch = |value, body| Branch {
                    head: Head::boolean(value),
                    fields: Vec::new(),
                    body: self.expr(body),
                };
                let mut branches = vec![branch(true, yes), branch(false, no)];
                branches.pop_if(|branch| branch.body == Expr::Fail);
                Case { mode: Mode::Rigid(*site), scrutinee, branches, default: None }.into()
            }
            rules::Expr::Case(.., alternatives)
                if self.is_repeated && alternatives.iter().any(|it| it.body.may_fall_through()) =>
            {
                self.nested_case(expr)
            }
            rules::Expr::Case(site, scrutinee, alternatives) => self.case(*site, scrutinee, alternatives),
            rules::Expr::FallThrough => self.fall_through.last_mut().map_or(Expr::Fail, Expr::take),
            rules::Expr::Fail => Expr::Fail,
        }
    }

    /// Nests the bindings by dependency, so that only those that need each other are recursive.
    fn bindings(&mut self, bindings: &[(Var, rules::Expr)], body: &rules::Expr) -> Expr {
        let index: OrderedMap<Var, usize> =
            bindings.iter().enumerate().map(|(at, it)| (self.bind(it.0), at)).collect();
        let lowered: Vec<(Var, Expr)> =
            index.keys().zip(bindings).map(|(&var, it)| (var, self.expr(&it.1))).collect();
        let needs: Vec<Vec<usize>> = (lowered.iter())
            .map(|(_, value)| value.free_vars().iter().filter_map(|var| index.get(var).copied()).collect())
            .collect();
        let groups = graph::components(lowered.len(), |at| needs[at].iter().copied());
        graph::regroup(lowered, &groups).into_iter().zip(&groups).rfold(
            self.expr(body),
            |body, (mut group, members)| {
                if members.len() > 1 || needs[members[0]].contains(&members[0]) {
                    // In `let x = x` the value needs itself. As a mere alias it would be a free variable.
                    for (var, value) in group.iter_mut().filter(|(_, value)| matches!(value, Expr::Var(_))) {
                        let head = self.supply.var(var.name);
                        *value = Expr::force(head, Mode::Flexible, value.take(), Expr::Var(head));
                    }
                    return Expr::LetRec(group, Box::new(body));
                }
                let (var, value) = group.remove(0);
                Expr::bind(var, value, body)
            },
        )
    }

    /// Lowers it once, since the copies of its own alternatives would multiply with those around it.
    fn nested_case(&mut self, case: &rules::Expr) -> Expr {
        if !self.nested.contains_key(&std::ptr::from_ref(case)) {
            let outer = self.vars.clone();
            let params: Map<Var, Var> = outer.keys().map(|&var| (self.bind(var), var)).collect();
            self.is_repeated = false;
            let body = self.expr(case);
            (self.is_repeated, self.vars) = (true, outer);
            let call = self.share(body);
            self.nested.insert(case, (call, params));
        }
        let (call, params) = &self.nested[&std::ptr::from_ref(case)];
        let mut arguments = call.free_vars().into_iter().map(|it| (it, self.vars[&params[&it]])).collect();
        let mut call = call.clone();
        call.rename(&mut arguments, &mut |binder| binder);
        call
    }

    fn case(&mut self, site: Site, scrutinee: &rules::Expr, alternatives: &[Alternative]) -> Expr {
        let scrutinee = self.expr(scrutinee);
        let subject = if let Expr::Var(var) = scrutinee { var } else { self.supply.var("subject") };
        let nodes = decision::build(subject, alternatives, self.catalog, self.supply);
        let mut leaves = vec![0; alternatives.len()];
        for (node, _) in &nodes {
            if let Node::Leaf { index, .. } = node {
                leaves[*index] += 1;
            }
        }
        let mut decision =
            Decision { site, alternatives, nodes: &nodes, lowered: Map::default(), leaves, depth: 0 };
        let mut body = self.node(nodes.len() - 1, &mut decision);
        let names_subject = |node: &Node| matches!(node, Node::Leaf { bindings, .. } if bindings.iter().any(|it| it.1 == subject));
        match (&mut body, &nodes[nodes.len() - 1].0) {
            _ if matches!(scrutinee, Expr::Var(_)) => body,
            (Expr::Case(case), Node::Switch { .. }) if !nodes.iter().any(|(node, _)| names_subject(node)) => {
                case.scrutinee = scrutinee;
                body
            }
            _ => Expr::bind(subject, scrutinee, body),
        }
    }

    fn node(&mut self, index: usize, decision: &mut Decision) -> Expr {
        if let Some(call) = decision.lowered.get(&index) {
            return call.clone();
        }
        let (node, parents) = &decision.nodes[index];
        let body = match node {
            Node::Fail => return Expr::Fail,
            Node::Leaf { index, bindings, next } => {
                let next = next.map_or(Expr::Fail, |next| self.node(next, decision));
                self.fall_through.push(next);
                self.vars.extend(bindings.iter().copied());
                let was_repeated = self.is_repeated;
                self.is_repeated |= decision.leaves[*index] > 1;
                let body = self.expr(&decision.alternatives[*index].body);
                self.is_repeated = was_repeated;
                self.fall_through.pop();
                body
            }
            Node::Switch { position, branches, default } => {
                decision.depth += 1;
                let branch = |(head, fields, node): &(Head, Vec<Var>, usize)| Branch {
                    head: head.clone(),
                    fields: fields.clone(),
                    body: self.node(*node, decision),
                };
                let branches = branches.iter().map(branch).collect();
                let default = default.map(|node| self.node(node, decision));
                decision.depth -= 1;
                Case { mode: Mode::Rigid(decision.site), scrutinee: Expr::Var(*position), branches, default }
                    .into()
            }
        };
        if *parents == 1 && !(decision.depth + 1).is_multiple_of(DEPTH_LIMIT) {
            return body;
        }
        let call = self.share(body);
        decision.lowered.insert(index, call.clone());
        call
    }

    /// An expression that may be copied, with the same meaning as `body`.
    fn share(&mut self, body: Expr) -> Expr {
        if body.is_within(1) {
            return body;
        }
        let name = Global::new(self.name.module, format!("{}@case{}", self.name.name, self.shared.len() + 1));
        let params: Vec<Var> = body.free_vars().into_iter().collect();
        let call = Expr::Call(name, variables(&params));
        self.shared.push((name, Rc::new(Function { origin: self.origin, params, body })));
        call
    }
}
