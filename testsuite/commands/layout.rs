//! The source tree is the architecture: who may use whom.

use crate::support::repository;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Each folder of `src`, with those that it may use.
const LAYERS: [(&str, &str); 9] = [
    ("support", ""),
    ("ir", "support"),
    ("curry", "support ir"),
    ("rule_file", "support ir"),
    ("middle", "support ir"),
    ("backend", "support ir middle rule_file"),
    ("pipeline", "support ir curry rule_file middle backend"),
    ("verify", "support ir middle backend pipeline"),
    ("driver", "support ir curry rule_file middle backend pipeline verify"),
];

/// Each file with its text, apart from tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).expect("a folder") {
        let path = entry.expect("an entry").path();
        if path.file_stem().is_some_and(|stem| stem == "tests" || stem == "snapshots") {
            continue;
        }
        if path.is_dir() {
            found.extend(sources(&path));
        } else {
            let text = std::fs::read_to_string(&path).expect("a text");
            found.push((path, text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default().into()));
        }
    }
    found
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}

#[test]
fn a_folder_uses_only_those_below_it() {
    for (folder, allowed) in LAYERS {
        for (path, text) in sources(&repository().join("src").join(folder)) {
            for used in text.split("crate::").skip(1).map(first_word) {
                let is_allowed = used == folder || allowed.split(' ').any(|it| it == used);
                assert!(is_allowed, "{} uses {used}", path.display());
            }
        }
    }
}

#[test]
fn no_files_of_the_driver_import_each_other() {
    let source = repository().join("src");
    let mut imports: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
    let mut used_paths = Vec::new();
    for (path, text) in sources(&source.join("driver")) {
        let module =
            if path.ends_with("mod.rs") { path.parent().unwrap().into() } else { path.with_extension("") };
        for line in text.split(";\n").filter_map(|item| item.rsplit_once("use ")).map(|it| it.1) {
            let (start, names) = line.split_once('{').unwrap_or((line, ""));
            for name in names.split(',') {
                let mut used = module.clone();
                for part in format!("{start}{}", name.trim()).split("::").map(first_word) {
                    match part {
                        "crate" => used = source.clone(),
                        "super" => _ = used.pop(),
                        part => used.push(part),
                    }
                }
                used_paths.push((module.clone(), used));
            }
        }
        imports.insert(module, Vec::new());
    }
    for (module, used) in used_paths {
        let file = used.ancestors().find(|it| imports.contains_key(*it) && *it != module).map(Path::to_owned);
        // What lies inside a module and is no file of its own comes from another crate.
        let is_foreign = used.starts_with(&module) && file.as_ref().is_none_or(|it| !it.starts_with(&module));
        imports.get_mut(&module).unwrap().extend(file.filter(|_| !is_foreign));
    }
    assert!(imports.values().flatten().count() > 50, "{imports:#?}");
    while let Some(leaf) = imports.iter().find(|(_, used)| used.is_empty()).map(|it| it.0.clone()) {
        imports.remove(&leaf);
        imports.values_mut().for_each(|used| used.retain(|it| *it != leaf));
    }
    assert!(imports.is_empty(), "these are in or above a circle: {imports:#?}");
}
