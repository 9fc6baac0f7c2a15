//! The checker as the playground's worker calls it: a request and its answer are JSON, which `playground/src/protocol.ts` describes.

mod answers;
mod exercise;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

use crate::diagnostic::Source;
use crate::editor::Utf16Position;
use crate::paper::{FileError, World};

const PAPER: &str = "paper.md";
const NO_FILES: &str = "the playground has no files";

#[derive(Deserialize)]
struct Request {
    text: String,
    #[serde(flatten)]
    question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Question {
    /// With the text of an exercise up to the end of its sequent.
    Check {
        posed: Option<String>,
    },
    /// Only the errors that take no long search.
    Glance,
    Hover {
        at: Utf16Position,
    },
    Complete {
        at: Utf16Position,
    },
    Actions {
        at: Utf16Position,
    },
}

/// There is no file but the paper.
struct Browser;

impl World for Browser {
    fn source(&self, _: &Path) -> Result<Arc<Source>, FileError> {
        Err(FileError::Unreadable(NO_FILES.into()))
    }

    fn identity(&self, _: &Path) -> Result<PathBuf, FileError> {
        Err(FileError::Unreadable(NO_FILES.into()))
    }
}

/// Answers one request of the playground.
#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen)]
#[allow(unreachable_pub, reason = "JavaScript calls it")]
pub fn answer(request: &str) -> String {
    let Request { text, question } = serde_json::from_str(request).expect("the page sends requests");
    let (source, world) = (&Source::new(PAPER, text), &Browser);
    match question {
        Question::Check { posed } => to_json(&answers::check(source, world, posed.as_deref())),
        Question::Glance => to_json(&answers::glance(source, world)),
        Question::Hover { at } => to_json(&answers::hover(source, world, at)),
        Question::Complete { at } => to_json(&answers::complete(source, world, at)),
        Question::Actions { at } => to_json(&answers::actions(source, world, at)),
    }
}

fn to_json(answer: &impl serde::Serialize) -> String {
    serde_json::to_string(answer).expect("answers are JSON")
}
