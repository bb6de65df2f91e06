//! The Curry library, which is part of the binary.

use super::front_end::Text;
use crate::curry::resolve;
use crate::curry::syntax;
use crate::support::name::{Name, Set};
use crate::support::source::FileId;
use include_dir::{Dir, include_dir};
use std::sync::LazyLock;

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/lib");

const FOLDER: &str = "<library>/";

pub(super) fn holds(path: &str) -> bool {
    path.starts_with(FOLDER)
}

pub(super) fn find(module: Name) -> Option<Text> {
    let path = format!("{}.curry", module.replace('.', "/"));
    let text = LIBRARY.get_file(&path)?.contents_utf8()?.to_owned();
    Some(Text { path: format!("{FOLDER}{path}"), text, is_literate: false })
}

pub fn module_names() -> Vec<Name> {
    let (mut folders, mut names) = (vec![&LIBRARY], Vec::new());
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        let stems = folder.files().filter_map(|file| file.path().to_str()?.strip_suffix(".curry"));
        names.extend(stems.map(|stem| Name::from(&stem.replace(['/', '\\'], "."))));
    }
    names
}

/// The modules that offer a value or a type of this name. They are parsed for this, but not checked.
pub(super) fn exporters(name: Name) -> impl Iterator<Item = Name> {
    static OFFERS: LazyLock<Vec<(Name, Set<Name>)>> = LazyLock::new(|| {
        let offer = |module: Name| {
            let parsed = syntax::parse_module(FileId::default(), &find(module)?.text, false).ok()?;
            Some((module, resolve::offered_names(module, &parsed)))
        };
        // The modules under `Test.Prop` serve `korma test` alone.
        module_names()
            .into_iter()
            .filter(|module| !module.starts_with("Test.Prop."))
            .filter_map(offer)
            .collect()
    });
    OFFERS.iter().filter(move |(_, names)| names.contains(&name)).map(|(module, _)| *module)
}
