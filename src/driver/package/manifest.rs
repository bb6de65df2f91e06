//! `package.json`. Any field may be missing.

use super::version::Version;
use crate::driver::files::read_source;
use crate::support::name::OrderedMap;
use serde_json::Value;
use serde_json::value::RawValue;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub const MANIFEST: &str = "package.json";

/// The package that korma's own library stands in for.
pub const BASE: &str = "base";

#[derive(Clone)]
pub struct Manifest {
    pub name: Option<String>,
    pub version: Option<Version>,
    pub sources: Vec<PathBuf>,
    /// The versions that are wanted of each package.
    pub needs: OrderedMap<String, String>,
    /// The same for each compiler that can be used. Any can, if there are none.
    pub compilers: OrderedMap<String, String>,
    pub exported: Vec<String>,
    pub executables: Vec<Executable>,
    pub suites: Vec<Suite>,
    /// The module that tells the package where it is.
    pub configuration: Option<String>,
    pub origin: Option<Origin>,
}

#[derive(Clone)]
pub struct Executable {
    pub name: String,
    pub main: String,
}

#[derive(Clone)]
pub struct Suite {
    pub folder: PathBuf,
    pub modules: Vec<String>,
    /// CurryCheck's.
    pub options: String,
    pub script: Option<String>,
}

/// Where a package's files come from.
#[derive(Clone)]
pub enum Origin {
    Archive(String),
    /// With the tag or the reference.
    Git(String, Option<String>),
}

pub fn is_package_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
}

/// The package manager lets a string run over several lines. This has a space for each such control character,
/// so that all else stays in its place.
fn strict(text: &str) -> String {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let allowed = |c: char| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        if is_quoted && c < ' ' { ' ' } else { c }
    };
    text.chars().map(allowed).collect()
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn texts(value: &Value) -> Option<Vec<String>> {
    value.as_array()?.iter().map(text).collect()
}

fn constraints(value: &Value) -> Option<OrderedMap<String, String>> {
    value.as_object()?.iter().map(|(name, versions)| Some((name.clone(), text(versions)?))).collect()
}

