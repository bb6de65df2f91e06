//! What `:set` changes.

use super::commands::by_prefix;
use crate::backend::link::{Search, Settings};
use crate::driver::flags::{ModuleFlags, seconds};
use crate::middle::uniform::Scheme;
use crate::pipeline::Level;
use crate::rule_file::strategies::{Method, Strategy};

#[derive(Clone)]
pub(super) struct Options {
    pub settings: Settings,
    /// Its strategy counts only once `:set` has named one.
    method: Method,
    names_strategy: bool,
    pub modules: ModuleFlags,
    pub args: Vec<String>,
    pub shows_time: bool,
    first_only: bool,
    optimises: bool,
}

/// An option that `+name` turns on and `-name` off.
pub(super) struct Switch(pub &'static str, fn(&mut Options) -> &mut bool, &'static str);

pub(super) const SWITCHES: [Switch; 8] = [
    Switch("interactive", |it| &mut it.settings.asks, "ask before each further answer"),
    Switch("first", |it| &mut it.first_only, "stop after the first answer"),
    Switch("time", |it| &mut it.shows_time, "show how long a goal has run"),
    Switch("why", |it| &mut it.settings.reports_failures, "show what has failed when a goal has no value"),
    Switch("distinct", |it| &mut it.settings.distinct, "drop variants of earlier answers"),
    Switch("optimise", |it| &mut it.optimises, "off is -O0"),
    Switch("refine", |it| &mut it.method.refine, "as --refine, for rule files"),
    Switch("dynamic-cut", |it| &mut it.method.dynamic_cut, "as --dynamic-cut, for rule files"),
];

/// The options that take the rest of the line.
pub(super) const VALUED: [(&str, &str); 7] = [
    ("path", "further folders of modules, separated by `:`"),
    ("args", "the program's arguments"),
    ("search", "dfs, bfs or iddfs"),
    ("max", "the number of answers"),
    ("steps", "the number of rule applications"),
    ("timeout", "seconds"),
    ("strategy", "for rule files"),
];

/// PAKCS's options for what it prints and how it compiles. Scripts may set them, to no effect.
const PAKCS_SWITCHES: [&str; 13] = [
    "v0", "v1", "v2", "v3", "v4", "verbose", "warn", "echo", "compact", "consfail", "show", "bindings",
    "allfails",
];
const PAKCS_VALUED: [&str; 2] = ["parser", "printdepth"];

const SEARCHES: [(&str, Search); 3] =
    [("dfs", Search::DepthFirst), ("bfs", Search::BreadthFirst), ("iddfs", Search::IterativeDeepening)];

impl Options {
    pub fn new(modules: ModuleFlags) -> Options {
        let method = Method { strategy: Strategy::Needed, refine: false, dynamic_cut: false };
        let (settings, args, shows_time, first_only) = Default::default();
        Options {
            settings,
            method,
            names_strategy: false,
            modules,
            args,
            shows_time,
            first_only,
            optimises: true,
        }
    }

    pub fn level(&self) -> Level {
        if self.optimises { Level::Optimised } else { Level::Textbook(Scheme::default()) }
    }

    pub fn method(&self, default: Strategy) -> Method {
        Method { strategy: if self.names_strategy { self.method.strategy } else { default }, ..self.method }
    }

    /// What `:set` shows.
    pub fn listing(&self, default: Strategy) -> String {
        Options { method: self.method(default), ..self.clone() }.to_string()
    }

    pub fn search_settings(&self) -> Settings {
        Settings { max_answers: self.first_only.then_some(1).or(self.settings.max_answers), ..self.settings }
    }

    /// Any number of switches, and then at most one option with its value. An error changes nothing.
    pub fn set(&mut self, words: &[String]) -> Result<(), String> {
        let (mut changed, advice) = (self.clone(), |reason| reason + "; :set lists the options");
        for (at, word) in words.iter().enumerate() {
            if PAKCS_VALUED.contains(&word.as_str()) {
                break;
            }
            if PAKCS_SWITCHES.contains(&word.trim_start_matches(['+', '-'])) {
                continue;
            }
            let Some(name) = word.strip_prefix(['+', '-']) else {
                let (name, _) = by_prefix(word, &VALUED, |it| it.0, "").map_err(advice)?;
                changed.assign(name, &words[at + 1..])?;
                break;
            };
            let Switch(_, field, _) = by_prefix(name, &SWITCHES, |it| it.0, &word[..1]).map_err(advice)?;
            *field(&mut changed) = word.starts_with('+');
        }
        *self = changed;
        Ok(())
    }

    fn assign(&mut self, name: &str, words: &[String]) -> Result<(), String> {
        let value = words.join(" ");
        let limit = Some(value.as_str()).filter(|it| !matches!(*it, "" | "none"));
        let count = |least: u64| {
            let parse = |text: &str| text.parse().ok().filter(|it| (least..=i64::MAX as u64).contains(it));
            limit
                .map(|text| parse(text).ok_or(format!("expected a whole number from {least} on, or `none`")))
                .transpose()
        };
        match name {
            "path" => {
                self.modules.include =
                    std::env::split_paths(&value).filter(|it| !it.as_os_str().is_empty()).collect()
            }
            "args" => self.args = words.into(),
            "search" => self.settings.search = choice(&value, &SEARCHES)?,
            "max" => self.settings.max_answers = count(1)?,
            "steps" => self.settings.steps = count(0)?,
            "timeout" => self.settings.seconds = limit.map(seconds).transpose()?,
            _ => {
                self.method.strategy = choice(&value, &Strategy::ALL.map(|it| (it.name(), it)))?;
                self.names_strategy = true;
            }
        }
        Ok(())
    }

    fn value(&self, name: &str) -> String {
        let limit = |value: Option<String>| value.unwrap_or("none".into());
        match name {
            "path" => {
                std::env::join_paths(&self.modules.include).unwrap_or_default().to_string_lossy().into_owned()
            }
            "args" => shlex::try_join(self.args.iter().map(String::as_str)).unwrap_or_default(),
            "search" => SEARCHES.iter().filter(|it| it.1 == self.settings.search).map(|it| it.0).collect(),
            "max" => limit(self.settings.max_answers.map(|it| it.to_string())),
            "steps" => limit(self.settings.steps.map(|it| it.to_string())),
            "timeout" => limit(self.settings.seconds.map(|it| it.to_string())),
            _ => self.method.strategy.name().into(),
        }
    }
}

fn choice<T: Copy>(value: &str, table: &[(&str, T)]) -> Result<T, String> {
    let names: Vec<String> = table.iter().map(|it| it.0.into()).collect();
    let found = table.iter().find(|it| it.0 == value).map(|it| it.1);
    found.ok_or_else(|| format!("expected {}", crate::support::diagnostic::alternatives(&names)))
}

impl std::fmt::Display for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        for Switch(name, field, purpose) in &SWITCHES {
            writeln!(f, "{}{name:<20} {purpose}", if *field(&mut self.clone()) { '+' } else { '-' })?;
        }
        VALUED.iter().try_for_each(|(name, purpose)| {
            writeln!(f, "{:<21} {purpose}", format!("{name} {}", self.value(name)))
        })
    }
}
