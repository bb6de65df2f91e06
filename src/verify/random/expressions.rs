//! Makes a random expression of a given type, from the forms and from what is in scope.

use super::Feature;
use super::form::{Form, Hole, Part, Role};
use super::forms::{FORMS, LEAVES};
use super::types::{Bindings, Type};
use crate::support::name::{Map, Set};
use fastrand::Rng;
use std::rc::Rc;

/// How many forms a program may add to its large holes, in all.
const SPARE_SIZE: usize = 40;

/// A variable, a function, or a recursive call on a smaller argument.
#[derive(Clone)]
pub(super) struct Known {
    /// With a `#` for each argument.
    pub text: String,
    pub params: Vec<Type>,
    pub result: Type,
    pub weight: usize,
    pub role: Role,
    /// How many lazy holes were open where it was bound.
    laziness: usize,
}

impl Known {
    pub fn new(text: String, params: Vec<Type>, result: Type, weight: usize) -> Known {
        Known { text, params, result, weight, role: Role::Plain, laziness: 0 }
    }
}

pub(super) struct Generator {
    pub random: Rng,
    features: Vec<Feature>,
    pub scope: Vec<Known>,
    /// Those that this program may use.
    forms: Rc<[Form]>,
    leaves: Rc<[Form]>,
    names: usize,
    /// The names in scope that some expression holds.
    used: Set<String>,
    /// How many lazy holes are open.
    laziness: usize,
    spare_size: usize,
    /// The text of each form that has been chosen.
    #[cfg(test)]
    pub chosen: Set<&'static str>,
}

