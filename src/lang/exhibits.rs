//! A block's items, with its wrong and unfinished proofs in their places among them.

use super::block::Error;
use super::fault::Verdict;
use super::item::{Item, Printable, Refusal};

/// `exhibits` gives the items for the errors of one statement.
pub(super) fn among_items(
    items: impl IntoIterator<Item = Printable<Item>>,
    errors: &[Error<'_>],
    exhibits: impl Fn(&[Error<'_>]) -> Vec<Item>,
) -> Vec<Printable<Item>> {
    let (mut holding, mut all, mut placed) = (items.into_iter(), Vec::new(), 0);
    for errors in errors.chunk_by(|one, next| std::ptr::eq(one.statement, next.statement)) {
        let Error { items_before, symbolism, .. } = errors[0];
        all.extend(holding.by_ref().take(items_before.saturating_sub(placed)));
        placed = placed.max(items_before);
        all.extend(exhibits(errors).into_iter().map(|it| Printable { it, symbolism }));
    }
    all.extend(holding);
    all
}

/// `None` unless it is a wrong proof or a false claim.
pub(super) fn refusal(error: &Error<'_>) -> Option<Item> {
    let diagnostic = error.diagnostic.as_ref().filter(|_| error.verdict == Verdict::Wrong)?;
    Some(Item::Refusal(Refusal {
        statement: error.statement.to_owned(),
        tree: error.tree.clone(),
        message: diagnostic.message.clone(),
        detail: diagnostic.label.clone(),
    }))
}

/// The one tree that shows how far a proof has got.
pub(super) fn attempt(errors: &[Error<'_>]) -> Option<Item> {
    match errors.iter().find(|error| error.diagnostic.as_ref().is_none_or(|own| own.goal().is_none())) {
        Some(wrong) => refusal(wrong).filter(|_| wrong.tree.is_some()),
        None => errors[0].tree.clone().map(Item::Unfinished),
    }
}
