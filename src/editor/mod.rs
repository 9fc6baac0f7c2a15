//! Answers for an editor, from text alone: the language server and the playground share them.

mod actions;
mod completion;
mod findings;
mod hover;
mod navigation;
mod positions;
mod rename;
#[cfg(test)]
mod tests;

pub(crate) use actions::actions;
pub(crate) use completion::{Completion, CompletionKind, completions};
pub(crate) use findings::{QUICK_BUDGET, corrections, wording};
pub(crate) use hover::{HoverPart, hover};
pub(crate) use navigation::{definitions, name_at, uses};
pub(crate) use positions::Utf16Position;
pub(crate) use rename::rename;