/// A form, with its type variables so far, and perhaps a variable for one of its parts.
#[derive(Clone)]
struct Choice<'f> {
    weight: usize,
    form: &'f Form,
    bindings: Bindings,
    given: Option<(usize, String)>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let mut random = Rng::with_seed(seed);
        let features = Feature::draw(&mut random);
        let is_allowed = |needed: &[Feature]| needed.iter().all(|it| features.contains(it));
        let allowed = FORMS.iter().filter(|(needed, _)| is_allowed(needed)).flat_map(|it| it.1);
        // Each program favours some forms, so that rare ones meet each other.
        let favoured =
            |form: Form| Form { weight: form.weight * [1, 1, 1, 1, 2, 8][random.usize(..6)], ..form };
        let forms = allowed.map(Form::parse).map(favoured).collect();
        let leaves = LEAVES.iter().map(Form::parse).collect();
        let (scope, names, used, laziness) = Default::default();
        Generator {
            random,
            features,
            scope,
            forms,
            leaves,
            names,
            used,
            laziness,
            spare_size: SPARE_SIZE,
            #[cfg(test)]
            chosen: Set::default(),
        }
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// A type for a value that the program's features can make.
    pub fn any_type(&mut self, variable: char) -> Type {
        Type::random(variable, &mut self.random, &self.features)
    }

    pub fn instantiate(&mut self, ty: &Type, bindings: &mut Bindings) -> Type {
        ty.instantiate(bindings, &mut self.random, &self.features)
    }

    pub fn declare(&mut self, name: &str, role: Role, ty: Type) {
        let (laziness, weight) = (self.laziness, if role == Role::Recursive { 24 } else { 3 });
        if let ('F', [from, to]) = (ty.0, &ty.1[..]) {
            let applied = Known::new(format!("({name} #)"), vec![from.clone()], to.clone(), weight);
            self.scope.push(Known { role, laziness, ..applied });
        }
        self.scope.push(Known { role, laziness, ..Known::new(name.into(), Vec::new(), ty, weight) });
    }

    fn weighted<T>(&mut self, mut choices: Vec<(usize, T)>) -> Option<T> {
        let mut left = self.random.choice(0..choices.iter().map(|it| it.0).sum::<usize>())?;
        let at = choices.iter().position(|it| left.checked_sub(it.0).map(|rest| left = rest).is_none())?;
        Some(choices.swap_remove(at).1)
    }

    /// One of the names in scope that fit. A value that is needed for its own definition is rarely taken.
    fn pick(&mut self, fits: impl Fn(&Known) -> bool) -> Option<Known> {
        let is_reckless = self.chance(3);
        let is_safe = |it: &Known| it.role != Role::Recursive || it.laziness < self.laziness || is_reckless;
        let has_references = |it: &Known| {
            let is_there = |ty: &Type| self.scope.iter().any(|it| it.params.is_empty() && it.result == *ty);
            it.params.iter().all(|ty| ty.0 != 'V' || is_there(ty))
        };
        let scope = self.scope.iter().enumerate();
        let fitting = scope.filter(|(_, it)| fits(it) && is_safe(it) && has_references(it));
        let at = self.weighted(fitting.map(|(at, it)| (it.weight, at)).collect())?;
        Some(self.scope[at].clone())
    }

    /// An expression that needs no further brackets, of about `size` forms.
    pub fn expression(&mut self, ty: &Type, size: usize) -> String {
        let knot = self.open_knot().filter(|_| self.chance(85));
        let fits = |it: &Known| it.result == *ty && if it.params.is_empty() { size < 3 } else { size > 0 };
        let takes_known = match size {
            0 => ty.0 == 'V' || self.chance(80),
            _ => self.chance(if knot.is_some() { 15 } else { 40 }),
        };
        if takes_known && let Some(known) = self.pick(fits) {
            return self.call(&known, size);
        }
        let forms = if size == 0 { self.leaves.clone() } else { self.forms.clone() };
        let all: Vec<Choice> = forms.iter().filter_map(|form| self.fitted(form, ty)).collect();
        let preferred = match knot {
            Some(knot) if knot.laziness == self.laziness => {
                all.iter().filter(|it| it.form.holes().any(|(_, hole)| hole.is_lazy)).cloned().collect()
            }
            Some(knot) => self.using(&all, &knot),
            // A value that is in scope should be used.
            None => match self.pick(|it| it.params.is_empty()).filter(|_| self.chance(45)) {
                Some(used) => self.using(&all, &used),
                None => Vec::new(),
            },
        };
        let choices = if preferred.is_empty() { all } else { preferred };
        let choices = choices.into_iter().map(|it| (it.weight, it)).collect();
        let choice = self.weighted(choices).expect("every type has a form");
        #[cfg(test)]
        self.chosen.insert(choice.form.text);
        let filled = self.fill(choice, size);
        // Nothing else may say which monad is meant.
        if "SA".contains(ty.0) { format!("({filled} :: {ty})") } else { filled }
    }

    /// A variable whose definition is being made, and has not used it yet. That definition is steered
    /// first to a lazy hole, and there to a form that takes the variable.
    fn open_knot(&self) -> Option<Known> {
        let is_open = |it: &&Known| it.role == Role::Recursive && it.params.is_empty();
        self.scope.iter().filter(is_open).rfind(|it| !self.used.contains(&it.text)).cloned()
    }

    /// The form at this type, if it can have it and the scope holds what it needs.
    fn fitted<'f>(&mut self, form: &'f Form, ty: &Type) -> Option<Choice<'f>> {
        let mut bindings = form.ty.matched(ty, &Bindings::default())?;
        if let Some((role, needed)) = form.needs() {
            let fits = |it: &Known| it.role == role && it.params.is_empty();
            let found = self.pick(|it| fits(it) && needed.matched(&it.result, &bindings).is_some())?;
            bindings = needed.matched(&found.result, &bindings)?;
        }
        Some(Choice { weight: form.weight, form, bindings, given: None })
    }

    /// The choices that can take the variable, with it in a hole. A hole for just its kind of type takes it
    /// apart, and counts for more.
    fn using<'f>(&self, choices: &[Choice<'f>], used: &Known) -> Vec<Choice<'f>> {
        let mut found = Vec::new();
        for choice in choices {
            for (at, hole) in choice.form.holes().filter(|(_, hole)| hole.binders.is_empty()) {
                let weight = choice.weight * if hole.ty.0 == used.result.0 { 4 } else { 1 };
                let given = || Some((at, used.text.clone()));
                let matched = hole.ty.matched(&used.result, &choice.bindings);
                found.extend(matched.map(|bindings| Choice { weight, bindings, given: given(), ..*choice }));
            }
        }
        found
    }

    pub fn call(&mut self, known: &Known, size: usize) -> String {
        self.used.insert(known.text.clone());
        let share = size.saturating_sub(1).div_ceil(known.params.len().max(1));
        let args = known.params.iter().map(|ty| self.expression(ty, share)).chain([String::new()]);
        known.text.split('#').zip(args).map(|(before, arg)| before.to_owned() + &arg).collect()
    }

    fn fill(&mut self, Choice { form, mut bindings, given, .. }: Choice, size: usize) -> String {
        self.used.extend(given.iter().map(|(_, variable)| variable.clone()));
        let mut names: Map<&str, String> = Map::default();
        let (mut text, mut left) = (String::new(), size.saturating_sub(1));
        let mut holes = form.holes().count() - usize::from(given.is_some());
        for (at, part) in form.parts.iter().enumerate() {
            text += &match part {
                Part::Text(text) => (*text).into(),
                Part::Name(name) => names.entry(name).or_insert_with(|| self.fresh(name)).clone(),
                Part::Number => self.random.u8(..5).to_string(),
                Part::Type(ty) => self.instantiate(ty, &mut bindings).to_string(),
                Part::FreeVariable(ty) => {
                    let ty = self.instantiate(ty, &mut bindings);
                    let found = self.pick(|it| it.role == Role::Free && it.result == ty);
                    found.expect("the form was fitted to a variable").text
                }
                Part::Hole(hole) => {
                    let ty = self.instantiate(&hole.ty, &mut bindings);
                    let filled = match given.as_ref().filter(|given| given.0 == at) {
                        Some((_, variable)) => variable.clone(),
                        None => {
                            let share =
                                if holes == 1 { left } else { self.random.usize(..=2 * left / holes) };
                            (left, holes) = (left - share, holes - 1);
                            self.hole(hole, &ty, share, &mut names, &mut bindings)
                        }
                    };
                    if hole.is_annotated { format!("({filled} :: {ty})") } else { filled }
                }
            };
        }
        if form.is_list || text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
    }

    fn hole(
        &mut self,
        hole: &Hole,
        ty: &Type,
        size: usize,
        names: &mut Map<&'static str, String>,
        bindings: &mut Bindings,
    ) -> String {
        let outer = (self.scope.len(), self.laziness);
        for (name, role, ty) in &hole.binders {
            let name = names.entry(name).or_insert_with(|| self.fresh(name)).clone();
            let ty = self.instantiate(ty, bindings);
            self.declare(&name, *role, ty);
        }
        self.laziness += usize::from(hole.is_lazy);
        // What a recursive value is good for shows in the first lazy hole of its definition.
        let unveils = |it: &Known| it.role == Role::Recursive && it.laziness == outer.1;
        let is_large = hole.is_large || hole.is_lazy && self.scope.iter().any(unveils);
        let more = if is_large { self.random.usize(1..=3).min(self.spare_size) } else { 0 };
        self.spare_size -= more;
        let filled = self.expression(ty, size + more);
        self.scope.truncate(outer.0);
        self.laziness = outer.1;
        filled
    }
}
