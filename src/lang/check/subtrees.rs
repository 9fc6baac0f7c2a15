//! Finding the subtrees that an author names or abbreviates by their words.

use std::collections::btree_map::Entry;
use std::ops::Range;

use crate::lang::fault::{Fault, code};
use crate::lang::item::{Drawing, Item, Treatment};
use crate::lang::syntax::ast::RawSubtree;
use crate::lang::syntax::word_key;
use crate::logic::{Derivation, Formula, Inference, Name, Style};

/// A line of a tree, with all above it.
struct Subtree {
    words: Vec<Name>,
    /// Its words, as they are compared.
    letters: String,
    /// Whether words are all that its antecedent has.
    is_closed: bool,
    /// Whether a step in it is assumed, or is a hole.
    is_conditional: bool,
    /// The numbers of its steps, of which the first is its own.
    steps: Range<usize>,
}

/// Notes in the drawings of `item` what is `requested`. Each request must fit at least one of them.
pub(in crate::lang) fn treat(item: &mut Item, requested: &[RawSubtree]) -> Vec<Fault> {
    let mut requested: Vec<_> = requested.iter().collect();
    // Nothing can be named inside what is abbreviated.
    requested.sort_by_key(|request| request.name.is_some());
    let mut drawings: Vec<_> = item.drawings_mut().into_iter().map(|own| (subtrees(own), own)).collect();
    let (mut faults, mut names) = (Vec::new(), Vec::new());
    for request in requested {
        if let Some(name) = &request.name {
            if names.contains(&&name.it) {
                faults.push(Fault::malformed(&name.range, format!("{} names two pieces", code(&name.it))));
                continue;
            }
            names.push(&name.it);
        }
        let found = drawings.iter_mut().map(|(subtrees, drawing)| mark(drawing, subtrees, request));
        if found.filter(|&is_found| is_found).count() == 0 {
            faults.push(not_found(request, drawings.iter().flat_map(|(subtrees, _)| subtrees)));
        } else if drawings.iter().any(|(subtrees, drawing)| hides_assumption(drawing, subtrees)) {
            faults.push(
                Fault::malformed(&request.words.range, "these words cannot be abbreviated")
                    .label("their subtree rests on a hypothesis or a hole, which the page would not show")
                    .hint("abbreviate a part without it, or set the subtree apart with `piece`"),
            );
            break;
        }
    }
    faults
}

fn hides_assumption(drawing: &Drawing, subtrees: &[Subtree]) -> bool {
    drawing
        .treatments
        .iter()
        .any(|(&step, own)| *own == Treatment::Abbreviated && subtrees[step].is_conditional)
}

/// An abbreviation holds wherever its words stand, and a name for the first place that has none.
fn mark(drawing: &mut Drawing, subtrees: &[Subtree], request: &RawSubtree) -> bool {
    let (wanted, treatments) = (letters(&request.words.it), &mut drawing.treatments);
    let (mut is_found, mut step) = (false, 0);
    while let Some(subtree) = subtrees.get(step) {
        if treatments.get(&step) == Some(&Treatment::Abbreviated) {
            step = subtree.steps.end;
            continue;
        }
        if subtree.letters != wanted || wanted.is_empty() {
            step += 1;
            continue;
        }
        // The words alone are meant, if they ever stand without hypotheses.
        let mut alike = subtrees[subtree.steps.clone()].iter().filter(|own| own.letters == wanted);
        let place = alike.find(|own| own.is_closed).unwrap_or(subtree).steps.start;
        match (&request.name, treatments.entry(place)) {
            (Some(name), Entry::Vacant(entry)) if place > 0 => {
                entry.insert(Treatment::Named(name.it.clone()));
                return true;
            }
            (None, Entry::Vacant(entry)) => {
                entry.insert(Treatment::Abbreviated);
                is_found = true;
            }
            _ => {}
        }
        step = subtree.steps.end;
    }
    is_found
}

fn not_found<'s>(request: &RawSubtree, subtrees: impl Iterator<Item = &'s Subtree>) -> Fault {
    let (range, wanted) = (&request.words.range, letters(&request.words.it));
    let around = subtrees.filter(|own| own.letters.contains(&wanted) && !wanted.is_empty());
    match around.min_by_key(|own| own.letters.len()) {
        None => Fault::malformed(range, "no tree of this statement has these words")
            .hint("write them as they stand in the tree, without brackets"),
        Some(own) if own.letters == wanted => Fault::malformed(range, "these words cannot be set apart")
            .label("they are the whole tree, or have been named or abbreviated already"),
        Some(own) => Fault::malformed(range, "these words are no constituent of the tree")
            .hint(format!("the smallest that has them is \"{}\"", own.words.join(" "))),
    }
}

/// One for each step of the drawing, in order.
fn subtrees(drawing: &Drawing) -> Vec<Subtree> {
    fn add(derivation: &Derivation, style: Style, subtrees: &mut Vec<Subtree>) {
        let (inference, step, mut words) = (Inference::of(derivation, style), subtrees.len(), Vec::new());
        [&inference.conclusion.left, &inference.conclusion.right]
            .into_iter()
            .for_each(|side| add_words(side, &mut words));
        let is_closed = inference.conclusion.left.leaves().into_iter().all(Formula::has_words);
        let (letters, is_conditional) = (letters(&words.concat()), derivation.has_hypotheses());
        subtrees.push(Subtree { letters, words, is_closed, is_conditional, steps: step..step });
        inference.premises.iter().for_each(|premise| add(premise, style, subtrees));
        subtrees[step].steps.end = subtrees.len();
    }
    let mut subtrees = Vec::new();
    add(&drawing.derivation, drawing.style, &mut subtrees);
    subtrees
}

fn add_words(formula: &Formula, words: &mut Vec<Name>) {
    match formula.word() {
        Some(word) => words.push(word.clone()),
        None => formula.operands().iter().for_each(|operand| add_words(operand, words)),
    }
}

/// A phrase may be cut into words otherwise than by its spaces, may start with a capital, and may have silent words.
fn letters(text: &str) -> String {
    word_key(text).to_lowercase().replace([' ', '{', '}'], "")
}
