//! The pass for an editor, over the `lg` of a paper.

use super::defaults::Defaults;
use super::import::{Files, Solutions};
use super::outcome::{look, mode};
use crate::lang::{Index, Inspection, Probe, Reply};
use crate::paper::parse::{Code, CodeKind, Draft, LgText};
use crate::paper::settings::Settings;
use crate::paper::world::World;

pub(in crate::paper) fn inspect(
    draft: &Draft,
    lg: &LgText,
    world: &dyn World,
    settings: &Settings,
    probe: Option<Probe>,
) -> (Index, Option<Reply>) {
    pass(&lg.code, Defaults::of(draft, settings), Files::new(world, &lg.macros, Solutions::Ignored), probe)
}

pub(super) fn pass<'c>(
    code: impl IntoIterator<Item = &'c Code>,
    defaults: Defaults,
    mut files: Files<'_>,
    probe: Option<Probe>,
) -> (Index, Option<Reply>) {
    let mut inspection = Inspection::new(defaults.checking, probe);
    for own in code {
        match defaults.flags(own) {
            Some(flags) => inspection.block(&own.text, mode(flags), look(flags.switches), &mut files),
            None if matches!(own.kind, CodeKind::Span) => inspection.span(&own.text),
            None => {}
        }
    }
    inspection.finish()
}
