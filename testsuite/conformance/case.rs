//! Reads a `.cases` file. The format is described in `testsuite/cases/README.md`.

use std::error::Error;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const PROGRAM_EXTENSIONS: [&str; 5] = ["curry", "lcurry", "flp", "trs", "ari"];

#[derive(Clone, Default)]
pub struct Case {
    pub program: PathBuf,
    /// The line of the `.cases` file on which the case starts.
    pub line: usize,
    /// Absent where the program is only checked.
    pub goal: Option<String>,
    pub arguments: Vec<String>,
    pub input: String,
    pub output: Vec<String>,
    pub status: i32,
    pub message: Message,
}

/// What standard error must hold.
#[derive(Clone, Default)]
pub enum Message {
    #[default]
    Anything,
    Containing(String),
    CitingLine(RangeInclusive<u32>),
}

pub fn read(file: &Path) -> Result<Vec<Case>, Box<dyn Error>> {
    let mut programs = PROGRAM_EXTENSIONS.iter().map(|extension| file.with_extension(extension));
    let program = programs.find(|program| program.exists()).ok_or("there is no program beside it")?;
    let mut cases: Vec<Case> = Vec::new();
    for (content, line) in fs::read_to_string(file)?.lines().zip(1..) {
        let (mark, text) = content.split_once(' ').unwrap_or((content, ""));
        if mark == ">" {
            let goal = (!text.is_empty()).then(|| text.to_owned());
            cases.push(Case { program: program.clone(), line, goal, ..Case::default() });
        } else if !content.is_empty() && !content.starts_with('#') {
            let added = cases.last_mut().and_then(|case| case.add(mark, text));
            added.ok_or_else(|| format!("cannot read line {line}: {content}"))?;
        }
    }
    if cases.is_empty() { Err("it holds no case".into()) } else { Ok(cases) }
}

impl Case {
    /// `korma check` is the same at every level, and so is every strategy but `needed`.
    pub fn depends_on_level(&self) -> bool {
        let has_other_strategy =
            self.arguments.windows(2).any(|pair| pair[0] == "--strategy" && pair[1] != "needed");
        self.goal.is_some() && !has_other_strategy
    }

    fn add(&mut self, mark: &str, text: &str) -> Option<()> {
        match mark {
            "@" => self.arguments.extend(words(text)?),
            "<" => self.input.extend([text, "\n"]),
            "=" => self.output.push(text.to_owned()),
            "!" => (self.status, self.message) = outcome(text)?,
            _ => return None,
        }
        Some(())
    }
}

fn outcome(text: &str) -> Option<(i32, Message)> {
    let (name, detail) = text.split_once(' ').unwrap_or((text, ""));
    let status = match name {
        "rejected" => 1,
        "no-value" => 3,
        "error" => 4,
        "suspended" => 5,
        "limit" => 6,
        _ => return None,
    };
    let message = match name {
        _ if detail.is_empty() => Message::Anything,
        "rejected" => {
            let (first, last) = detail.split_once('-').unwrap_or((detail, detail));
            Message::CitingLine(first.parse().ok()?..=last.parse().ok()?)
        }
        _ => Message::Containing(detail.to_owned()),
    };
    Some((status, message))
}

/// Splits at spaces outside single or double quotes. Gives nothing if a quote stays open.
fn words(text: &str) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut quote = None;
    for c in text.chars() {
        match (quote, c) {
            (None, ' ') => words.extend(word.take()),
            (None, '"' | '\'') => {
                quote = Some(c);
                word.get_or_insert_default();
            }
            (Some(open), _) if open == c => quote = None,
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}
