//! The Curry library, which is part of the binary.

use super::Text;
use crate::name::Name;
use include_dir::{Dir, include_dir};

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/lib");

pub(super) fn find(module: Name) -> Option<Text> {
    let path = format!("{}.curry", module.replace('.', "/"));
    let text = LIBRARY.get_file(&path)?.contents_utf8()?.to_owned();
    Some(Text { path: format!("<library>/{path}"), text, is_literate: false })
}

pub(super) fn module_names() -> Vec<Name> {
    let (mut folders, mut names) = (vec![&LIBRARY], Vec::new());
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        let stems = folder.files().filter_map(|file| file.path().to_str()?.strip_suffix(".curry"));
        names.extend(stems.map(|stem| Name::from(&stem.replace(['/', '\\'], "."))));
    }
    names
}
