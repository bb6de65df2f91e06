//! Holds the first letter of each declared name against the module's case mode.

use super::Resolver;
use super::error::Error;
use crate::curry::syntax::ast::{CaseMode, Ident};
use crate::support::diagnostic::nearest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    TypeVariable,
    Function,
    Constructor,
    Type,
}

impl Resolver<'_> {
    pub(super) fn check_case(&mut self, ident: Ident, role: Role) {
        let is_variable = matches!(role, Role::Variable | Role::TypeVariable);
        let wants_capital = match self.scope.options.case_mode {
            CaseMode::Free => return,
            CaseMode::Curry | CaseMode::Haskell => matches!(role, Role::Constructor | Role::Type),
            CaseMode::Prolog => is_variable,
            CaseMode::Goedel => !is_variable,
        };
        let breaks = |first: char| if wants_capital { first.is_lowercase() } else { first.is_uppercase() };
        if !ident.name.starts_with(breaks) {
            return;
        }
        // A variable in capitals is most often a misspelt type or constructor.
        let near = match role {
            _ if !self.wants_suggestions() => Vec::new(),
            Role::TypeVariable => nearest(ident.name, self.scope.types.entries().map(|(_, ty)| ty.name)),
            Role::Variable => {
                let values = self.scope.values.entries().map(|(_, value)| value);
                let constructors = values.filter(|value| self.interfaces.constructors.contains_key(value));
                nearest(ident.name, constructors.map(|constructor| constructor.name))
            }
            Role::Function | Role::Constructor | Role::Type => Vec::new(),
        };
        self.errors.push(Error::LetterCase { ident, role, wants_capital, near });
    }
}
