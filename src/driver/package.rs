//! The folders of a Curry package: its own, and those of the dependencies that are installed.
//!
//! The package manager `cypm` puts each dependency, direct or not, under `.cpm/packages/NAME-VERSION`.
//! Nothing is fetched here.

use super::files::read_source;
use crate::support::name::{OrderedMap, Set};
use semver::{Version, VersionReq};
use serde_json::Value;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

const MANIFEST: &str = "package.json";
const STORE: &str = ".cpm/packages";

/// The package that korma's own library stands in for.
const BUILT_IN: &str = "base";

#[derive(Default)]
pub struct Package {
    pub sources: Vec<PathBuf>,
    /// The source folders of all dependencies, the direct ones first.
    pub dependencies: Vec<PathBuf>,
    /// What may explain why a module is not found.
    pub problems: Vec<String>,
}

struct Manifest {
    sources: Vec<PathBuf>,
    /// The versions that are wanted of each package.
    needs: OrderedMap<String, String>,
}

impl Package {
    /// The package that the file lies in. It has no folders if there is none.
    pub fn around(file: &Path) -> Result<Package, String> {
        let Some(root) = root_above(file) else { return Ok(Package::default()) };
        let manifest = Manifest::read(&root)?;
        // A file of an installed package finds that package's dependencies beside it.
        let store = root.parent().filter(|it| it.ends_with(STORE)).map_or(root.join(STORE), Path::to_owned);
        let mut package = Package { sources: manifest.sources, ..Package::default() };
        let mut waiting: VecDeque<(String, String)> = manifest.needs.into_iter().collect();
        let mut seen = Set::default();
        while let Some((name, versions)) = waiting.pop_front() {
            if name == BUILT_IN || !seen.insert(name.clone()) {
                continue;
            }
            match installed(&store, &name, &versions).and_then(|folder| Manifest::read(&folder)) {
                Ok(dependency) => {
                    package.dependencies.extend(dependency.sources);
                    waiting.extend(dependency.needs);
                }
                Err(problem) => package.problems.push(problem),
            }
        }
        Ok(package)
    }
}

/// The nearest folder with a manifest, spelled from the current folder if it lies within that.
fn root_above(file: &Path) -> Option<PathBuf> {
    let folder = Path::new(".").join(file).parent()?.canonicalize().ok()?;
    let root = folder.ancestors().find(|folder| folder.join(MANIFEST).is_file())?;
    let current = Path::new(".").canonicalize().ok();
    Some(current.and_then(|current| root.strip_prefix(current).ok()).unwrap_or(root).to_owned())
}

/// The folder of the highest version that fits.
fn installed(store: &Path, name: &str, wanted: &str) -> Result<PathBuf, String> {
    let version_of = |folder: PathBuf| {
        let version = folder.file_name()?.to_str()?.strip_prefix(name)?.strip_prefix('-')?;
        Some((Version::parse(version).ok()?, folder))
    };
    let folders = store.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let fitting = folders.filter_map(version_of).filter(|(version, _)| fits(version, wanted));
    fitting.max().map(|(_, folder)| folder).ok_or_else(|| {
        format!("The dependency `{name}` ({wanted}) is not in {}: run `cypm install`.", store.display())
    })
}

/// Whether a version meets a constraint such as `>= 1.0.0, < 2.0.0 || ~3.1.0`.
fn fits(version: &Version, wanted: &str) -> bool {
    let release = Version::new(version.major, version.minor, version.patch);
    // To `cypm`, `^0.1.0` reaches up to 1.0.0.
    let alternatives = wanted.replace("^0.", "<1.0.0, >=0.");
    let meets = |range: VersionReq| range.matches(version) || range.matches(&release);
    alternatives.split("||").any(|range| VersionReq::parse(range).is_ok_and(meets))
}

impl Manifest {
    fn read(root: &Path) -> Result<Manifest, String> {
        let file = read_source(&root.join(MANIFEST))?;
        let json: Value = serde_json::from_str(&file.text).map_err(|error| {
            let words = error.to_string();
            let words = words.split(" at line ").next().unwrap_or_default();
            format!("{}:{}:{}: this is not JSON: {words}", file.path, error.line(), error.column())
        })?;
        let malformed = |field, shape| format!("{}: `{field}` must be {shape}", file.path);
        let field = |name, default| json.get(name).cloned().unwrap_or(default);
        let sources: Vec<PathBuf> = serde_json::from_value(field("sourceDirs", vec!["src"].into()))
            .map_err(|_| malformed("sourceDirs", "a list of folders"))?;
        let needs = field("dependencies", Value::Object(Default::default()));
        let need = |(name, versions): (&String, &Value)| Some((name.clone(), versions.as_str()?.to_owned()));
        let needs = (needs.as_object().and_then(|needs| needs.iter().map(need).collect()))
            .ok_or_else(|| malformed("dependencies", "an object that gives each package its versions"))?;
        Ok(Manifest { sources: sources.iter().map(|folder| root.join(folder)).collect(), needs })
    }
}
