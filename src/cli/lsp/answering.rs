//! Taking requests in turn.

use lsp_server::{ErrorCode, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::answers::{Answerer, Refusal};
use super::session::{BUG, Ended, Session, guarded};

pub(super) fn answer_for_ever(session: &Session) {
    loop {
        let (Request { id, method, params }, documents) = session.next_request();
        let refusal = |code: ErrorCode, message: String| Response::new_err(id.clone(), code as i32, message);
        match guarded(|| answer(&Answerer { session, documents: &documents }, &method, params)) {
            Ended::With(Ok(result)) => session.send(Response::new_ok(id, result)),
            Ended::With(Err(Refusal { code, message })) => session.send(refusal(code, message)),
            Ended::Failed => session.send(refusal(ErrorCode::InternalError, BUG.into())),
            Ended::Cancelled => session.refuse_outdated(id),
        }
    }
}

fn answer(answerer: &Answerer<'_>, method: &str, parameters: Value) -> Result<Value, Refusal> {
    match method {
        "textDocument/hover" => with(parameters, |own| Ok(answerer.hover(&own))),
        "textDocument/definition" => with(parameters, |own| Ok(answerer.definitions(&own))),
        "textDocument/references" => with(parameters, |own| Ok(answerer.references(&own))),
        "textDocument/completion" => with(parameters, |own| Ok(answerer.completions(&own))),
        "textDocument/codeAction" => with(parameters, |own| Ok(answerer.actions(&own))),
        "textDocument/prepareRename" => with(parameters, |own| Ok(answerer.name_at(&own))),
        "textDocument/rename" => with(parameters, |own| answerer.rename(&own)),
        _ => Err(Refusal { code: ErrorCode::MethodNotFound, message: format!("lgbook has no `{method}`") }),
    }
}

fn with<P: DeserializeOwned, R: Serialize>(
    parameters: Value,
    answer: impl FnOnce(P) -> Result<R, Refusal>,
) -> Result<Value, Refusal> {
    let unreadable =
        |cause: serde_json::Error| Refusal { code: ErrorCode::InvalidParams, message: cause.to_string() };
    let result = answer(serde_json::from_value(parameters).map_err(unreadable)?)?;
    Ok(serde_json::to_value(result).expect("the types of the protocol are JSON"))
}
