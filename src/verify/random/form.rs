//! The notation of the forms that random expressions are made of. What stands between backquotes is
//! filled in, with types in the notation of [`super::types`]:
//!
//! | Hole | Becomes |
//! | --- | --- |
//! | `La x:a` | an expression of type `[a]`, in whose scope `x` has type `a` |
//! | `La v?a` | the same, where `v` is a free variable |
//! | `La x~La` | the same, where `x` is what the expression defines, and so is mostly kept for lazy holes |
//! | `~La` | a lazy hole: the form has a head normal form, or a spine, without it |
//! | `!La` | an expression with its type written out, which settles a class constraint |
//! | `+La` | a larger one |
//! | `?d` | a free variable that is in scope |
//! | `$x` | a new name, the same one throughout the form |
//! | `@La`, `@n` | that type, and a small number |

use super::types::Type;

/// Its weight, its type and its text.
pub(super) type Written = (usize, &'static str, &'static str);

pub(super) struct Form {
    pub weight: usize,
    pub ty: Type,
    pub parts: Vec<Part>,
    /// Whether it brings its own brackets.
    pub is_list: bool,
    #[cfg(test)]
    pub text: &'static str,
}

pub(super) enum Part {
    Text(&'static str),
    Name(&'static str),
    Number,
    Type(Type),
    FreeVariable(Type),
    Hole(Hole),
}

pub(super) struct Hole {
    pub ty: Type,
    pub binders: Vec<(&'static str, Role, Type)>,
    pub is_lazy: bool,
    pub is_annotated: bool,
    pub is_large: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    Free,
    /// A variable within its own definition.
    Recursive,
}

impl Form {
    pub fn parse(&(weight, ty, text): &Written) -> Form {
        let part = |(index, part): (usize, &'static str)| match part.split_at_checked(1) {
            _ if index % 2 == 0 => Part::Text(part),
            Some(("$", name)) => Part::Name(name),
            Some(("@", "n")) => Part::Number,
            Some(("@", ty)) => Part::Type(Type::parse(ty)),
            Some(("?", ty)) => Part::FreeVariable(Type::parse(ty)),
            _ => Part::Hole(Hole::parse(part)),
        };
        let is_list = text.starts_with('[') && text.ends_with(']');
        Form {
            weight,
            ty: Type::parse(ty),
            parts: text.split('`').enumerate().map(part).collect(),
            is_list,
            #[cfg(test)]
            text,
        }
    }

    /// Each with its place among the parts.
    pub fn holes(&self) -> impl Iterator<Item = (usize, &Hole)> {
        let parts = self.parts.iter().enumerate();
        parts.filter_map(|(at, part)| if let Part::Hole(hole) = part { Some((at, hole)) } else { None })
    }

    /// What no expression can be made up for, so that it must be in scope: a free variable or a reference.
    pub fn needs(&self) -> Option<(Role, &Type)> {
        self.parts.iter().find_map(|part| match part {
            Part::FreeVariable(ty) => Some((Role::Free, ty)),
            Part::Hole(hole) if hole.ty.0 == 'V' => Some((Role::Plain, &hole.ty)),
            _ => None,
        })
    }
}

impl Hole {
    fn parse(text: &'static str) -> Hole {
        let rest = text.trim_start_matches(['~', '!', '+']);
        let has = |mark: char| text[..text.len() - rest.len()].contains(mark);
        let mut words = rest.split(' ');
        let ty = Type::parse(words.next().unwrap_or_default());
        let binder = |word: &'static str| {
            let roles = [(':', Role::Plain), ('?', Role::Free), ('~', Role::Recursive)].into_iter();
            let mut found = roles.filter_map(|(mark, role)| Some((word.split_once(mark)?, role)));
            let ((name, ty), role) = found.next().expect("a binder has a mark");
            (name, role, Type::parse(ty))
        };
        let binders = words.map(binder).collect();
        Hole { ty, binders, is_lazy: has('~'), is_annotated: has('!'), is_large: has('+') }
    }
}
