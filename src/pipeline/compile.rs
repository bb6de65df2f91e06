//! The one path from rules to clauses, which `build`, `run`, `explain`, `verify` and all others take.

use super::externals::Externals;
use super::program::Program;
use super::{built_in, limits};
use crate::backend::link::{self, External, Settings};
use crate::backend::{Code, Target, add_share_points, optimised, textbook};
use crate::ir::core::{self, Counting};
use crate::ir::prolog::Term;
use crate::ir::rules::Goal;
use crate::middle::facts::Facts;
use crate::middle::optimise::Pass;
use crate::middle::uniform::{self, Scheme};
use crate::middle::{profile, why};
use crate::support::name::{Global, Name, prefix_form};
use crate::support::source::{Sources, Span};

/// The most functions that the roots reach, in a program that gets all of the optimiser.
const LARGE_PROGRAM: usize = 2500;

impl Program<'_> {
    /// Shows the result of each stage to `observe`, which may stop the work with an error of its own. A
    /// `String` is a message about the source.
    pub fn compile<E: From<String>>(
        &mut self,
        request: &Request,
        mut observe: impl FnMut(Artifact) -> Result<(), E>,
    ) -> Result<Compiled<'_>, E> {
        let Request { roots, counting, .. } = *request;
        let whole = self.core(counting);
        let mut core = whole.reached_from(roots);
        (core.is_open, core.is_large) = (request.is_open, core.functions.len() > LARGE_PROGRAM);
        if !request.passes.is_empty() {
            // A pass may call more of the library, and leaves only what is reached.
            core.functions.clone_from(&whole.functions);
        }
        for pass in request.passes {
            core = (pass.run)(&core, roots, self.supply);
            observe(Artifact::AfterPass(pass.name, &core))?;
        }
        if request.reports_failures {
            let is_library = |span: Span| built_in::holds(&self.sources.file(span.file).path);
            why::instrument(&mut core, self.sources, is_library, self.supply);
        }
        let centres = request.is_profiled.then(|| profile::instrument(&mut core, self.supply));
        observe(Artifact::Core(&core))?;
        if request.limits_arity {
            limits::check_arities(&core).map_err(|error| error.render(self.sources))?;
        }
        let mut target = Target::new(&self.rules.catalog, core.features(), self.sources, self.supply);
        let mut code = match request.level {
            Level::Optimised => {
                let facts = Facts::of(&core, roots);
                optimised::generate(&core, roots, &facts, request.checks_facts, &mut target)
            }
            Level::Textbook(scheme) => {
                let mut uniform = uniform::from_core(&core, roots, scheme, target.supply);
                observe(Artifact::Uniform(&uniform))?;
                uniform::flatten(&mut uniform, target.supply);
                observe(Artifact::Flat(&uniform))?;
                textbook::generate(&uniform, &mut target)
            }
        };
        let centre = |(name, span): (&str, Span)| {
            let name = if name.is_empty() { "the goal".into() } else { prefix_form(name) };
            Term::compound("-", [name, self.sources.cite(span)].map(Term::atom))
        };
        code.setup.extend(
            centres.map(|all| Term::compound("start_profile", [Term::list(all.into_iter().map(centre))])),
        );
        code.thunks.extend(target.hole_clause().map(|clause| (Global::prelude(""), clause)));
        if request.is_shared {
            add_share_points(&mut code, target.features.free_variables);
        }
        code.library_modules = self.library_modules.clone();
        Ok(Compiled { code, target, externals: self.externals, sources: self.sources })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Textbook(Scheme),
    Optimised,
}

/// What is compiled, and how. [`Program::request`] makes the one that a command line asks for.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub roots: &'r [Global],
    /// Whether unknown callers may give the roots any arguments.
    pub is_open: bool,
    pub counting: Counting,
    /// Whether threads share the branches of a depth-first search.
    pub is_shared: bool,
    pub passes: &'r [Pass],
    /// It chooses the back end.
    pub level: Level,
    pub reports_failures: bool,
    pub is_profiled: bool,
    /// Whether optimised code asserts the facts that it relies on, and tries all strict code that it has.
    pub checks_facts: bool,
    /// Whether a function that is too wide for Prolog is refused.
    pub limits_arity: bool,
}

/// What a stage has made.
#[derive(Clone, Copy)]
pub enum Artifact<'p> {
    AfterPass(&'static str, &'p core::Program),
    /// The core that goes on to a back end.
    Core(&'p core::Program),
    Uniform(&'p uniform::Program),
    Flat(&'p uniform::Program),
}

/// The observer that looks at nothing.
pub(super) fn unobserved(_: Artifact) -> Result<(), String> {
    Ok(())
}

/// Clauses that are ready to be linked.
pub struct Compiled<'a> {
    pub(super) code: Code,
    pub(super) target: Target<'a>,
    externals: Option<&'a Externals>,
    sources: &'a Sources,
}

impl<'a> Compiled<'a> {
    /// The user's external functions that the code calls. It is an error if one has no definition.
    pub(super) fn externals(&self) -> Result<Vec<External<'a>>, String> {
        self.externals.map_or(Ok(Vec::new()), |all| all.used(&self.target.features, self.sources))
    }

    /// One self-contained Prolog file, for a goal with its text.
    pub fn link(
        mut self,
        module: Name,
        goal: Option<&(Goal, String)>,
        settings: &Settings,
    ) -> Result<String, String> {
        let externals = &self.externals()?;
        let goal = goal.map(|(goal, text)| (goal, text.as_str()));
        link::fit_to_prolog(&mut self.code, self.target.supply);
        Ok(link::link(link::Parts { module, goal, settings, externals, code: self.code }, &mut self.target))
    }
}
