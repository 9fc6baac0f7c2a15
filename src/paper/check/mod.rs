//! Checking a paper's `lg`, and putting the results in its tree. No other pass calls [`lang`].

mod coverage;
mod defaults;
mod extracts;
mod flags;
mod import;
mod inspect;
mod notes;
mod outcome;
mod parts;
mod sheet;
mod trees;

use std::collections::VecDeque;
use std::sync::Arc;

use self::defaults::Defaults;
use self::extracts::Withheld;
use self::import::{Files, Solutions};
pub(super) use self::inspect::inspect;
use self::outcome::{Outcome, look, mode};
pub(super) use self::trees::as_lg;
use super::ast::walk::{Visitor, walk_affixes, walk_block, walk_inline};
use super::ast::{Block, Extracts, Inline, LgItem, LgSpan};
use super::parse::{Code, CodeKind, Draft, LgText};
use super::settings::Settings;
use super::solutions;
use super::world::World;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lang::{self, Ahead, Derivations, Printable, Scope, Tally};

/// What a paper's `lg` comes to as a whole.
#[derive(Clone)]
pub(super) struct Checked {
    pub(super) tally: Tally,
    pub(super) derivations: Derivations,
    pub(super) extracts: Arc<Extracts>,
}

/// All code is checked, also that which has no place in the tree, and the solutions if the page is `without_solutions`.
pub(super) fn check(
    draft: &mut Draft,
    lg: LgText,
    without_solutions: bool,
    world: &dyn World,
    settings: &Settings,
) -> (Checked, Vec<Diagnostic>) {
    let LgText { code, coverage, mut diagnostics, is_incomplete, macros } = lg;
    let defaults = Defaults::of(draft, settings);
    let mut scope = Scope::new(defaults.checking);
    let mut files =
        Files::new(world, &macros, if without_solutions { Solutions::Noted } else { Solutions::Ignored });
    let flags_of = |code: &Code| defaults.flags(code);
    let mut abbreviations = trees::Abbreviations::default();
    let mut ahead = VecDeque::<Ahead>::new();
    let outcome = |(index, own): (usize, &Code)| {
        let outcome = match flags_of(own) {
            Some(flags) => {
                if ahead.is_empty() {
                    let blocks = code[index..].iter().filter_map(|own| Some((&own.text, flags_of(own)?)));
                    ahead = scope
                        .ahead(blocks.map(|(text, flags)| (text, mode(flags), look(flags.switches))))
                        .into();
                }
                let (mode, look) = (mode(flags), look(flags.switches));
                let items =
                    scope.block(ahead.pop_front(), &own.text, mode, look, &mut files, &mut diagnostics);
                Outcome::Block(flags, if flags.hidden { Vec::new() } else { items })
            }
            None if let CodeKind::Trees(trees) = &own.kind => {
                diagnostics.extend(trees::check(own, trees, &mut scope, &mut abbreviations));
                Outcome::Trees
            }
            None if scope.is_early(&own.text) => Outcome::Postponed,
            None => Outcome::Span(scope.span(&own.text, &mut diagnostics)),
        };
        let is_by_name = matches!(
            outcome,
            Outcome::Postponed
                | Outcome::Span(Some(Printable {
                    it: lang::Inline::Reading(_) | lang::Inline::Number(_),
                    ..
                }))
        );
        (outcome, (!is_by_name).then(|| scope.grammar().clone()))
    };
    let (mut outcomes, grammars): (Vec<_>, Vec<_>) = code.iter().enumerate().map(outcome).unzip();
    for (code, outcome) in code.iter().zip(&mut outcomes).filter(|(_, own)| matches!(own, Outcome::Postponed))
    {
        *outcome = Outcome::Span(scope.span(&code.text, &mut diagnostics));
    }
    scope.finish(&mut diagnostics);
    // After an error, items are missing.
    if diagnostics.iter().all(|own| own.severity != Severity::Error) {
        for (code, outcome) in code.iter().zip(&outcomes) {
            if let Outcome::Block(flags, items) = outcome {
                diagnostics.extend(flags::idle(
                    &code.written_flags,
                    *flags,
                    &items.iter().map(|item| &item.it).collect::<Vec<_>>(),
                ));
            }
        }
    }
    diagnostics.extend(notes::misplaced(&draft.source, &code, &grammars));
    let solutions =
        || draft.solutions.clone().unwrap_or_else(|| solutions::left_out(&draft.source, &mut Vec::new()));
    let left_out = if without_solutions { solutions() } else { Vec::new() };
    let mut omitted = Vec::new();
    if files.has_solutions || code.iter().any(|own| own.is_within(&left_out)) {
        let omissions = sheet::withhold(
            &code,
            &mut outcomes,
            &left_out,
            &scope,
            Files::new(world, &macros, Solutions::LeftOut),
        );
        // A statement with an error fails on the sheet too.
        if diagnostics.iter().all(|own| own.severity != Severity::Error) {
            diagnostics.extend(omissions.warnings);
        }
        omitted = omissions.code;
    }
    let extracts = settings.playground.as_ref().map(|of_book| {
        let withheld = without_solutions.then_some(Withheld { solutions: &left_out, code: &omitted });
        let files = Files::new(
            world,
            &macros,
            if without_solutions { Solutions::LeftOut } else { Solutions::Ignored },
        );
        extracts::extracts(draft, &code, &outcomes, withheld, defaults, of_book, files)
    });
    if !is_incomplete {
        diagnostics.extend(coverage::gaps(coverage, &draft.source));
    }
    if !code.is_empty() {
        draft.visit(&mut Results { code: &code, outcomes });
        draft.visit(&mut parts::Grouping);
    }
    (
        Checked {
            tally: scope.tally(),
            derivations: scope.into_derivations(),
            extracts: Arc::new(extracts.unwrap_or_default()),
        },
        diagnostics,
    )
}

/// Puts each outcome in the place of its code.
struct Results<'a> {
    code: &'a [Code],
    outcomes: Vec<Outcome>,
}

impl Visitor for Results<'_> {
    fn block(&mut self, block: &mut Block) {
        let Block::Lg(lg) = block else { return walk_block(self, block) };
        let Outcome::Block(flags, items) = &mut self.outcomes[lg.code.0] else { return };
        lg.items = std::mem::take(items).into_iter().map(LgItem::new).collect();
        lg.source = flags.source.then(|| self.code[lg.code.0].text.text().to_owned());
        lg.switches = flags.switches;
    }

    fn inline(&mut self, inline: &mut Inline) {
        match inline {
            Inline::Unchecked { code, text } => {
                let Outcome::Span(Some(value)) = &self.outcomes[code.0] else { return };
                let (value, span) = (value.clone(), self.code[code.0].span.clone());
                *inline = Inline::Lg(Box::new(LgSpan { value, text: std::mem::take(text), span }));
            }
            Inline::Image(image) => self.text(&mut image.description),
            Inline::Citation(citation) => walk_affixes(self, citation),
            _ => walk_inline(self, inline),
        }
    }
}
