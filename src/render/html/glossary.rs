//! What the names in a page's trees stand for: rules, words, abbreviations, and lemmas that the page
//! does not show.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::logic::{Connective, Derivation, Fixity, Lemma, Name, Spelt, Step, Symbolism};
use crate::render::notation::{Piece, RuleLabel};

/// What a page has used so far.
#[derive(Default)]
pub(super) struct Glossary {
    /// By their places in their systems, and their ids.
    pub(super) rules: BTreeMap<(usize, String), RuleLabel>,
    pub(super) names: Vec<(String, Piece)>,
    named: FxHashSet<String>,
    /// The lemmas that can be linked to: those on the page, and those in `lemmas`.
    proofs: FxHashSet<Name>,
    pub(super) shown: FxHashSet<Name>,
    /// Whether a lemma that the page does not show is to get no entry, as it may be a solution.
    keeps_lemmas_back: bool,
    pub(super) lemmas: Vec<(Arc<Lemma>, Symbolism)>,
}

pub(super) fn proof_id(name: &str) -> String {
    format!("lg-proof-{name}")
}

impl Glossary {
    pub(super) fn new(keeps_lemmas_back: bool) -> Self {
        Self { keeps_lemmas_back, ..Self::default() }
    }

    /// The id of the entry for a word or an abbreviation. It is the same on every page, because
    /// mdBook joins pages for print.
    pub(super) fn name(&mut self, piece: &Piece) -> String {
        let hash = match piece {
            Piece::Word { text, formula, symbolism } => {
                FxBuildHasher.hash_one((0, text, formula.spelt(*symbolism).to_string()))
            }
            Piece::Type { name, formula, symbolism } => {
                FxBuildHasher.hash_one((1, name, formula.with_label(None).spelt(*symbolism).to_string()))
            }
            _ => return String::new(),
        };
        let id = format!("lg-{hash:x}");
        if self.named.insert(id.clone()) {
            self.names.push((id.clone(), piece.clone()));
        }
        id
    }

    /// The id of the entry for the label of a bar, or nothing.
    pub(super) fn label(&mut self, label: &Piece) -> String {
        if let Piece::Rule(label) = label { self.rules(std::slice::from_ref(label)) } else { String::new() }
    }

    /// The ids of the entries for `labels`, each once, with spaces between them.
    pub(super) fn rules(&mut self, labels: &[RuleLabel]) -> String {
        let mut ids = Vec::new();
        for RuleLabel { rule, style, .. } in labels {
            let hash = FxBuildHasher.hash_one((
                &rule.name,
                &rule.premises,
                &rule.conclusion,
                style.has_commas,
                style.has_ring,
                style.symbolism,
            ));
            let id = format!("lg-rule-{:x}", hash >> 32);
            self.rules.entry((rule.index, id.clone())).or_insert_with(|| RuleLabel::new(rule, *style));
            if !ids.contains(&id) {
                ids.push(id);
            }
        }
        ids.join(" ")
    }

    pub(super) fn has_proof(&self, name: &Name) -> bool {
        self.proofs.contains(name)
    }

    /// Notes that a lemma's proof now stands on the page, and says whether it is the first time.
    pub(super) fn show_proof(&mut self, name: &Name) -> bool {
        self.proofs.insert(name.clone());
        self.shown.insert(name.clone())
    }

    pub(super) fn use_lemmas_of(&mut self, derivation: &Derivation, symbolism: Symbolism) {
        if let Step::Lemma(lemma) = derivation.step()
            && !(self.keeps_lemmas_back || lemma.is_elision())
            && self.proofs.insert(lemma.name().clone())
        {
            self.lemmas.push((Arc::clone(lemma), symbolism));
        }
        derivation.premises().iter().for_each(|premise| self.use_lemmas_of(premise, symbolism));
    }
}

/// How to read symbols aloud. The two negations of a pair share a symbol, whose place tells them apart.
pub(super) fn spoken_symbols() -> impl Iterator<Item = (&'static str, &'static str)> {
    let connectives =
        Connective::all().map(Connective::facts).filter(|facts| facts.fixity != Fixity::Postfix);
    let names = connectives.map(|facts| (facts.symbol, facts.name.trim_start_matches("left ")));
    names.chain([("⊢", "yields"), ("′", "prime")])
}

/// `text` with its symbols as words, for a screen reader.
pub(super) fn aloud(text: &str) -> String {
    let text = spoken_symbols().fold(text.to_owned(), |text, (symbol, name)| {
        if text.contains(symbol) { text.replace(symbol, &format!(" {name} ")) } else { text }
    });
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
