//! The top-level functions of a random program, and its `main`.

use super::Feature;
use super::expressions::{Generator, Known};
use super::form::Role;
use super::types::{Bindings, Type};

/// The left side of a rule while it is refined: its text, with a `#` for each variable.
#[derive(Clone)]
struct Left {
    text: String,
    /// The type of each variable, and where it stands.
    variables: Vec<(Type, Place)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    First,
    InsideFirst,
    Elsewhere,
}

/// Functional patterns, for the types that they match, with the types of their variables.
const FUNCTIONAL_PATTERNS: [(&str, &str, &[&str]); 6] = [
    ("Ld", "(# ++ [#])", &["Ld", "d"]),
    ("Ld", "(# ++ # : #)", &["Ld", "d", "Ld"]),
    ("Ld", "(# ++ #)", &["Ld", "Ld"]),
    ("N", "(add # #)", &["N", "N"]),
    ("Pdd", "(dup #)", &["d"]),
    ("Pde", "(swap (#, #))", &["e", "d"]),
];

impl Left {
    fn refined(&self, at: usize, pattern: &str, fields: Vec<Type>, is_smaller: bool) -> Left {
        let mut left = self.clone();
        let offset = self.text.match_indices('#').nth(at).map_or(0, |found| found.0);
        left.text.replace_range(offset..=offset, pattern);
        let is_inside = is_smaller && self.variables[at].1 != Place::Elsewhere;
        let place = if is_inside { Place::InsideFirst } else { Place::Elsewhere };
        left.variables.splice(at..=at, fields.into_iter().map(|ty| (ty, place)));
        left
    }
}

impl Generator {
    pub(super) fn definitions(&mut self) -> String {
        let count = self.random.usize(1..=5);
        let mut paragraphs: Vec<String> = (0..count).map(|_| self.function()).collect();
        paragraphs.push(self.main());
        paragraphs.join("\n")
    }

    fn function(&mut self) -> String {
        let name = self.fresh("f");
        let arity = [0, 1, 1, 1, 2, 2, 2, 2, 3, 3][self.random.usize(..10)];
        let mut params: Vec<Type> = (0..arity).map(|_| self.any_type('a')).collect();
        if arity > 0 && self.chance(60) {
            params[0] = Type::parse(["LI", "LI", "N", "I", "T", "LB"][self.random.usize(..6)]);
        }
        let result = match (params.last(), self.random.u8(..10)) {
            (Some(accumulator), 0..3) => accumulator.clone(),
            (_, 3..6) if self.has(Feature::Actions) => Type::parse("AI"),
            _ => self.any_type('a'),
        };
        if result.0 == 'A' && self.has(Feature::References) {
            params.push(Type::parse("VI"));
        }
        let signature: String = params.iter().map(|param| format!("{param} -> ")).collect();
        let own = Known::new(format!("({name}{})", " #".repeat(params.len())), params, result, 5);
        let mut text = format!("{name} :: {signature}{}\n", own.result);
        for left in self.left_sides(&own.params) {
            text += &format!("{name}{}\n", self.rule(&left, &own));
        }
        self.scope.push(own);
        text
    }

    fn left_sides(&mut self, params: &[Type]) -> Vec<Left> {
        let place = |at| if at == 0 { Place::First } else { Place::Elsewhere };
        let variables = params.iter().enumerate().map(|(at, ty)| (ty.clone(), place(at))).collect();
        let whole = Left { text: " #".repeat(params.len()), variables };
        let mut sides = self.split(whole.clone(), 0);
        if self.has(Feature::Choice) && self.chance(25) {
            sides.extend(self.split(whole, 1).into_iter().take(2));
        }
        if self.chance(20) {
            self.random.shuffle(&mut sides);
        }
        sides
    }

    /// Left sides that together cover one, as the leaves of a random definitional tree.
    fn split(&mut self, left: Left, depth: usize) -> Vec<Left> {
        if left.variables.is_empty() || !self.chance([85, 40, 20, 0][depth]) {
            return vec![left];
        }
        let at = if depth == 0 && self.chance(80) { 0 } else { self.random.usize(..left.variables.len()) };
        let ty = &left.variables[at].0;
        if self.has(Feature::FunctionalPatterns) && self.chance(50) {
            let (matched, pattern, fields) =
                FUNCTIONAL_PATTERNS[self.random.usize(..FUNCTIONAL_PATTERNS.len())];
            if let Some(mut bindings) = Type::parse(matched).matched(ty, &Bindings::default()) {
                let fields = fields.iter().map(|it| self.instantiate(&Type::parse(it), &mut bindings));
                return vec![left.refined(at, pattern, fields.collect(), false)];
            }
        }
        let mut constructors = ty.constructors();
        if !ty.literals().is_empty() && self.has(Feature::Failure) && self.chance(40) {
            constructors = ty.literals().iter().map(|&literal| (literal, Vec::new())).collect();
        }
        if constructors.len() > 1 && self.has(Feature::Failure) && self.chance(15) {
            constructors.remove(self.random.usize(..constructors.len()));
        }
        if constructors.is_empty() {
            return vec![left];
        }
        let refine = |(pattern, fields)| self.split(left.refined(at, pattern, fields, true), depth + 1);
        constructors.into_iter().flat_map(refine).collect()
    }

