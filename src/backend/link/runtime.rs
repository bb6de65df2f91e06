//! The runtime, cut into predicates so that a program gets only those that it reaches.

use crate::support::name::{Map, OrderedMap, Set};
use include_dir::{Dir, include_dir};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/runtime-pl");

const ROOT: &str = "runtime.pl";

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

fn defined_name(paragraph: &str) -> Option<&str> {
    let head = paragraph.lines().find(|line| !line.starts_with('%'))?;
    head.split(|c| !is_word_character(c)).next().filter(|name| !name.is_empty())
}

impl Runtime {
    pub fn load() -> Runtime {
        let read = |path: &str| FILES.get_file(path).and_then(|file| file.contents_utf8());
        Runtime::link(ROOT, &read).unwrap_or_else(|fault| panic!("the runtime is broken: {fault}"))
    }

    /// The predicates of all that `root` includes. A paragraph of a file is a predicate, named by its
    /// first line that is no comment. Each name belongs to one file, or the clauses would be merged.
    fn link(root: &str, read: &dyn Fn(&str) -> Option<&'static str>) -> Result<Runtime, String> {
        let mut predicates: OrderedMap<&str, String> = OrderedMap::default();
        let mut owners: Map<&str, String> = Map::default();
        let mut waiting = vec![root.to_owned()];
        while let Some(path) = waiting.pop() {
            let text = read(&path).ok_or_else(|| format!("there is no {path}"))?;
            let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
            let included =
                text.lines().filter_map(|line| line.strip_prefix(":- include(")?.strip_suffix(")."));
            waiting.extend(included.rev().map(|name| format!("{folder}{name}.pl")));
            for paragraph in text.split("\n\n") {
                let Some(name) = defined_name(paragraph) else { continue };
                let owner = owners.entry(name).or_insert_with(|| path.clone());
                if *owner != path {
                    return Err(format!("both {owner} and {path} define `{name}`"));
                }
                predicates.entry(name).or_default().extend([paragraph.trim_end(), "\n\n"]);
            }
        }
        Ok(Runtime(predicates))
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

#[cfg(test)]
mod tests {
    use super::*;

    fn link(second: &'static str) -> Result<Runtime, String> {
        Runtime::link(ROOT, &|path| match path {
            ROOT => Some(":- include(a).\n:- include(more/all).\n"),
            "a.pl" => Some("% About a.\n\nf(X) :-\n    g(X, 'h').\n\nh.\n"),
            "more/all.pl" => Some(":- include(b).\n"),
            "more/b.pl" => Some(second),
            _ => None,
        })
    }

    #[test]
    fn a_program_gets_what_it_reaches() {
        let runtime = link("% h\ng(_, _).\n").unwrap();
        let names: Vec<&str> = runtime.reach(vec!["f"]).0.iter().map(|it| it.0).collect();
        assert_eq!(names, ["f", "g"]);
    }

    #[test]
    fn two_files_may_not_define_one_predicate() {
        assert_eq!(link("g(_, _).\n\nf(1).\n").err().unwrap(), "both a.pl and more/b.pl define `f`");
    }

    #[test]
    fn the_runtime_links() {
        assert!(Runtime::load().0.contains_key("hnf"));
    }
}
