//! What a block or span comes to, and how its flags bear on that.

use crate::lang::{self, BlockMode, Item, Look, Printable};
use crate::paper::ast::{Switch, Switches};
use crate::paper::text::flags::Flags;

pub(super) enum Outcome {
    Block(Flags, Vec<Printable<Item>>),
    /// Absent after an error.
    Span(Option<Printable<lang::Inline>>),
    /// A span about a proof or sentence that has not been stated yet.
    Postponed,
    /// The author's own trees, which are typeset as they stand.
    Trees,
}

pub(super) fn look(switches: Switches) -> Look {
    let [prawitz, terms, combinators, trees, readings, counts] = [
        Switch::Prawitz,
        Switch::Terms,
        Switch::Combinators,
        Switch::Trees,
        Switch::Readings,
        Switch::Counts,
    ]
    .map(|switch| switches.is_on(switch));
    let (is_bare, hides_readings) = (!trees && !readings, !readings && !counts);
    Look { prawitz, table: switches.choice(Switch::Table), terms, combinators, is_bare, hides_readings }
}

pub(super) fn mode(flags: Flags) -> BlockMode {
    match flags {
        Flags { fails: true, .. } => BlockMode::Fails,
        Flags { hidden: true, .. } => BlockMode::Hidden,
        _ => BlockMode::Shown,
    }
}
