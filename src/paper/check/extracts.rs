//! Taking each block and each sequent out of a paper, for the playground. Solutions that are left out take no part.

use std::ops::Range;

use super::defaults::Defaults;
use super::import::Files;
use super::inspect;
use super::outcome::Outcome;
use crate::lang::{Disclosure, Inline, Printable};
use crate::meaning::Style;
use crate::paper::ast::{Extract, Extracts, SWITCH_FLAGS};
use crate::paper::parse::{Code, CodeKind, Draft};
use crate::paper::settings::BookNotation;
use crate::paper::text::flags::Flag;

/// What a page without its solutions lacks.
pub(super) struct Withheld<'a> {
    pub(super) solutions: &'a [Range<usize>],
    /// The numbers of the blocks and spans that rest on those.
    pub(super) code: &'a [usize],
}

pub(super) fn extracts(
    draft: &Draft,
    code: &[Code],
    outcomes: &[Outcome],
    withheld: Option<Withheld<'_>>,
    defaults: Defaults,
    of_book: &BookNotation,
    files: Files<'_>,
) -> Extracts {
    let is_published = |&number: &usize| {
        !matches!(code[number].kind, CodeKind::Trees(_))
            && withheld.as_ref().is_none_or(|own| !code[number].is_within(own.solutions))
    };
    let published: Vec<usize> = (0..code.len()).filter(is_published).collect();
    let disclosure = |number: &usize| match (&withheld, &outcomes[*number]) {
        (Some(withheld), _) if withheld.code.contains(number) => Disclosure::Declarations,
        (Some(_), Outcome::Block(flags, _)) if !flags.source => Disclosure::Statements,
        _ => Disclosure::AsWritten,
    };
    let disclosures: Vec<_> = published.iter().map(disclosure).collect();
    let (index, _) = inspect::pass(published.iter().map(|&number| &code[number]), defaults, files, None);

    let mut extracts = Extracts::default();
    for (place, &number) in published.iter().enumerate() {
        let is_wanted = match &outcomes[number] {
            Outcome::Block(flags, _) => !flags.hidden,
            Outcome::Span(Some(Printable { it, .. })) => {
                matches!(it, Inline::Question(_) | Inline::Claim { derivable: true, .. })
            }
            _ => false,
        };
        let Some(standalone) = is_wanted.then(|| index.standalone(place, &disclosures)).flatten() else {
            continue;
        };
        let code = &code[number];
        let text = standalone.own.map_or_else(|| code.text.text().to_owned(), |own| own.join("\n"));
        let text = if matches!(code.kind, CodeKind::Span) {
            text.trim().trim_start_matches('?').trim()
        } else {
            text.trim_end()
        };
        let before = of_book.symbols.iter().map(String::as_str).chain(standalone.before);
        let before = before.map(|own| {
            extracts
                .statements
                .get_index_of(own)
                .unwrap_or_else(|| extracts.statements.insert_full(own.to_owned()).0)
        });
        let flags = code
            .written_flags
            .iter()
            .map(|own| own.flag)
            .filter(|own| matches!(own, Flag::Fails | Flag::Switch(_)));
        let extract = Extract {
            before: before.collect(),
            flags: flags.map(Flag::name).collect(),
            text: text.to_owned(),
        };
        extracts.by_place.insert(code.span.range.start, extract);
    }
    let texts = extracts.statements.iter().chain(extracts.by_place.values().map(|own| &own.text));
    let has_math = texts.into_iter().any(|own| own.contains('$'));
    Extracts { head: head(draft, defaults, of_book, has_math), ..extracts }
}

/// Only the math of a `symbol` can use the paper's macros.
fn head(draft: &Draft, defaults: Defaults, of_book: &BookNotation, has_math: bool) -> String {
    let chosen = SWITCH_FLAGS.iter().filter(|flag| {
        flag.turns_on && matches!(flag.switches, [only] if defaults.switches.choice(*only).is_some())
    });
    let mut lines: Vec<_> = chosen
        .map(|flag| format!("{}: {}\n", flag.name, defaults.switches.is_on(flag.switches[0])))
        .collect();
    let of_paper = || draft.front.notation.iter().map(String::as_str);
    let is_in_force = |word: &&str| Style::default().with(of_paper().chain([*word])).is_ok();
    let notation: Vec<_> =
        of_book.words.iter().map(String::as_str).filter(is_in_force).chain(of_paper()).collect();
    lines.extend((!notation.is_empty()).then(|| format!("notation: \"{}\"\n", notation.join(" "))));
    let front_matter =
        if lines.is_empty() { String::new() } else { format!("---\n{}---\n\n", lines.concat()) };
    draft.macros.iter().filter(|_| has_math).fold(front_matter, |head, definition| head + definition + "\n\n")
}
