//! What a paper's front matter and its book choose for all its `lg`.

use super::outcome::look;
use crate::lang;
use crate::paper::ast::Switches;
use crate::paper::parse::{Code, CodeKind, Draft};
use crate::paper::settings::Settings;
use crate::paper::text::flags::Flags;

#[derive(Clone, Copy)]
pub(super) struct Defaults {
    pub(super) switches: Switches,
    pub(super) checking: lang::Settings,
}

impl Defaults {
    pub(super) fn of(draft: &Draft, settings: &Settings) -> Self {
        let (switches, of_book) = (draft.front.switches.or(settings.switches), settings.checking.notation);
        let notation = of_book.with(draft.front.notation.iter().map(String::as_str)).unwrap_or(of_book);
        Self { switches, checking: lang::Settings { notation, look: look(switches), ..settings.checking } }
    }

    /// `None` unless it is a block.
    pub(super) fn flags(&self, code: &Code) -> Option<Flags> {
        match code.kind {
            CodeKind::Block(flags) => Some(Flags { switches: flags.switches.or(self.switches), ..flags }),
            CodeKind::Span | CodeKind::Trees(_) => None,
        }
    }
}
