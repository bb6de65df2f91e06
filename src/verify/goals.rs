//! Makes goals for a module's functions from their types: small ones first, and some with free variables.
//!
//! A goal is text, which `korma run -e` takes as it is. One that the front end refuses, say for a hidden
//! constructor, is dropped.

use crate::ir::rules::DataType;
use crate::ir::types::{Scheme, Type};
use crate::pipeline::{CheckedGoal, FrontEnd};
use crate::support::name::{Global, Map, OrderedSet, is_tuple, prefix_form};
use fastrand::Rng;

/// One attempt in so many may have free variables.
const FREE_EVERY: usize = 2;

/// A type with no value within this depth, such as a stream, gets `failed` there.
const MOST_DEPTH: usize = 12;

/// At most `count` distinct goals for each function that the main module exports.
pub fn goals_from_types(front_end: &mut FrontEnd, count: usize, seed: u64) -> Vec<(String, CheckedGoal)> {
    let mut goals = Vec::new();
    for (function, scheme) in front_end.exported_functions() {
        let instances = instances(front_end, function, &scheme);
        let mut random = Rng::with_seed(seed);
        let mut texts = OrderedSet::default();
        for (attempt, (head, ty)) in (0..count.saturating_mul(3)).zip(instances.iter().cycle()) {
            let wants_free = attempt % FREE_EVERY == FREE_EVERY - 1;
            let mut maker = Maker { datas: front_end.data_types(), random: &mut random, wants_free, free: 0 };
            let text = maker.goal(head, ty, attempt.div_ceil(2).min(8));
            if !texts.contains(&text)
                && let Ok(goal) = front_end.checked_goal(&text)
            {
                texts.insert(text.clone());
                goals.push((text, goal));
            }
            if texts.len() == count {
                break;
            }
        }
    }
    goals
}

/// The function at one or two types without variables, each as it is written in a goal.
fn instances(front_end: &mut FrontEnd, function: Global, scheme: &Scheme) -> Vec<(String, Type)> {
    let own = |params: usize| {
        let datas = front_end.data_types().iter();
        let mut names: Vec<_> =
            datas.filter(|it| it.0.module == function.module && it.1.params == params).collect();
        names.sort_by_key(|it| it.0);
        names.into_iter().map(|it| Type::Con(*it.0))
    };
    let plain: Vec<Type> = ["Bool", "Int", "Float"].map(Type::prelude).into_iter().chain(own(0)).collect();
    let plain = [plain, vec![Type::list(Type::prelude("Bool"))]].concat();
    let unary: Vec<Type> = ["Maybe", "[]"].map(Type::prelude).into_iter().chain(own(1)).collect();
    let choices = unary.iter().flat_map(|unary| plain.iter().map(move |plain| (plain, unary)));
    let types: OrderedSet<Type> = choices.map(|(plain, unary)| ground(&scheme.body, plain, unary)).collect();
    let name = prefix_form(&function.name);
    if scheme.context.is_empty() {
        return types.into_iter().take(1).map(|ty| (name.clone(), ty)).collect();
    }
    let typed = types.into_iter().map(|ty| (format!("({name} :: {})", written(&ty)), ty));
    typed.filter(|(head, _)| front_end.checked_goal(head).is_ok()).take(2).collect()
}

/// Puts `unary` for each variable that is applied, and `plain` for the others.
fn ground(ty: &Type, plain: &Type, unary: &Type) -> Type {
    let args: Vec<Type> = ty.args().into_iter().map(|arg| ground(arg, plain, unary)).collect();
    match (ty.head(), args.len()) {
        (Type::Con(name), _) => Type::Con(*name).applied(args),
        (_, 0) => plain.clone(),
        (_, 1) => unary.clone().applied(args),
        _ => Type::prelude("Either").applied(args),
    }
}

fn written(ty: &Type) -> String {
    let name = ty.constructor().map(|it| it.name).unwrap_or_default();
    let args: Vec<String> = ty.args().into_iter().map(written).collect();
    match (name.as_str(), &args[..]) {
        ("->", [from, to]) => format!("({from} -> {to})"),
        ("[]", [element]) => format!("[{element}]"),
        _ => construction(&name, &args),
    }
}

