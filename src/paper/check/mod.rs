//! Checking a paper's `lg`, and putting the results in its tree. No other pass calls [`lang`].

mod coverage;
mod import;
mod parts;
mod withheld;

use std::ops::Range;

use rustc_hash::FxHashSet;

use self::import::{Files, Imports};
use self::withheld::Withheld;
use super::ast::walk::{Visitor, walk_affixes, walk_block, walk_inline};
use super::ast::{Block, Inline, LgItem, LgSpan, Switch, Switches};
use super::parse::{Code, CodeKind, Draft, LgText};
use super::settings::Settings;
use super::text::flags::Flags;
use super::text::ranges::holds;
use super::world::World;
use crate::diagnostic::Diagnostic;
use crate::lang::{self, BlockMode, Derivations, Item, Look, Scope, Tally};

/// What a paper's `lg` comes to as a whole.
#[derive(Clone)]
pub(super) struct Checked {
    pub(super) tally: Tally,
    pub(super) derivations: Derivations,
}

/// What one block or span comes to.
enum Outcome {
    Block(Flags, Vec<Item>, Imports),
    /// Absent after an error.
    Span(Option<lang::Inline>),
    /// A span about a proof or sentence that has not been stated yet.
    Postponed,
}

/// All code is checked, also that which has no place in the tree or stands in a range that is `left_out`.
pub(super) fn check(
    draft: &mut Draft,
    lg: LgText,
    left_out: &[Range<usize>],
    world: &dyn World,
    settings: &Settings,
) -> (Checked, Vec<Diagnostic>) {
    let LgText { code, coverage, mut diagnostics, is_incomplete } = lg;
    let defaults = draft.front.switches.or(settings.switches);
    let of_book = settings.checking.notation;
    let notation = of_book.with(draft.front.notation.iter().map(String::as_str)).unwrap_or(of_book);
    let mut scope = Scope::new(lang::Settings { notation, look: look(defaults), ..settings.checking });
    let outcome = |code: &Code| match code.kind {
        CodeKind::Block(flags) => {
            let flags = Flags { switches: flags.switches.or(defaults), ..flags };
            let (mode, look) = (mode(flags), look(flags.switches));
            let mut files = Files { world, imports: Imports::default() };
            let items = scope.block(&code.text, mode, look, &mut files, &mut diagnostics);
            match left_out {
                [] => {
                    Outcome::Block(flags, if flags.hidden { Vec::new() } else { items }, Imports::default())
                }
                _ => Outcome::Block(flags, items, files.imports),
            }
        }
        CodeKind::Span if scope.subject_of(&code.text).is_some_and(|name| !scope.has_stated(&name)) => {
            Outcome::Postponed
        }
        CodeKind::Span => Outcome::Span(scope.span(&code.text, &mut diagnostics)),
    };
    let mut outcomes: Vec<_> = code.iter().map(outcome).collect();
    for (code, outcome) in code.iter().zip(&mut outcomes).filter(|(_, own)| matches!(own, Outcome::Postponed))
    {
        *outcome = Outcome::Span(scope.span(&code.text, &mut diagnostics));
    }
    scope.finish(&mut diagnostics);
    if !left_out.is_empty() {
        diagnostics.extend(withhold(&code, &mut outcomes, left_out, &scope));
    }
    if !is_incomplete {
        diagnostics.extend(coverage::gaps(coverage, &draft.source));
    }
    if !code.is_empty() {
        draft.visit(&mut Results { code: &code, outcomes });
        draft.visit(&mut parts::Grouping);
    }
    (Checked { tally: scope.tally(), derivations: scope.into_derivations() }, diagnostics)
}

/// Takes out of the rest of the paper what it would print of the solutions that are `left_out`.
fn withhold(
    code: &[Code],
    outcomes: &mut [Outcome],
    left_out: &[Range<usize>],
    scope: &Scope,
) -> Vec<Diagnostic> {
    let is_left_out = |code: &Code| holds(left_out, code.span.range.end.saturating_sub(1));
    let mut withheld = Withheld::default();
    let blocks = code.iter().zip(&*outcomes).filter_map(|(code, outcome)| match outcome {
        Outcome::Block(Flags { fails: false, .. }, items, imports) => {
            Some((is_left_out(code), items, imports))
        }
        _ => None,
    });
    let public = blocks.clone().filter(|(is_left_out, ..)| !is_left_out);
    let public_files: FxHashSet<_> = public.flat_map(|(.., imports)| &imports.named).collect();
    for (is_left_out, items, imports) in blocks {
        for (file, stated) in &imports.stated {
            withheld.note(stated, !public_files.contains(file));
        }
        withheld.note(items, is_left_out);
    }
    let kept = code.iter().zip(outcomes).filter(|(code, _)| !is_left_out(code));
    let warnings = kept.filter_map(|(code, outcome)| {
        let name = match outcome {
            Outcome::Block(flags, items, _) if !flags.hidden => {
                withheld.take_from_block(items, flags.switches)
            }
            Outcome::Span(Some(value)) => withheld.take_from_span(value, scope.subject_of(&code.text)),
            _ => None,
        };
        Some(withheld::warning(&name?, &code.span))
    });
    warnings.collect()
}

fn look(switches: Switches) -> Look {
    let [prawitz, terms, combinators] =
        [Switch::Prawitz, Switch::Terms, Switch::Combinators].map(|switch| switches.is_on(switch));
    Look { prawitz, terms, combinators }
}

fn mode(flags: Flags) -> BlockMode {
    match flags {
        Flags { fails: true, .. } => BlockMode::Fails,
        Flags { hidden: true, .. } => BlockMode::Hidden,
        _ => BlockMode::Shown,
    }
}

/// Puts each outcome in the place of its code.
struct Results<'a> {
    code: &'a [Code],
    outcomes: Vec<Outcome>,
}

impl Visitor for Results<'_> {
    fn block(&mut self, block: &mut Block) {
        let Block::Lg(lg) = block else { return walk_block(self, block) };
        let Outcome::Block(flags, items, _) = &mut self.outcomes[lg.code.0] else { return };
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
