//! Makes a random expression of a given type, from the forms and from what is in scope.

use super::Feature;
use super::forms::{FORMS, LEAVES};
use super::types::{Bindings, Type};
use crate::name::Map;
use fastrand::Rng;

/// A variable, a function, or a recursive call on a smaller argument.
#[derive(Clone)]
pub(super) struct Known {
    /// With a `#` for each argument.
    pub text: String,
    pub params: Vec<Type>,
    pub result: Type,
    pub weight: usize,
}

pub(super) struct Generator {
    pub random: Rng,
    features: Vec<Feature>,
    pub scope: Vec<Known>,
    /// The weight, the type and the text of each form that this program may use.
    forms: Vec<(usize, Type, &'static str)>,
    names: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        use Feature::*;
        let mut random = Rng::with_seed(seed);
        let is_logic = random.u8(..100) >= 35;
        let logic = [(Choice, 65), (Free, 45), (Concurrency, 25), (FunctionalPatterns, 20), (Sets, 20)];
        let chances = [(Plain, 100), (Failure, 50), (Actions, 8)]
            .into_iter()
            .chain(logic.into_iter().filter(|_| is_logic));
        let features: Vec<Feature> = chances.filter(|it| random.u8(..100) < it.1).map(|it| it.0).collect();
        let allowed = FORMS.iter().filter(|(feature, _)| features.contains(feature)).flat_map(|it| it.1);
        // Each program favours some forms, so that rare ones meet each other.
        let mut favour = || [1, 1, 1, 1, 2, 8][random.usize(..6)];
        let forms = allowed.map(|&(weight, ty, text)| (weight * favour(), Type::parse(ty), text)).collect();
        Generator { random, features, scope: Vec::new(), forms, names: 0 }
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

    pub fn declare(&mut self, name: &str, ty: Type) {
        if let ('F', [from, to]) = (ty.0, &ty.1[..]) {
            self.scope.push(Known {
                text: format!("({name} #)"),
                params: vec![from.clone()],
                result: to.clone(),
                weight: 3,
            });
        }
        self.scope.push(Known { text: name.into(), params: Vec::new(), result: ty, weight: 3 });
    }

    fn weighted<T>(&mut self, mut choices: Vec<(usize, T)>) -> Option<T> {
        let mut left = self.random.choice(0..choices.iter().map(|it| it.0).sum::<usize>())?;
        let at = choices.iter().position(|it| left.checked_sub(it.0).map(|rest| left = rest).is_none())?;
        Some(choices.swap_remove(at).1)
    }

    /// An expression that needs no further brackets, of about `size` forms.
    pub fn expression(&mut self, ty: &Type, size: usize) -> String {
        let fits = |known: &&Known| known.result == *ty && (size > 0 || known.params.is_empty());
        let known = self.scope.iter().filter(fits).filter(|it| size < 3 || !it.params.is_empty());
        let known = known.map(|it| (it.weight, it.clone())).collect();
        if self.chance(if size == 0 { 80 } else { 40 })
            && let Some(known) = self.weighted(known)
        {
            return self.call(&known, size);
        }
        let is_of = |form: &Type| form.matches(ty, &mut Bindings::default());
        let choices = match size {
            0 => LEAVES
                .iter()
                .map(|&(weight, ty, text)| (weight, (Type::parse(ty), text)))
                .filter(|it| is_of(&it.1.0))
                .collect(),
            _ => self.forms.iter().filter(|it| is_of(&it.1)).map(|it| (it.0, (it.1.clone(), it.2))).collect(),
        };
        let (form, text) = self.weighted(choices).expect("every type has a form");
        let mut bindings = Bindings::default();
        form.matches(ty, &mut bindings);
        // A value that is in scope should be used, so a type that is left open is often one of theirs.
        for variable in ['b', 'd'] {
            let used = self.random.choice(&self.scope).map(|it| it.result.clone()).filter(Type::is_data);
            if let Some(used) = used.filter(|_| self.chance(60)) {
                bindings.entry(variable).or_insert(used);
            }
        }
        let filled = self.fill(text, bindings, size);
        // Nothing else may say which monad is meant.
        if "SA".contains(ty.0) { format!("({filled} :: {ty})") } else { filled }
    }

    pub fn call(&mut self, known: &Known, size: usize) -> String {
        let share = size.saturating_sub(1).div_ceil(known.params.len().max(1));
        let args = known.params.iter().map(|ty| self.expression(ty, share)).chain([String::new()]);
        known.text.split('#').zip(args).map(|(before, arg)| before.to_owned() + &arg).collect()
    }

    /// Fills the holes of a form, as [`super::forms`] describes them.
    pub fn fill(&mut self, form: &str, mut bindings: Bindings, size: usize) -> String {
        let mut names: Map<&str, String> = Map::default();
        let (mut text, mut left) = (String::new(), size.saturating_sub(1));
        let mut holes =
            form.matches('`').count() / 2 - form.matches("`$").count() - form.matches("`@").count();
        for (index, part) in form.split('`').enumerate() {
            let mut ty =
                |this: &mut Self, text| Type::parse(text).instantiate(&mut bindings, &mut this.random);
            match part.split_at_checked(1) {
                _ if index % 2 == 0 => text += part,
                Some(("$", name)) => text += names.entry(name).or_insert_with(|| self.fresh(name)),
                Some(("@", "n")) => text += &self.random.u8(..5).to_string(),
                Some(("@", name)) => text += &ty(self, name).to_string(),
                _ => {
                    let mut words = part.trim_start_matches('!').split(' ');
                    let (own, outer) = (ty(self, words.next().unwrap_or_default()), self.scope.len());
                    for (name, code) in words.filter_map(|word| word.split_once(':')) {
                        let (name, ty) =
                            (names.entry(name).or_insert_with(|| self.fresh(name)).clone(), ty(self, code));
                        self.declare(&name, ty);
                    }
                    let share = if holes == 1 { left } else { self.random.usize(..=2 * left / holes) };
                    (left, holes) = (left - share, holes - 1);
                    let filled = self.expression(&own, share);
                    self.scope.truncate(outer);
                    text += &if part.starts_with('!') { format!("({filled} :: {own})") } else { filled };
                }
            }
        }
        let is_closed =
            text.chars().all(char::is_alphanumeric) || form.starts_with('[') && form.ends_with(']');
        if is_closed { text } else { format!("({text})") }
    }
}
