//! What the loop has loaded: a Curry module with further ones and `let`s, or a rule file.

use super::commands::Command;
use super::declarations::Declarations;
use super::options::Options;
use crate::backend::link::{Audience, Settings};
use crate::curry::resolve::Entity;
use crate::driver::curry_files::{load_in, report};
use crate::driver::flags::{ModuleFlags, checked_method, for_own_run};
use crate::driver::rule_files::{self, is_rule_file};
use crate::driver::search_path::SearchPath;
use crate::driver::stop::{REFUSED, Stop};
use crate::pipeline::{FrontEnd, Manner, Plan, RuleFile, Text, library_modules};
use crate::rule_file::strategies::Strategy;
use crate::support::diagnostic::near_miss;
use crate::support::name::{PRELUDE, is_operator};
use std::path::{Path, PathBuf};

/// The name of the empty module that goals belong to when no file is loaded.
const NO_MODULE: &str = "Interactive";

#[derive(Clone, Default)]
pub(super) struct Source {
    pub file: Option<PathBuf>,
    added: Vec<String>,
}

pub(super) struct Program {
    pub source: Source,
    content: Content,
}

enum Content {
    Curry(Box<FrontEnd>, Declarations),
    Rules(Box<RuleFile>),
}

pub(super) struct Built {
    pub text: String,
    pub is_action: bool,
}

fn is_module_name(text: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(char::is_uppercase) && part.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
    };
    text.split('.').all(is_part)
}

impl Source {
    /// A file, a file without its extension, or a module by its name.
    pub fn named(name: &Path, flags: &ModuleFlags) -> Source {
        let module = name.to_str().filter(|it| is_module_name(it));
        let stems = [Some(name.to_owned()), module.map(|it| it.split('.').collect())].into_iter().flatten();
        let folders = || [Path::new("")].into_iter().chain(flags.include.iter().map(PathBuf::as_path));
        let spellings = stems.flat_map(|stem| folders().map(move |folder| folder.join(&stem)));
        let mut files =
            spellings.flat_map(|stem| ["", "curry", "lcurry", "flp"].map(|it| stem.with_added_extension(it)));
        // The library's own may have to take the place of one that is found elsewhere.
        let own = module.filter(|it| !library_modules().contains(&(*it).into()));
        let on_search_path = || SearchPath::new(Path::new(NO_MODULE), &[]).file_of(own?);
        match (files.find(|file| file.is_file()).or_else(on_search_path), module) {
            (None, Some(module)) => {
                let mut source = Source::default();
                source.add(&[module.into()]);
                source
            }
            (file, _) => Source { file: Some(file.unwrap_or(name.into())), added: Vec::new() },
        }
    }

    pub fn add(&mut self, modules: &[String]) {
        for module in modules {
            if module != PRELUDE && !self.added.contains(module) {
                self.added.push(module.clone());
            }
        }
    }

    /// Makes it independent of the current folder.
    pub fn anchor(&mut self) {
        self.file = self.file.take().map(|file| std::path::absolute(&file).unwrap_or(file));
    }

    fn finder(&self, flags: &ModuleFlags) -> SearchPath {
        SearchPath::new(self.file.as_deref().unwrap_or(Path::new(NO_MODULE)), &flags.include)
    }

    /// Says the messages.
    fn front_end(&self, flags: &ModuleFlags) -> Result<Box<FrontEnd>, Stop> {
        let (mut finder, manner) = (self.finder(flags), Manner { is_inspected: true, ..flags.manner() });
        let mut front_end = match &self.file {
            Some(file) => load_in(file, manner, &mut finder)?,
            None => FrontEnd::load(
                Text { path: NO_MODULE.into(), text: String::new(), is_literate: false },
                NO_MODULE,
                manner,
                &mut finder,
            ),
        };
        self.added.iter().for_each(|module| front_end.add_module(module, &mut finder));
        report(&front_end)?;
        Ok(Box::new(front_end))
    }
}

