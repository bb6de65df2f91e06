//! What the preprocessor `currypp` does to top-level functions: default rules, `DET` and contracts.
//!
//! The last two put the function's rules inside one that does more:
//!
//! ```text
//! f x = require (f'pre x) (let r = f x in require (f'post x r) r)
//!  where f p = e           -- the rules as written, whose calls of f go to the outer one
//! ```

use super::Resolver;
use super::bindings::Unsorted;
use super::build::Writer;
use super::error::Error;
use super::tree::{Binding, Expr, ExprKind, Function, PatternKind, Ref, Signature, Type, TypeKind};
use crate::support::diagnostic::{Diagnostic, Topic, count};
use crate::support::name::{Global, Map, Name, Var, is_operator};
use crate::support::source::Span;

/// The library's module with what the added code calls.
pub const PREPROCESSOR: &str = "Korma.Preprocessor";

const DEFAULT: &str = "'default";
const PRAGMA: &str = "{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=defaultrules #-}";

/// The functions that say what another must do.
pub struct Contract {
    pub pre: Option<Global>,
    pub post: Option<Global>,
    pub spec: Option<Global>,
    /// What takes the part of a result that is compared with the specification's.
    pub observe: Option<Global>,
}

/// The name of a function's companion. An operator is spelt `op_x` and its codes in hexadecimal.
fn companion(function: Global, suffix: &str) -> Global {
    let name = function.name;
    let codes = || name.chars().map(|c| format!("{:02X}", u32::from(c))).collect::<String>();
    let stem = if is_operator(&name) { format!("op_x{}", codes()) } else { name.to_string() };
    Global::new(function.module, stem + suffix)
}

impl Contract {
    pub fn of(function: Global, is_defined: impl Fn(Global) -> bool) -> Contract {
        let find = |suffix| Some(companion(function, suffix)).filter(|&it| is_defined(it));
        Contract {
            pre: find("'pre"),
            post: find("'post"),
            spec: find("'spec"),
            observe: find("'post'observe"),
        }
    }

    pub fn observed(&self, result: Expr, writer: &mut Writer) -> Expr {
        match self.observe {
            Some(observe) => writer.call_of(Ref::Global(observe), vec![result]),
            None => result,
        }
    }
}

/// The place and the arity of each top-level function.
type Defined = Map<Global, (Span, usize)>;

impl Resolver<'_> {
    pub(super) fn preprocess(&mut self, bindings: &mut Unsorted) {
        let wanted = self.scope.options.preprocessing;
        let mut functions: Vec<_> = (bindings.iter_mut())
            .filter_map(|(binding, mentions)| match binding {
                Binding::Function { name: Ref::Global(name), signature, function }
                    if !function.rules.is_empty() =>
                {
                    Some((*name, &*signature, function, mentions))
                }
                _ => None,
            })
            .collect();
        if !wanted.default_rules && functions.iter().all(|it| !it.0.name.contains('\'')) {
            return;
        }
        let defined: Defined = functions.iter().map(|it| (it.0, (it.2.span(), it.2.arity()))).collect();
        for (name, signature, function, mentions) in &mut functions {
            let (name, signature) = (*name, signature.as_ref());
            mentions.extend(self.add_default(name, function, &defined));
            let mut writer = Writer::new(function.span(), self.supply);
            if wanted.default_rules && signature.is_some_and(|it| is_deterministic(result_type(it).1)) {
                first_value_only(name.name, signature, function, &mut writer);
            }
            let contract = Contract::of(name, |it| defined.contains_key(&it));
            if wanted.contracts && contract.pre.or(contract.post).or(contract.spec).is_some() {
                let checks = Checks { name, signature, contract, encapsulates: wanted.encapsulates };
                checks.add(function, &defined, &mut writer);
            }
            mentions.extend(writer.mentions);
        }
        let orphans = functions.iter().filter(|(name, ..)| {
            wanted.default_rules
                && name.name.ends_with(DEFAULT)
                && defined.keys().all(|&it| companion(it, DEFAULT) != *name)
        });
        for (name, _, function, _) in orphans {
            let message = format!(
                "there is no top-level function `{}` for this default rule",
                &name.name[..name.name.len() - DEFAULT.len()]
            );
            self.errors.push(Error::Preprocessing(Diagnostic::error(function.span(), message).into()));
        }
    }

    /// Gives the function a last rule that calls its default, which is returned.
    fn add_default(&mut self, name: Global, function: &mut Function, defined: &Defined) -> Option<Ref> {
        let default = companion(name, DEFAULT);
        let &(span, arity) = defined.get(&default)?;
        if !self.scope.options.preprocessing.default_rules {
            let warning =
                Diagnostic::warning(span, format!("`{}` is an ordinary function here", default.name))
                    .about(Topic::Ignored)
                    .label(format!("not a default rule of `{}`", name.name))
                    .note(format!("For that, begin the file with `{PRAGMA}`."));
            self.remarks.push(Error::Preprocessing(warning.into()));
            return None;
        }
        if arity != function.arity() {
            let error =
                Diagnostic::error(span, format!("this default rule has {}", count(arity, "argument")))
                    .related(function.span(), format!("`{}` has {}", name.name, function.arity()));
            self.errors.push(Error::Preprocessing(error.into()));
            return None;
        }
        let params = self.supply.vars("x", arity);
        let mut writer = Writer::new(span, self.supply);
        let call = writer.call_on(default, &params);
        function.rules.push(writer.rule_on(&params, call));
        function.has_default = true;
        Some(Ref::Global(default))
    }
}

