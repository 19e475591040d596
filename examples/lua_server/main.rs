//! A language server for Lua: `cargo run --example lua_server` speaks the Language Server Protocol on
//! its standard input and output.
//!
//! It gives diagnostics, an outline, and completion. A file in an editor is broken most of the time,
//! so all three start from `tree_recovering`.

mod completion;
mod outline;
mod positions;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use positions::Positions;
use serde_json::{Value, json};

cfg_cyk::grammar! {
    #[ast]
    mod lua;

    include "examples/lua/lua.cyk";

    /// A file of Lua.
    pub chunk;
}

/// The text of each open file, by its URI.
type Files = HashMap<String, String>;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    // With 1, the editor sends the whole text after each change.
    connection.initialize(json!({
        "textDocumentSync": 1,
        "documentSymbolProvider": true,
        "completionProvider": {},
    }))?;
    let mut files = Files::new();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(answer(request, &files).into()),
            Message::Notification(notification) => {
                update(&notification, &mut files).map(Into::into)
            }
            Message::Response(_) => None,
        };
        reply.map_or(Ok(()), |reply| connection.sender.send(reply))?;
    }
    drop(connection);
    Ok(threads.join()?)
}

fn answer(Request { id, method, params }: Request, files: &Files) -> Response {
    let text = params["textDocument"]["uri"].as_str().and_then(|uri| files.get(uri));
    let result = match &*method {
        "textDocument/documentSymbol" => text.map(|text| outline::symbols(text)),
        "textDocument/completion" => text.and_then(|text| {
            Some(completion::items(text, Positions::new(text).offset(&params["position"])?))
        }),
        _ => {
            let message = format!("there is no method `{method}`");
            return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
        }
    };
    match result {
        Some(result) => Response::new_ok(id, result),
        None => {
            let message = "the file is not open, or the position is missing".into();
            Response::new_err(id, ErrorCode::InvalidParams as i32, message)
        }
    }
}

/// Follows a change to a file, and gives its new diagnostics.
fn update(
    Notification { method, params }: &Notification,
    files: &mut Files,
) -> Option<Notification> {
    let uri = params["textDocument"]["uri"].as_str()?;
    let text = match &**method {
        "textDocument/didOpen" => Some(params["textDocument"]["text"].as_str()?),
        "textDocument/didChange" => {
            Some(params["contentChanges"].as_array()?.last()?["text"].as_str()?)
        }
        "textDocument/didClose" => None,
        _ => return None,
    };
    match text {
        Some(text) => files.insert(uri.into(), text.into()),
        None => files.remove(uri),
    };
    let params = json!({ "uri": uri, "diagnostics": diagnostics(text.unwrap_or_default()) });
    Some(Notification::new("textDocument/publishDiagnostics".into(), params))
}

fn diagnostics(text: &str) -> Vec<Value> {
    let (positions, (_, errors)) = (Positions::new(text), lua::chunk::tree_recovering(text));
    let diagnostic = |error: cfg_cyk::Error| json!({ "range": positions.range(error.span()), "severity": 1, "message": error.message() });
    errors.into_iter().map(diagnostic).collect()
}
