//! The documents that the editor has open, and what is known of each.

use super::place;
use crate::backend::link::PrologFile;
use crate::driver::files::read_source;
use crate::driver::flags::ModuleFlags;
use crate::driver::rule_files;
use crate::driver::search_path::SearchPath;
use crate::pipeline::{Finder, FrontEnd, Manner, RuleFile, Text};
use crate::support::diagnostic::{Diagnostic, MAX_MESSAGES};
use crate::support::name::{Name, OrderedMap};
use crate::support::source::Sources;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use url::Url;

#[derive(Default)]
pub(super) struct Workspace {
    /// By their URIs, the one that was edited last at the end.
    documents: OrderedMap<String, Document>,
    /// The URIs whose diagnostics are still to be taken back.
    closed: Vec<String>,
}

pub(super) struct Document {
    pub uri: String,
    pub path: PathBuf,
    pub text: String,
    pub analysis: Option<Analysis>,
    is_stale: bool,
}

pub(super) enum Analysis {
    /// The latest, and if that has too many errors to have types, the last one that had them.
    Curry(Box<FrontEnd>, Option<Box<FrontEnd>>),
    Rules(Box<RuleFile>),
}

/// Finds modules as any command does, but takes one from the drafts, or else as the editor has it.
struct Buffers<'a>(&'a Workspace, SearchPath, &'a [Text]);

impl Finder for Buffers<'_> {
    fn find(&mut self, module: Name, main: Name) -> Result<Option<Text>, String> {
        let edited = |text: Text| {
            let path = Path::new(&text.path);
            let draft = self.2.iter().find(|it| place::is_same_file(Path::new(&it.path), path));
            draft.cloned().or_else(|| self.0.open_text(path)).unwrap_or(text)
        };
        Ok(self.1.find(module, main)?.map(edited))
    }

    fn find_dependency(&mut self, module: Name) -> Result<Option<Text>, String> {
        self.1.find_dependency(module)
    }

    fn problems(&self) -> &[String] {
        self.1.problems()
    }

    fn prolog_file(&mut self, source_path: &str) -> Result<PrologFile, String> {
        self.1.prolog_file(source_path)
    }
}

impl Document {
    fn source(&self) -> Text {
        let is_literate = self.path.extension().is_some_and(|it| it == "lcurry");
        Text { path: self.path.display().to_string(), text: self.text.clone(), is_literate }
    }
}

fn listed(sources: &Sources, diagnostics: &[Diagnostic]) -> Vec<Value> {
    diagnostics.iter().filter_map(|it| place::diagnostic(sources, it)).take(MAX_MESSAGES).collect()
}

impl Workspace {
    pub fn document(&self, params: &Value) -> Option<&Document> {
        self.documents.get(params["textDocument"]["uri"].as_str()?)
    }

    pub fn heed(&mut self, method: &str, params: &Value) {
        let Some(uri) = params["textDocument"]["uri"].as_str() else { return };
        let path = Url::parse(uri).ok().and_then(|it| it.to_file_path().ok()).unwrap_or("Main.curry".into());
        let text = match method {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str(),
            "textDocument/didChange" => {
                params["contentChanges"].as_array().and_then(|all| all.last()?["text"].as_str())
            }
            _ => None,
        };
        if let Some(text) = text {
            let analysis = self.documents.shift_remove(uri).and_then(|old| old.analysis);
            let document =
                Document { uri: uri.into(), path: path.clone(), text: text.into(), analysis, is_stale: true };
            self.documents.insert(uri.into(), document);
        } else if method == "textDocument/didClose" {
            self.documents.shift_remove(uri);
            self.closed.push(uri.into());
        }
        for document in self.documents.values_mut() {
            let reads = |front_end: &FrontEnd| {
                front_end.sources().files().any(|file| place::is_same_file(Path::new(&file.path), &path))
            };
            document.is_stale |=
                matches!(&document.analysis, Some(Analysis::Curry(it, _)) if it.has_errors() || reads(it));
        }
    }

    fn open_text(&self, path: &Path) -> Option<Text> {
        self.documents.values().find(|it| place::is_same_file(&it.path, path)).map(Document::source)
    }

    pub fn text_of(&self, path: &Path) -> Option<Text> {
        self.open_text(path).or_else(|| read_source(path).ok())
    }

    /// The `drafts` stand in for the files that they name.
    pub fn inspect(&self, text: Text, drafts: &[Text]) -> FrontEnd {
        let path = PathBuf::from(&text.path);
        let manner = Manner { is_inspected: true, ..ModuleFlags::default().manner() };
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        FrontEnd::load(text, &stem, manner, &mut Buffers(self, SearchPath::new(&path, &[]), drafts))
    }

    /// Checks each document that an edit may have changed, and publishes its diagnostics.
    pub fn refresh(&mut self, publish: impl Fn(Value)) {
        self.closed.drain(..).for_each(|uri| publish(json!({ "uri": uri, "diagnostics": [] })));
        while let Some(at) = self.documents.values().rposition(|it| it.is_stale) {
            let (earlier, document) = (self.documents[at].analysis.take(), &self.documents[at]);
            let (analysis, mut diagnostics) = match rule_files::format(&document.path) {
                Some(format) => {
                    let (file, diagnostics) = RuleFile::inspect(document.source(), "rules", format);
                    let diagnostics = listed(&file.sources, &diagnostics);
                    (Analysis::Rules(file.into()), diagnostics)
                }
                None => {
                    let latest = Box::new(self.inspect(document.source(), &[]));
                    let typed = match earlier {
                        Some(Analysis::Curry(before, typed)) if !latest.is_typed() || latest.has_errors() => {
                            if before.is_typed() && !(before.has_errors() && typed.is_some()) {
                                Some(before)
                            } else {
                                typed
                            }
                        }
                        _ => None,
                    };
                    let diagnostics = listed(latest.sources(), latest.diagnostics());
                    (Analysis::Curry(latest, typed), diagnostics)
                }
            };
            diagnostics.retain(|_| !document.path.starts_with(place::library_folder()));
            publish(json!({ "uri": document.uri, "diagnostics": diagnostics }));
            (self.documents[at].analysis, self.documents[at].is_stale) = (Some(analysis), false);
        }
    }
}