impl Program {
    pub fn load(source: &Source, flags: &ModuleFlags) -> Result<Program, Stop> {
        let content = match &source.file {
            Some(file) if is_rule_file(file) => Content::Rules(Box::new(rule_files::load(file)?)),
            _ => Content::Curry(source.front_end(flags)?, Declarations::default()),
        };
        Ok(Program { source: source.clone(), content })
    }

    /// The front end, with no goal and no messages, and what has been declared.
    fn curry(&mut self, what: &str) -> Result<(&mut FrontEnd, &mut Declarations), Stop> {
        let Content::Curry(front_end, declarations) = &mut self.content else {
            return Err(Stop::usage(format!("{what} is for Curry, but a rule file is loaded")));
        };
        front_end.reset_goal();
        Ok((front_end, declarations))
    }

    /// Loads all again, so that a module that has been mended is read anew. The declarations stay.
    pub fn add(&mut self, modules: &[String], flags: &ModuleFlags) -> Result<(), Stop> {
        if let Some(odd) = modules.iter().find(|it| !is_module_name(it)) {
            return Err(Stop::usage(format!("`{odd}` is not the name of a module, such as Data.List")));
        }
        let mut source = self.source.clone();
        source.add(modules);
        let (front_end, declarations) = self.curry(":add")?;
        *front_end = *source.front_end(flags)?;
        declarations.replay(front_end, &mut source.finder(flags));
        self.source = source;
        Ok(())
    }

    /// Of the loaded module or rule file.
    pub fn name_and_file(&self) -> Option<(String, PathBuf)> {
        let file = self.source.file.clone()?;
        let name = match &self.content {
            Content::Curry(front_end, _) => front_end.module_name().to_string(),
            Content::Rules(_) => file.file_stem()?.to_string_lossy().into_owned(),
        };
        Some((name, file))
    }

    pub fn default_strategy(&self) -> Strategy {
        match &self.content {
            Content::Curry(..) => Strategy::Needed,
            Content::Rules(file) => Strategy::default_for(&file.system),
        }
    }

    pub fn prompt(&self) -> String {
        let main = self.name_and_file().map(|(name, _)| name);
        let names: Vec<String> = main.into_iter().chain(self.source.added.iter().cloned()).collect();
        if names.is_empty() { "Prelude> ".into() } else { names.join(" ") + "> " }
    }

    /// The names to complete.
    pub fn names(&self) -> Vec<String> {
        match &self.content {
            Content::Curry(front_end, declarations) => {
                let lets = declarations.lets();
                let defined = lets.iter().filter_map(|line| line.split_whitespace().nth(1)).map(String::from);
                front_end.names_in_scope().into_iter().chain(defined).collect()
            }
            Content::Rules(file) => file.system.functions.keys().map(|it| it.name.to_string()).collect(),
        }
    }

    /// Returns whether the line has been a definition, and no goal.
    pub fn define(&mut self, line: &str, flags: &ModuleFlags) -> Result<bool, Stop> {
        let mut finder = self.source.finder(flags);
        let Ok((front_end, declarations)) = self.curry("") else { return Ok(false) };
        declarations.add(line, front_end, &mut finder)
    }

    pub fn remember(&mut self, goal: &str, flags: &ModuleFlags) {
        let mut finder = self.source.finder(flags);
        if let Ok((front_end, declarations)) = self.curry("") {
            declarations.remember(goal, front_end, &mut finder);
        }
    }