    fn rule(&mut self, left: &Left, own: &Known) -> String {
        let (outer, mut text, mut counter) = (self.scope.len(), left.text.clone(), None);
        let on = |argument: &str| {
            let text = own.text.replacen('#', argument, 1);
            Known::new(text, own.params[1..].into(), own.result.clone(), 20)
        };
        let mut recursions = Vec::new();
        for (ty, place) in &left.variables {
            let name = self.fresh("x");
            text = text.replacen('#', &name, 1);
            self.declare(&name, Role::Plain, ty.clone());
            match place {
                Place::InsideFirst if *ty == own.params[0] => recursions.push(on(&name)),
                Place::First if ty.0 == 'I' => counter = Some(name),
                _ => {}
            }
        }
        if let Some(counter) = counter.filter(|_| self.chance(70)) {
            text += &format!(" | {counter} <= 0 || {counter} > 12 = {}", self.body(&own.result, &[]));
            text += &format!(" | otherwise = {}", self.body(&own.result, &[on(&format!("({counter} - 1)"))]));
        } else {
            if self.chance(20) {
                let guard = self.expression(&Type::parse("B"), 2);
                text += &format!(" | {guard} = {}", self.body(&own.result, &recursions));
            }
            let is_guarded = text.contains(" | ");
            if !(is_guarded && self.has(Feature::Failure) && self.chance(30)) {
                text += if is_guarded { " | otherwise = " } else { " = " };
                text += &self.body(&own.result, &recursions);
            }
        }
        self.scope.truncate(outer);
        text
    }

    /// A right side, which most often makes one of the recursive calls.
    fn body(&mut self, ty: &Type, recursions: &[Known]) -> String {
        let (outer, size) = (self.scope.len(), self.random.usize(..7));
        self.scope.extend_from_slice(recursions);
        let body = match (self.random.choice(recursions), self.random.u8(..10)) {
            (Some(recursion), 0..3) => self.call(recursion, size + 1),
            (Some(recursion), 3..7) => {
                let (name, call) = (self.fresh("r"), self.call(recursion, 2));
                self.scope.truncate(outer);
                self.scope.push(Known::new(name.clone(), Vec::new(), ty.clone(), 30));
                format!("(let {{ {name} = {call} }} in {})", self.expression(ty, size + 1))
            }
            _ => self.expression(ty, size),
        };
        self.scope.truncate(outer);
        body
    }

    /// It calls the last functions, and shows its free variables beside their results.
    fn main(&mut self) -> String {
        let functions: Vec<Known> = self.scope.iter().rev().take(self.random.usize(1..=3)).cloned().collect();
        let mut free = Vec::new();
        while self.has(Feature::Free) && (free.is_empty() || free.len() < 3 && self.chance(35)) {
            let simple = ["B", "B", "B", "N", "I", "I", "MB", "LB"][self.random.usize(..8)];
            let (name, ty) =
                (self.fresh("v"), if self.chance(25) { self.any_type('d') } else { Type::parse(simple) });
            self.declare(&name, Role::Free, ty.clone());
            free.push((name, ty));
        }
        let (before, after) = self.references();
        let mut parts: Vec<String> = functions.iter().map(|function| self.observed(function)).collect();
        parts.extend(free.iter().map(|it| it.0.clone()));
        let mut body = format!("({})", parts.join(", "));
        if self.has(Feature::Actions) {
            let actions = functions.iter().filter(|it| it.result.0 == 'A');
            let actions: String = actions.map(|it| format!("({} >>= print) >> ", self.call(it, 3))).collect();
            let last = self.expression(&Type::parse("AI"), 8);
            body = format!("{before}{actions}({last} >>= print) >> {after}return {body}");
        }
        let declarations = free.iter().map(|(name, ty)| format!("{name} :: {ty}; {name} free"));
        format!("main = let {{ {} }} in {body}\n", declarations.collect::<Vec<_>>().join("; "))
    }

    /// The actions that make the references of `main`, and those that print them at its end.
    fn references(&mut self) -> (String, String) {
        let (mut before, mut after) = (String::new(), String::new());
        if self.has(Feature::References) {
            for ty in [Type::parse("I"), self.any_type('d')] {
                let (name, value) = (self.fresh("r"), self.expression(&ty, 1));
                before += &format!("newIORef ({value} :: {ty}) >>= \\{name} -> ");
                after += &format!("(readIORef {name} >>= print) >> ");
                self.declare(&name, Role::Plain, Type('V', vec![ty]));
            }
        }
        (before, after)
    }

    /// A call, with what it takes to turn its result into data.
    fn observed(&mut self, function: &Known) -> String {
        let size = self.random.usize(..6);
        let (mut text, mut ty) = (self.call(function, size), &function.result);
        while !ty.is_data() {
            (text, ty) = match (ty.0, &ty.1[..]) {
                ('F', [from, to]) => {
                    let args = [(); 2].map(|()| self.expression(from, 1));
                    let applied = format!("(map {text} [{}])", args.join(", "));
                    if to.is_data() { return applied } else { (format!("({text} {})", args[0]), to) }
                }
                ('S', _) => return format!("(runState {text} 1)"),
                ('L', _) => return format!("(map ($ 2) {text})"),
                _ => return "()".into(),
            };
        }
        text
    }
}
