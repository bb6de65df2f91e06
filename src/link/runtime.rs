//! The runtime, cut into predicates so that a program gets only those that it reaches.

use crate::name::{OrderedMap, Set};
use include_dir::{Dir, include_dir};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/runtime-pl");

/// The text of all predicates of each name, with their comments.
pub(super) struct Runtime(OrderedMap<&'static str, String>);

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The words of some clauses, outside comments and quoted atoms.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('%')) {
        let (mut is_quoted, mut is_escaped) = (false, false);
        let is_separator = |c: char| {
            is_quoted ^= c == '\'' && !is_escaped;
            is_escaped = is_quoted && c == '\\' && !is_escaped;
            is_quoted || !is_word_character(c)
        };
        words.extend(line.split(is_separator).filter(|word| !word.is_empty()));
    }
    words
}

impl Runtime {
    /// A paragraph of a file is a predicate, named by its first line that is no comment.
    pub fn load() -> Runtime {
        let mut predicates: OrderedMap<&str, String> = OrderedMap::default();
        for paragraph in
            FILES.files().filter_map(|file| file.contents_utf8()).flat_map(|text| text.split("\n\n"))
        {
            let head = paragraph.lines().find(|line| !line.starts_with('%')).unwrap_or_default();
            if let Some(name) = head.split(|c| !is_word_character(c)).next().filter(|name| !name.is_empty()) {
                predicates.entry(name).or_default().extend([paragraph.trim_end(), "\n\n"]);
            }
        }
        Runtime(predicates)
    }

    /// If the clauses do nothing, each call that has a line to itself is left out.
    pub fn replace(&mut self, name: &'static str, clauses: String) {
        if clauses.trim_end().strip_suffix('.') == Some(name) {
            let call = format!(" {name},\n");
            for text in self.0.values_mut().filter(|text| text.contains(&call)) {
                *text = text.split_inclusive('\n').filter(|line| line.trim_start() != &call[1..]).collect();
            }
        }
        self.0.insert(name, clauses);
    }

    /// The predicates that `roots` reach, and every word that they mention.
    pub fn reach<'r>(&'r self, roots: Vec<&'r str>) -> (Vec<(&'r str, &'r str)>, Set<&'r str>) {
        let (mut waiting, mut mentioned) = (roots, Set::default());
        while let Some(name) = waiting.pop() {
            if mentioned.insert(name) {
                waiting.extend(self.0.get(name).into_iter().flat_map(|text| words(text)));
            }
        }
        let reached = self.0.iter().filter(|(name, _)| mentioned.contains(*name));
        (reached.map(|(name, text)| (*name, text.as_str())).collect(), mentioned)
    }
}