    /// For `:info`, `:doc` and `:source`, about all that has this name.
    pub fn describe(&mut self, command: Command, name: &str) -> Result<String, Stop> {
        let (front_end, _) = self.curry("this command")?;
        let operator =
            name.strip_prefix('(').and_then(|it| it.strip_suffix(')')).filter(|it| is_operator(it));
        let (bare, visible) = (operator.unwrap_or(name), front_end.visible());
        let named: Vec<Entity> = visible.iter().filter(|it| it.0 == bare).map(|it| it.1).collect();
        if named.is_empty() {
            let advice = near_miss(bare.into(), visible.iter().map(|it| it.0.as_str().into()));
            return Err(Stop::new(REFUSED, format!("`{bare}` is not in scope{advice}")));
        }
        let index = front_end.index();
        let describe = |&entity: &Entity| {
            let declaration = front_end.declaration(entity).unwrap_or_default();
            let place =
                index.definition(entity).map(|it| format!("-- defined at {}", front_end.sources().cite(it)));
            let lines = match command {
                Command::Source => return index.source(entity),
                Command::Doc => match index.documentation(entity) {
                    text if text.is_empty() => vec![declaration, "-- no comment stands above it".into()],
                    text => {
                        [declaration].into_iter().chain(text.lines().map(|it| format!("-- {it}"))).collect()
                    }
                },
                _ => [declaration].into_iter().chain(front_end.details(entity)).chain(place).collect(),
            };
            lines.join("\n") + "\n"
        };
        let mut texts: Vec<String> = named.iter().map(describe).collect();
        texts.dedup();
        Ok(texts.concat())
    }

    pub fn type_of(&mut self, expr: &str) -> Result<String, Stop> {
        let (front_end, declarations) = self.curry(":type")?;
        let scheme = front_end.type_of(expr, &declarations.lets());
        report(front_end)?;
        scheme.map(|it| it.to_string()).ok_or(Stop::silent(REFUSED))
    }

    /// With no name, it is the loaded file, or else the last module that was added.
    pub fn browse(&mut self, module: &str, flags: &ModuleFlags) -> Result<String, Stop> {
        let last = self.source.added.last().map_or(PRELUDE, String::as_str);
        let module = match (&self.content, &self.source.file) {
            _ if !module.is_empty() => module.into(),
            (Content::Rules(file), _) => {
                return Ok(file.system.functions.keys().map(|it| format!("{it}\n")).collect());
            }
            (Content::Curry(front_end, _), Some(_)) => front_end.module_name(),
            (Content::Curry(..), None) => last.into(),
        };
        if let Some(text) = self.curry(":browse MODULE")?.0.browse(module) {
            return Ok(text);
        }
        let other = Source { added: vec![module.to_string()], ..self.source.clone() };
        Ok(other.front_end(flags)?.browse(module).unwrap_or_default())
    }

    pub fn main_goal(&self) -> Result<&'static str, Stop> {
        let goal = match &self.content {
            Content::Curry(..) => Some("main"),
            Content::Rules(file) => file.main_goal(),
        };
        goal.ok_or_else(|| Stop::usage("the rule file has no `main`"))
    }

    pub fn build(&mut self, goal: &str, options: &Options, is_run: bool) -> Result<Built, Stop> {
        let (level, is_rule_file) = (options.level(), matches!(self.content, Content::Rules(_)));
        let settings = for_own_run(
            options.search_settings(),
            is_rule_file,
            "Use `:set +why` to see the calls that led here.",
        )?;
        let settings = Settings { advice: settings.advice.filter(|_| is_run), ..settings };
        if let Content::Rules(file) = &mut self.content {
            let default = Strategy::default_for(&file.system);
            let method = checked_method(options.method(default))?;
            rule_files::admit(file, method.strategy)?;
            let parsed = rule_files::parse_goal(file, goal.strip_suffix('.').unwrap_or(goal))?;
            let text = file.build(Some(&parsed), &Plan { method, level, settings, audience: Audience::User });
            return Ok(Built { text, is_action: false });
        }
        let (front_end, declarations) = self.curry("a goal")?;
        front_end.add_goal_within(goal, &declarations.lets());
        report(front_end)?;
        let mut program = front_end.program().ok_or(Stop::silent(REFUSED))?;
        let is_action = program.is_action();
        let settings = Settings { asks: settings.asks && !is_action, ..settings };
        Ok(Built { text: program.build(level, &settings).map_err(Stop::refuse)?, is_action })
    }
}
