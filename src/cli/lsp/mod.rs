//! `lgbook lsp`. This thread only reads messages: one other checks, and a third answers requests, so neither holds up
//! the next keystroke.

mod answering;
mod answers;
mod checking;
mod documents;
mod session;

use std::sync::Arc;

use gen_lsp_types as lsp;
use lsp_server::{Connection, Message, Notification, Request, RequestId};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Exit;
use crate::book::{Error, Options, workers};
use crate::cancellation::Work;
use session::Session;

const WATCHED: &str = "**/*.{md,markdown,qmd,Rmd,lg,tex,sty,bib,json,yaml,yml,toml}";

pub(super) fn serve(options: Options) -> Result<Exit, Error> {
    let broken =
        |cause| Error::new(format!("the editor does not speak the language server protocol: {cause}"));
    let (connection, _threads) = Connection::stdio();
    let (id, parameters) = connection.initialize_start().map_err(broken)?;
    let server = json!({ "name": "lgbook", "version": env!("CARGO_PKG_VERSION") });
    connection
        .initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": server }))
        .map_err(broken)?;

    let session = Arc::new(Session::new(connection, options));
    if parameters["capabilities"]["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true {
        session.send(watch_files());
    }
    let (answerer, for_checks, for_answers) =
        (workers::start(Work::Answering, 1)?, Arc::clone(&session), Arc::clone(&session));
    workers::pool()?.spawn(move || checking::check_for_ever(&for_checks));
    answerer.spawn(move || answering::answer_for_ever(&for_answers));

    for message in &session.connection.receiver {
        match message {
            Message::Request(request) if session.connection.handle_shutdown(&request).map_err(broken)? => {
                return Ok(Exit::AllHolds);
            }
            Message::Request(request) => session.ask(request),
            Message::Notification(notification) => drop(take_note(&session, notification)),
            Message::Response(_) => {}
        }
    }
    // The protocol asks for this code where an editor goes without a `shutdown`.
    Ok(Exit::PaperHasErrors)
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": lsp::TextDocumentSyncKind::Full, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "completionProvider": { "triggerCharacters": ["\\", "@", "\"", "{"] },
        "codeActionProvider": { "codeActionKinds": [lsp::CodeActionKind::QuickFix, lsp::CodeActionKind::RefactorRewrite] },
    })
}

fn watch_files() -> Request {
    let (method, options) =
        ("workspace/didChangeWatchedFiles", json!({ "watchers": [{ "globPattern": WATCHED }] }));
    let registrations =
        json!({ "registrations": [{ "id": method, "method": method, "registerOptions": options }] });
    Request::new(0.into(), "client/registerCapability".into(), registrations)
}

/// `None` if it cannot be read. The protocol has no way to say so.
fn take_note(session: &Session, Notification { method, params }: Notification) -> Option<()> {
    fn read<T: DeserializeOwned>(parameters: Value) -> Option<T> {
        serde_json::from_value(parameters).ok()
    }
    match method.as_str() {
        "textDocument/didOpen" => {
            let lsp::TextDocumentItem { uri, version, text, .. } =
                read::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
            session.change(&uri, |documents| documents.set(&uri, version, text));
        }
        "textDocument/didChange" => {
            let lsp::DidChangeTextDocumentParams { text_document, content_changes } = read(params)?;
            let (uri, version) = (text_document.text_document_identifier.uri, text_document.version);
            session.change(&uri, |documents| documents.change(&uri, version, content_changes));
        }
        "textDocument/didClose" => {
            let uri = read::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri;
            session.change(&uri, |documents| documents.close(&uri));
        }
        "textDocument/didSave" | "workspace/didChangeWatchedFiles" => session.look_at_files(),
        "$/cancelRequest" => session.withdraw(&read::<RequestId>(params.get("id")?.clone())?),
        _ => {}
    }
    Some(())
}