fn construction(name: &str, args: &[String]) -> String {
    match args {
        [] => prefix_form(name),
        _ if is_tuple(name) => format!("({})", args.join(", ")),
        _ => format!("({} {})", prefix_form(name), args.join(" ")),
    }
}

struct Maker<'a> {
    datas: &'a Map<Global, DataType>,
    random: &'a mut Rng,
    wants_free: bool,
    /// The number of free variables so far.
    free: usize,
}

impl Maker<'_> {
    fn goal(&mut self, head: &str, ty: &Type, size: usize) -> String {
        let args: String =
            ty.uncurried().0.iter().map(|ty| format!(" {}", self.value(ty, size, 0))).collect();
        let free: Vec<String> = (1..=self.free).map(|number| format!("v{number}")).collect();
        if free.is_empty() {
            format!("{head}{args}")
        } else {
            format!("{head}{args} where {} free", free.join(", "))
        }
    }

    fn value(&mut self, ty: &Type, size: usize, depth: usize) -> String {
        let is_data = !ty.any_leaf(&mut |leaf| leaf.is_prelude("->") || leaf.is_prelude("IO"));
        if self.wants_free && is_data && self.random.usize(..2 + 2 * self.free) == 0 {
            self.free += 1;
            return format!("v{}", self.free);
        }
        let args = ty.args();
        let Some(name) = ty.constructor().filter(|_| depth < MOST_DEPTH) else { return "failed".into() };
        let number = self.random.i64(-(size as i64) / 2..=size as i64);
        let signed = |text: String| if number < 0 { format!("({text})") } else { text };
        let mut inner = |ty, size| self.value(ty, size, depth + 1);
        match &args[..] {
            [] if name.is_prelude("Int") => signed(number.to_string()),
            [] if name.is_prelude("Float") => signed(format!("{:?}", number as f64 * 0.75)),
            [] if name.is_prelude("Char") => {
                format!("{:?}", char::from(b"ab1 Z(c\n+"[self.random.usize(..=size.min(8))]))
            }
            [result] if name.is_prelude("IO") => format!("(return {})", inner(result, size)),
            [from, to] if name.is_prelude("->") => match inner(to, size) {
                _ if from == to && number % 3 == 0 => "(\\x -> x)".into(),
                value if from == to && number % 3 == 1 => format!("(\\x -> x ? {value})"),
                value => format!("(\\_ -> {value})"),
            },
            [element] if name.is_prelude("[]") => {
                let length = self.random.usize(size / 2..=size).min(4);
                let elements: Vec<String> =
                    (0..length).map(|_| self.value(element, size - 1, depth + 1)).collect();
                format!("[{}]", elements.join(", "))
            }
            _ => self.constructed(name, ty, size, depth),
        }
    }

    fn constructed(&mut self, name: Global, ty: &Type, size: usize, depth: usize) -> String {
        let mut choices: Vec<_> =
            self.datas.get(&name).into_iter().flat_map(|data| &data.constructors).collect();
        let weight = |fields: &[Type]| {
            (fields.iter().any(|field| field.any_leaf(&mut |leaf| *leaf == Type::Con(name))), fields.len())
        };
        let least = choices.iter().map(|it| weight(&it.1)).min();
        choices.retain(|it| size > 0 || Some(weight(&it.1)) == least);
        if choices.iter().any(|it| !it.1.is_empty()) && size > 1 && self.random.bool() {
            choices.retain(|it| !it.1.is_empty());
        }
        let Some((constructor, fields)) = self.random.choice(choices) else { return "failed".into() };
        let params: Vec<Type> = ty.args().into_iter().cloned().collect();
        let size = if fields.len() > 1 { size * 2 / 3 } else { size.saturating_sub(1) };
        // A type that branches without end is cut off sooner.
        let depth = depth + if size == 0 { fields.len() } else { 1 };
        let args: Vec<String> =
            fields.iter().map(|field| self.value(&field.instantiate(&params), size, depth)).collect();
        construction(&constructor.name, &args)
    }
}
