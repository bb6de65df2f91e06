//! Follows the events of one property, as `Test.Prop.Runner` tells them, and words its verdict.

use super::Listed;
use crate::support::diagnostic::count;
use crate::support::name::OrderedMap;

/// The byte that ends each event.
pub const END_OF_EVENT: u8 = 0x1d;

/// How much of a property's output is kept, from its end.
const MOST_OUTPUT: usize = 4000;
const MOST_TAGS: usize = 20;

#[derive(Default)]
pub struct Progress {
    pub has_started: bool,
    passed: usize,
    discarded: usize,
    arguments: Vec<String>,
    tags: OrderedMap<String, usize>,
    output: String,
}

pub enum Verdict {
    /// With whether no test is left.
    Passed(bool),
    Falsified(Vec<String>),
    /// All tests were discarded.
    Untested,
    /// The process has ended. Its last output says why.
    Crashed,
    /// The time limit, of which one test has taken most.
    Stuck(f64),
    /// The same, where the tests have shared it.
    OutOfTime(f64),
}

#[derive(Default)]
pub struct Totals {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Progress {
    /// Takes in output that ends with at most one event.
    pub fn follow(&mut self, chunk: &str) -> Option<Verdict> {
        let event = chunk.strip_suffix(char::from(END_OF_EVENT)).and_then(|rest| rest.rsplit_once('\u{1e}'));
        self.output += event.map_or(chunk, |it| it.0);
        self.output.drain(..self.output.floor_char_boundary(self.output.len().saturating_sub(MOST_OUTPUT)));
        let mut fields = event?.1.split('\u{1f}').map(str::to_owned);
        match fields.next()?.as_str() {
            "start" => self.has_started = true,
            "try" => (self.arguments, self.output) = (fields.collect(), String::new()),
            "pass" => {
                self.arguments.clear();
                self.passed += 1;
                fields.for_each(|tag| *self.tags.entry(tag).or_default() += 1);
            }
            "discard" => {
                self.arguments.clear();
                self.discarded += fields.next().and_then(|it| it.parse().ok()).unwrap_or(1);
            }
            "fail" => return Some(Verdict::Falsified(fields.collect())),
            "all" | "some" if self.passed == 0 && self.discarded > 0 => return Some(Verdict::Untested),
            extent @ ("all" | "some") => return Some(Verdict::Passed(extent == "all")),
            _ => {}
        }
        None
    }

    /// The tests that have ended.
    pub fn ended(&self) -> usize {
        self.passed + self.discarded
    }

    pub fn is_success(&self, verdict: &Verdict) -> bool {
        matches!(verdict, Verdict::Passed(_)) || matches!(verdict, Verdict::OutOfTime(_)) && self.passed > 0
    }

    pub fn output(&self) -> &str {
        &self.output
    }

    /// `12 tests, 3 discarded`
    pub fn counts(&self) -> String {
        let discarded =
            if self.discarded > 0 { format!(", {} discarded", self.discarded) } else { String::new() };
        count(self.passed, "test") + &discarded
    }

    pub fn report(&self, property: &Listed, verdict: &Verdict) -> String {
        let test = format!("FAILED at test {}", self.passed + 1);
        let output = || self.output.lines().map(|line| format!("output: {line}"));
        let (summary, reasons): (String, Vec<String>) = match verdict {
            Verdict::Passed(is_whole) => {
                let extent = if *is_whole && self.passed > 1 { "all " } else { "" };
                return lines(property, &format!("passed {extent}{}", self.counts()), self.tag_lines());
            }
            Verdict::Untested => {
                let reason = format!("the condition was False in {}", count(self.discarded, "test"));
                return lines(property, "FAILED, as nothing was tested", [reason]);
            }
            Verdict::Falsified(reasons) => (test, reasons.iter().cloned().chain(output()).collect()),
            Verdict::Crashed if self.output.trim().is_empty() => {
                (test, vec!["the program has exited".into()])
            }
            Verdict::Crashed => (test, self.output.lines().map(str::to_owned).collect()),
            Verdict::OutOfTime(seconds) if self.passed > 0 => {
                return lines(
                    property,
                    &format!("passed {}, all that {seconds} s allowed", self.counts()),
                    self.tag_lines(),
                );
            }
            Verdict::OutOfTime(seconds) => {
                let reason = format!(
                    "the condition was False in all {} that {seconds} s allowed",
                    count(self.discarded, "test")
                );
                return lines(property, "FAILED, as nothing was tested", [reason]);
            }
            Verdict::Stuck(seconds) => (format!("{test}, stopped after {seconds} s"), output().collect()),
        };
        let arguments =
            (!self.arguments.is_empty()).then(|| format!("arguments: {}", self.arguments.join(" ")));
        lines(property, &summary, arguments.into_iter().chain(reasons))
    }

    /// The most frequent first.
    fn tag_lines(&self) -> Vec<String> {
        let mut tags: Vec<(&String, &usize)> = self.tags.iter().collect();
        tags.sort_by_key(|it| std::cmp::Reverse(it.1));
        let line =
            |(tag, times): &(&String, &usize)| format!("{times:>4} ({}%) {tag}", *times * 100 / self.passed);
        let others = (tags.len() > MOST_TAGS).then(|| format!("and {} more", tags.len() - MOST_TAGS));
        tags.iter().take(MOST_TAGS).map(line).chain(others).collect()
    }
}

impl Verdict {
    /// Whether the process can go on with the next property.
    pub fn spares_process(&self) -> bool {
        !matches!(self, Verdict::Crashed | Verdict::Stuck(_) | Verdict::OutOfTime(_))
    }
}

/// A line about a property, with details under it.
pub fn lines(property: &Listed, summary: &str, details: impl IntoIterator<Item = String>) -> String {
    let details: String =
        details.into_iter().map(|line| format!("  {}\n", line.replace('\n', "\n  "))).collect();
    format!("{}: {}: {summary}\n{details}", property.place, property.name)
}

impl std::fmt::Display for Totals {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)?;
        if self.skipped > 0 { write!(f, ", {} skipped", self.skipped) } else { Ok(()) }
    }
}