/// An object, or a list of them.
fn objects(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

impl Manifest {
    pub fn read(path: &Path) -> Result<Manifest, String> {
        let file = read_source(path)?;
        Manifest::parse(&file.text, &file.path)
    }

    pub fn parse(written: &str, path: &str) -> Result<Manifest, String> {
        let strict = strict(written);
        let json: Value = serde_json::from_str(&strict).map_err(|error| {
            let words = error.to_string();
            let line_start: usize =
                strict.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let before =
                &written[..written.floor_char_boundary(line_start + error.column().saturating_sub(1))];
            let (line, column) = (
                before.split('\n').count(),
                before.rsplit('\n').next().unwrap_or_default().chars().count() + 1,
            );
            format!(
                "{path}:{line}:{column}: this is not JSON: {}",
                words.split(" at line ").next().unwrap_or_default()
            )
        })?;
        let malformed = |field, shape| format!("{path}: `{field}` must be {shape}");
        let mut sources = json
            .get("sourceDirs")
            .map_or(Some(Vec::new()), texts)
            .ok_or_else(|| malformed("sourceDirs", "a list of folders"))?;
        sources.extend(sources.is_empty().then(|| "src".into()));
        let needs = (json.get("dependencies").map_or(Some(OrderedMap::default()), constraints))
            .ok_or_else(|| malformed("dependencies", "an object that gives each package its versions"))?;
        let executable = |it: &Value| {
            Some(Executable { name: text(&it["name"])?, main: text(&it["main"]).unwrap_or("Main".into()) })
        };
        let suite = |it: &Value| {
            let (modules, options) = (
                texts(&it["modules"]).unwrap_or(Vec::from_iter(text(&it["modules"]))),
                text(&it["options"]).unwrap_or_default(),
            );
            Some(Suite {
                folder: text(&it["src-dir"])?.into(),
                modules,
                options,
                script: text(&it["script"]),
            })
        };
        let version = json["version"].as_str().and_then(Version::parse);
        Ok(Manifest {
            name: text(&json["name"]),
            sources: sources.into_iter().map(PathBuf::from).collect(),
            needs,
            compilers: constraints(&json["compilerCompatibility"]).unwrap_or_default(),
            exported: texts(&json["exportedModules"]).unwrap_or_default(),
            executables: ["executable", "executables"]
                .iter()
                .flat_map(|it| objects(&json[it]))
                .filter_map(executable)
                .collect(),
            suites: objects(&json["testsuite"]).iter().filter_map(suite).collect(),
            configuration: text(&json["configModule"]),
            origin: Origin::of(&json["source"], version.as_ref()),
            version,
        })
    }
}

impl Origin {
    fn of(source: &Value, version: Option<&Version>) -> Option<Origin> {
        let version = version.map(Version::to_string).unwrap_or_default();
        let tag = source["tag"].as_str().map(|tag| {
            if tag == "$version" { format!("v{version}") } else { tag.replace("$version$", &version) }
        });
        let git = || Some(Origin::Git(text(&source["git"])?, tag.or_else(|| text(&source["ref"]))));
        text(&source["http"]).map(Origin::Archive).or_else(git)
    }
}

/// The members of an object, each with the bytes that its value takes in `whole`.
fn members(object: &str, whole: &str) -> Option<HashMap<String, std::ops::Range<usize>>> {
    let members: HashMap<String, &RawValue> = serde_json::from_str(object).ok()?;
    let place = |value: &str| {
        let start = value.as_ptr().addr() - whole.as_ptr().addr();
        start..start + value.len()
    };
    Some(members.into_iter().map(|(name, value)| (name, place(value.get()))).collect())
}

/// A manifest's text with one dependency added or changed, and all else as it was. Nothing, if it is no object.
pub fn with_dependency(written: &str, name: &str, constraint: &str) -> Option<String> {
    let strict = strict(written);
    let (value, top) = (Value::from(constraint).to_string(), members(&strict, &strict)?);
    let member = format!("{}: {value}", Value::from(name));
    // A new member goes after the last, and is indented like the line on which that begins.
    let appended =
        |others: &HashMap<String, std::ops::Range<usize>>, opening: usize, member: String| match others
            .values()
            .max_by_key(|it| it.end)
        {
            Some(last) => {
                let line = written[opening..last.start].rsplit_once('\n').map(|it| it.1);
                let newline = if written.contains("\r\n") { "\r\n" } else { "\n" };
                let gap = line.map_or(" ".into(), |line| {
                    format!("{newline}{}", &line[..line.len() - line.trim_start().len()])
                });
                (last.end..last.end, format!(",{gap}{member}"))
            }
            None => (opening + 1..opening + 1, format!(" {member} ")),
        };
    let (place, new) = match top.get("dependencies") {
        None => appended(&top, strict.find('{')?, format!("\"dependencies\": {{ {member} }}")),
        Some(object) => {
            let needs = members(&strict[object.clone()], &strict)?;
            needs.get(name).map_or_else(|| appended(&needs, object.start, member), |old| (old.clone(), value))
        }
    };
    Some([&written[..place.start], &new, &written[place.end..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dependency_is_added_with_no_other_change() {
        for (before, after) in [
            ("{}", r#"{ "dependencies": { "b": "2.0.0" } }"#),
            (
                "{\n\t\"d\" : \"é\nx\"\n}",
                "{\n\t\"d\" : \"é\nx\",\n\t\"dependencies\": { \"b\": \"2.0.0\" }\n}",
            ),
            (r#"{"dependencies": {}, "x": 1}"#, r#"{"dependencies": { "b": "2.0.0" }, "x": 1}"#),
            (r#"{"dependencies": {"b" : "1.0.0"}}"#, r#"{"dependencies": {"b" : "2.0.0"}}"#),
            (
                "{\"dependencies\": {\r\n  \"a\": \"1\"\r\n}}",
                "{\"dependencies\": {\r\n  \"a\": \"1\",\r\n  \"b\": \"2.0.0\"\r\n}}",
            ),
        ] {
            assert_eq!(with_dependency(before, "b", "2.0.0").unwrap(), after);
        }
    }

    #[test]
    fn an_error_has_its_place_after_a_string_of_several_lines() {
        let error = Manifest::parse("{\"a\": \"x\ny\" z}", "p").err().unwrap();
        assert!(error.starts_with("p:2:4: this is not JSON"), "{error}");
    }
}
