//! `korma lsp`: a language server on standard input and output.
//!
//! Each edit has its file checked anew with all that it imports, from the editor's texts where it has them.

mod curry;
mod fixes;
mod place;
mod rename;
mod rules;
mod workspace;

use crate::driver::stop::Stop;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use workspace::{Analysis, Workspace};

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": 1, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
        "documentSymbolProvider": true,
        "codeActionProvider": true,
        "completionProvider": { "triggerCharacters": ["."] },
    })
}

pub fn execute() -> Result<(), Stop> {
    let (connection, threads) = Connection::stdio();
    let broken =
        |error: &dyn std::fmt::Display| Stop::usage(format!("the editor has broken the protocol: {error}"));
    connection.initialize(capabilities()).map_err(|error| broken(&error))?;
    let mut workspace = Workspace::default();
    let send = |message: Message| _ = connection.sender.send(message);
    for message in &connection.receiver {
        let request = match message {
            Message::Request(request) if connection.handle_shutdown(&request).unwrap_or(true) => break,
            Message::Request(request) => Some(request),
            Message::Notification(Notification { method, .. }) if method == "exit" => {
                return Err(Stop::silent(1));
            }
            Message::Notification(Notification { method, params }) => {
                workspace.heed(&method, &params);
                None
            }
            Message::Response(_) => None,
        };
        // While further edits are waiting, a check would be out of date before it ended.
        if request.is_some() || connection.receiver.is_empty() {
            let publish =
                |params| send(Notification::new("textDocument/publishDiagnostics".into(), params).into());
            workspace.refresh(publish);
        }
        request.into_iter().for_each(|request| send(answer(request, &workspace).into()));
    }
    drop(connection);
    threads.join().map_err(|error| broken(&error))
}

fn answer(Request { id, method, params }: Request, workspace: &Workspace) -> Response {
    let document = workspace.document(&params);
    let result = match (method.strip_prefix("textDocument/"), document) {
        (Some(_), None) => Some(Ok(Value::Null)),
        (Some(method), Some(document)) => match &document.analysis {
            Some(Analysis::Curry(latest, typed)) => {
                let front_end =
                    if latest.visible().is_empty() { typed.as_ref().unwrap_or(latest) } else { latest };
                let view = curry::View { workspace, document, latest, front_end, typed: typed.as_deref() };
                match method {
                    "rename" => Some(rename::rename(&view, &params)),
                    "codeAction" => Some(Ok(fixes::quick_fixes(&view, &params["range"]))),
                    _ => view.answer(method, &params).map(Ok),
                }
            }
            Some(Analysis::Rules(file)) => rules::answer(document, file, method, &params),
            None => Some(Ok(Value::Null)),
        },
        (None, _) => None,
    };
    match result {
        Some(Ok(value)) => Response::new_ok(id, value),
        Some(Err(reason)) => Response::new_err(id, ErrorCode::RequestFailed as i32, reason),
        None => Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("korma has no {method}")),
    }
}
