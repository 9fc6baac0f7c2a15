//! Warnings for the flags of a block that change nothing in it.

use crate::diagnostic::Diagnostic;
use crate::lang::{Item, Offers};
use crate::paper::ast::Switch;
use crate::paper::parse::WrittenFlag;
use crate::paper::text::flags::{Flag, Flags};

const NO_TREE: &str = "this block prints no tree";

/// `flags` are those in force, and `items` what the block comes to.
pub(super) fn idle(written: &[WrittenFlag], flags: Flags, items: &[&Item]) -> Vec<Diagnostic> {
    let is_drawn =
        |item: &&Item| item.has_trees() && (flags.switches.is_on(Switch::Trees) || !item.is_sentence());
    let drawn: Vec<_> = items.iter().copied().filter(is_drawn).collect();
    let warning = |WrittenFlag { flag, span }: &WrittenFlag| {
        let reason = match flag {
            Flag::Hidden | Flag::Fails => None,
            // What is not there is left out, so only a tree that stays disappoints.
            Flag::Switch(own) if !own.turns_on => {
                let stays = own.switches == [Switch::Trees]
                    && !drawn.is_empty()
                    && !items.iter().any(|item| item.is_sentence());
                stays.then_some("it is for sentences, and a proof keeps its tree")
            }
            _ if flags.hidden => Some("a hidden block prints nothing"),
            Flag::Source => None,
            Flag::Wide | Flag::Landscape => drawn.is_empty().then_some(NO_TREE),
            Flag::Switch(own) => {
                let reasons = own.switches.iter().map(|&switch| why_idle(switch, items, &drawn));
                reasons.reduce(Option::and)?
            }
        };
        let message = format!("the flag `{}` has no effect here", flag.name());
        Some(Diagnostic::warning(span.clone(), message).hint(reason?))
    };
    written.iter().filter_map(warning).collect()
}

fn why_idle(switch: Switch, items: &[&Item], drawn: &[&Item]) -> Option<&'static str> {
    let any = |holds: fn(&Item) -> bool| items.iter().any(|item| holds(item));
    let is_offered = |offer: fn(Offers) -> bool| {
        drawn.iter().flat_map(|item| item.drawings()).any(|drawing| offer(drawing.offers))
    };
    let (has_effect, reason) = match switch {
        Switch::Trees => (any(Item::is_sentence), "it is for sentences, and this block has none"),
        Switch::Parts => {
            (items.iter().filter(|item| item.is_sentence()).count() > 1, "parts take two sentences")
        }
        Switch::Readings | Switch::Counts | Switch::Names => (
            any(|item| {
                item.is_sentence()
                    || !item.drawings().is_empty()
                    || matches!(item, Item::Links { .. } | Item::Proofs { .. })
            }),
            "it is for sentences and proofs, and this block has none",
        ),
        // Their sequents show structural constants too.
        Switch::Combinators if any(|item| matches!(item, Item::Refutation(..) | Item::Refusal(_))) => {
            return None;
        }
        _ if drawn.is_empty() => (false, NO_TREE),
        Switch::Combinators => {
            (is_offered(|own| own.combinators), "it is for proofs with λ steps, as in NL_CL")
        }
        Switch::Prawitz => (
            is_offered(|own| own.prawitz),
            "it is for proofs that can be shown as natural deductions, and are not drawn as tables",
        ),
        Switch::Table => (
            drawn.iter().flat_map(|item| item.drawings()).any(|drawing| drawing.is_table),
            "it is for natural deductions whose steps only join neighbours: none withdraws a hypothesis or moves a word",
        ),
        Switch::Fold => (is_offered(|own| own.fold), "it is for algebraic, display and focused proofs"),
        Switch::Terms => (
            is_offered(|own| own.terms),
            "it is for proofs without hypotheses, and without `semantics direct` only in the systems `natural` and `gentzen`",
        ),
    };
    (!has_effect).then_some(reason)
}
