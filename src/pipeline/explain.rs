//! Prints what a stage makes of some functions, with the functions that it makes for them.

use super::{Checked, Level, generate};
use crate::backend::Target;
use crate::core;
use crate::diagnostic::near_miss;
use crate::name::Global;
use crate::prolog::{Predicate, print_predicate};
use crate::trees::{self, Counting, Picture};
use crate::uniform::{self, Scheme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Tree,
    Dot,
    Core,
    Uniform(Scheme),
    Flat,
    Prolog,
}

impl Checked {
    /// With no names, it shows the main module's functions and the goal.
    pub fn explain(&mut self, names: &[String], stage: Stage, level: Level) -> Result<String, String> {
        let mut roots: Vec<Global> = names.iter().map(|name| self.find(name)).collect::<Result<_, _>>()?;
        if names.is_empty() {
            roots.extend(
                self.definitions.iter().copied().chain(self.rules.goal.as_ref().map(|goal| goal.function)),
            );
        }
        let mut parts = self.parts(&roots, stage, level);
        parts.retain(|(definition, _)| roots.contains(definition));
        parts.sort_by_key(|(definition, _)| roots.iter().position(|root| root == definition));
        let texts: Vec<String> =
            parts.into_iter().map(|(_, text)| text.trim_end().to_owned() + "\n").collect();
        Ok(if stage == Stage::Dot {
            format!("digraph trees {{\n{}}}\n", texts.concat())
        } else {
            texts.join("\n")
        })
    }

    /// A function of the main module, or any other by its qualified name.
    fn find(&self, name: &str) -> Result<Global, String> {
        let bare = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let definitions = || self.rules.functions.values().map(|function| function.origin.definition);
        let own = definitions().find(|it| it.module == self.module && it.name == bare);
        own.or_else(|| definitions().find(|it| it.to_string() == bare)).ok_or_else(|| {
            let advice = near_miss(bare.into(), self.definitions.iter().map(|definition| definition.name));
            format!("module `{}` defines no function `{name}`{advice}", self.module)
        })
    }

    /// The text of each function at a stage, with the definition that it belongs to.
    fn parts(&mut self, roots: &[Global], stage: Stage, level: Level) -> Vec<(Global, String)> {
        let scheme = match (stage, level) {
            (Stage::Tree, _) => return self.trees(roots, Picture::Text),
            (Stage::Dot, _) => return self.trees(roots, Picture::Dot),
            (Stage::Core, _) => {
                let program = self.core(roots, level, Counting::default());
                return program
                    .functions
                    .iter()
                    .map(|(&name, it)| (it.origin.definition, core::print_function(name, it)))
                    .collect();
            }
            (Stage::Prolog, _) => return self.clauses(roots, level),
            (Stage::Uniform(scheme), _) | (Stage::Flat, Level::Textbook(scheme)) => scheme,
            (Stage::Flat, Level::Tuned) => Scheme::default(),
        };
        let program = self.core(roots, Level::Textbook(scheme), Counting::default());
        let mut program = uniform::from_core(&program, scheme, &mut self.supply);
        if stage == Stage::Flat {
            uniform::flatten(&mut program, &mut self.supply);
        }
        program.iter().map(|(&name, it)| (it.origin.definition, uniform::print_function(name, it))).collect()
    }

    fn trees(&mut self, roots: &[Global], picture: Picture) -> Vec<(Global, String)> {
        let wanted =
            self.rules.functions.iter().filter(|(_, function)| roots.contains(&function.origin.definition));
        wanted
            .map(|(&name, it)| {
                (it.origin.definition, trees::draw(name, it, picture, &self.sources, &mut self.supply))
            })
            .collect()
    }

    fn clauses(&mut self, roots: &[Global], level: Level) -> Vec<(Global, String)> {
        let program = self.core(roots, level, Counting::default());
        let features = program.features();
        let mut target = Target::new(&program.catalog, features, &self.sources, &mut self.supply);
        let code = generate(&program, roots, level, &mut target);
        let thunks =
            code.thunks.into_iter().map(|(definition, clause)| (definition, Predicate::from(vec![clause])));
        code.predicates
            .into_iter()
            .chain(thunks)
            .map(|(definition, it)| (definition, print_predicate(&it)))
            .collect()
    }
}