/// The number of arrows in a signature, and what the last points to.
fn result_type(signature: &Signature) -> (usize, &Type) {
    let (mut arrows, mut ty) = (0, &signature.body);
    while let (Type { kind: TypeKind::Con(name), .. }, args) = ty.spine()
        && name.is_prelude("->")
        && let [_, result] = args[..]
    {
        (arrows, ty) = (arrows + 1, result);
    }
    (arrows, ty)
}

fn is_deterministic(result: &Type) -> bool {
    matches!(result.spine().0.kind, TypeKind::Con(name) if name.is_prelude("DET"))
}

/// Makes the rules those of a local function. `body` is given the call of that.
fn enclose(
    name: Name,
    signature: Option<&Signature>,
    function: &mut Function,
    params: &[Var],
    writer: &mut Writer,
    body: impl FnOnce(&mut Writer, Expr) -> Expr,
) {
    let (local, args) = (Ref::Local(writer.supply.var(name)), writer.vars(params));
    let call = writer.call_of(local, args);
    let body = body(writer, call);
    let outer = writer.function(vec![writer.rule_on(params, body)]);
    let inner = Binding::Function {
        name: local,
        signature: signature.cloned(),
        function: std::mem::replace(function, outer),
    };
    function.rules[0].rhs.groups.push(vec![inner]);
}

fn first_value_only(name: Name, signature: Option<&Signature>, function: &mut Function, writer: &mut Writer) {
    let params = writer.supply.vars("x", signature.map_or(0, |it| result_type(it).0));
    enclose(name, signature, function, &params, writer, |writer, call| {
        let value = writer.call_in(PREPROCESSOR, "firstValue", [call]);
        after_choices(&params, value, writer)
    });
}

/// Evaluates the variables before an encapsulated search, so that their choices stay outside it.
fn after_choices(vars: &[Var], search: Expr, writer: &mut Writer) -> Expr {
    vars.iter().rfold(search, |then, &var| {
        let argument = writer.var(var);
        writer.call_in(PREPROCESSOR, "chosen", [argument, then])
    })
}

struct Checks<'a> {
    name: Global,
    signature: Option<&'a Signature>,
    contract: Contract,
    encapsulates: bool,
}

impl Checks<'_> {
    fn add(&self, function: &mut Function, defined: &Defined, writer: &mut Writer) {
        let Contract { pre, post, spec, .. } = self.contract;
        // Any of them may be written with fewer arguments than it has.
        let takes = |name: Option<Global>| name.map_or(0, |it| defined[&it].1);
        let written =
            [function.arity(), takes(pre), takes(post).saturating_sub(1), takes(spec)].into_iter().max();
        let arity = self.signature.map_or(0, |it| result_type(it).0).max(written.unwrap_or(0));
        let (params, result) = (writer.supply.vars("x", arity), writer.supply.var("result"));
        enclose(self.name.name, self.signature, function, &params, writer, |writer, call| {
            let mut body = writer.var(result);
            if let Some(spec) = spec {
                writer.span = defined[&spec].0;
                let sides = [writer.var(result), writer.call_on(spec, &params)];
                let sides = sides.map(|side| self.contract.observed(side, writer));
                let condition = writer.call_in(
                    PREPROCESSOR,
                    if self.may_lack_equality() { "isAmongAlike" } else { "isAmong" },
                    sides,
                );
                let condition = after_choices(&params, condition, writer);
                body = self.require("specification", condition, &params, Some(result), body, writer);
            }
            if let Some(post) = post {
                writer.span = defined[&post].0;
                let condition = self.condition(post, &[&params[..], &[result]].concat(), writer);
                body = self.require("postcondition", condition, &params, Some(result), body, writer);
            }
            let binding = Binding::Pattern {
                pattern: writer.pattern(PatternKind::Var(result)),
                rhs: call.into(),
                signatures: Vec::new(),
            };
            body = writer.expr(ExprKind::Let(vec![vec![binding]], Box::new(body)));
            if let Some(pre) = pre {
                writer.span = defined[&pre].0;
                let condition = self.condition(pre, &params, writer);
                body = self.require("precondition", condition, &params, None, body, writer);
            }
            body
        });
    }

    fn condition(&self, test: Global, args: &[Var], writer: &mut Writer) -> Expr {
        let call = writer.call_on(test, args);
        if !self.encapsulates {
            return call;
        }
        let search = writer.call_in(PREPROCESSOR, "isNeverFalse", [call]);
        after_choices(args, search, writer)
    }

    fn may_lack_equality(&self) -> bool {
        let mut has_variable = false;
        let mut note = |leaf: &Type| has_variable |= matches!(leaf.kind, TypeKind::Var(_));
        self.signature.inspect(|it| result_type(it).1.for_each_leaf(&mut note));
        has_variable
    }

    fn require(
        &self,
        what: &str,
        condition: Expr,
        params: &[Var],
        result: Option<Var>,
        then: Expr,
        writer: &mut Writer,
    ) -> Expr {
        let [arguments, results] = [params, result.as_slice()].map(|vars| {
            let shown =
                writer.vars(vars).into_iter().map(|it| writer.call_in(PREPROCESSOR, "shown", [it])).collect();
            writer.expr(ExprKind::List(shown))
        });
        let [what, name] =
            [&format!("the {what} of `{}`", self.name), self.name.name.as_str()].map(|it| writer.string(it));
        writer.call_in(PREPROCESSOR, "require", [what, condition, name, arguments, results, then])
    }
}
