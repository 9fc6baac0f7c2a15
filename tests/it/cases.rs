//! Papers whose claims were computed by an independent implementation, and our own.

use crate::support::{Book, Run, in_project};

fn check(path: &str) -> Run {
    Book::empty().run(&["check", "--strict", in_project(path).to_str().unwrap()]).exits(0)
}

/// The numbers keep a block that was skipped from passing.
#[track_caller]
fn holds(path: &str, proofs: usize, claims: usize) {
    let summary = check(path).says("no errors").stdout;
    let numbers: Vec<usize> = summary.split(' ').filter_map(|word| word.parse().ok()).collect();
    assert_eq!(numbers, [1, proofs, claims], "{summary}");
}

macro_rules! papers {
    ($($name:ident: $path:literal, $proofs:literal, $claims:literal;)*) => {
        $(#[test] fn $name() { holds($path, $proofs, $claims); })*
    };
}

papers! {
    tour: "tests/cases/tour.md", 12, 7;
    derivations: "tests/cases/derivations.md", 60, 0;
    cuts: "tests/cases/cuts.md", 180, 60;
    counts: "tests/cases/counts.md", 80, 160;
    published: "tests/cases/published.md", 40, 64;
    sentences: "tests/cases/sentences.md", 0, 78;
    crossing: "tests/cases/crossing.md", 0, 7;
    unary: "tests/cases/unary.md", 60, 120;
    symmetries: "tests/cases/symmetries.md", 60, 40;
    call_by_name: "tests/cases/call-by-name.md", 0, 14;
    associative: "tests/cases/associative.md", 0, 49;
    extraction: "tests/cases/extraction.md", 0, 24;
    infixation: "tests/cases/infixation.md", 0, 2;
    floating: "tests/cases/floating.md", 0, 1;
    bracketed: "tests/cases/bracketed.md", 0, 1;
    four_quantifiers: "tests/cases/four-quantifiers.md", 1, 1;
    clusters: "tests/cases/clusters.md", 0, 14;
    agreement: "tests/cases/agreement.md", 0, 29;
    coordination: "tests/cases/coordination.md", 0, 30;
    focused: "tests/cases/focused.md", 0, 45;
    nl_cl: "tests/cases/nlcl.md", 0, 51;
    written: "tests/cases/written.md", 6, 6;
    verb_raising: "tests/cases/verb-raising.md", 0, 3;
    dependencies: "tests/cases/dependencies.md", 0, 2;
    nl_sequents: "tests/cases/sequents-NL.md", 19, 45;
    l_sequents: "tests/cases/sequents-L.md", 39, 60;
    nlp_sequents: "tests/cases/sequents-NLP.md", 36, 60;
    lp_sequents: "tests/cases/sequents-LP.md", 42, 60;
    mixed_sequents: "tests/cases/sequents-mixed.md", 30, 45;
    nl_cl_sequents: "tests/cases/sequents-NLCL.md", 18, 33;
    polarised_sequents: "tests/cases/sequents-polarised.md", 18, 33;
    inferences: "benches/papers/inferences.md", 0, 60;
    equivalence: "benches/papers/equivalence.md", 0, 3;
    syllogisms: "tests/cases/syllogisms.md", 0, 265;
    first_order: "tests/cases/first-order.md", 0, 64;
    higher_types: "tests/cases/higher-types.md", 0, 20;
    numerals: "tests/cases/numerals.md", 0, 17;
    sets: "tests/cases/sets.md", 0, 14;
    quantifiers: "tests/cases/quantifiers.md", 0, 47;
    additives: "tests/cases/rules/additives.md", 50, 50;
    anaphora: "tests/cases/rules/anaphora.md", 0, 33;
    ccg_dutch: "tests/cases/rules/ccg-dutch.md", 0, 22;
    ccg_english: "tests/cases/rules/ccg-english.md", 0, 68;
    from_nothing: "tests/cases/rules/from-nothing.md", 40, 40;
    written_with_own_rules: "tests/cases/rules/written.md", 2, 4;
    eight_quantifiers: "benches/papers/count.md", 1, 1;
    forty_words_in_ccg: "benches/papers/ccg-long.md", 0, 2;
    twenty_six_words: "benches/papers/embedding.md", 0, 4;
    five_quantifiers: "benches/papers/scope.md", 0, 9;
    attachment: "benches/papers/attachment.md", 0, 2;
    five_focused_quantifiers: "benches/papers/scope-focused.md", 0, 3;
    five_quantifiers_in_nl_cl: "benches/papers/scope-nlcl.md", 0, 3;
    twenty_prepositions: "benches/papers/attachment-count.md", 0, 6;
    attachment_in_l: "benches/papers/attachment-L.md", 0, 2;
    attachment_with_features: "benches/papers/attachment-features.md", 0, 2;
    a_gap_twelve_clauses_down: "benches/papers/extraction.md", 0, 3;
}

#[test]
fn our_own_papers() {
    check(".").says("no errors");
}

#[test]
fn each_wrong_derivation_gets_one_error_and_no_other_line_gets_any() {
    let text = std::fs::read_to_string(in_project("tests/cases/wrong-derivations.md")).unwrap();
    let bad: Vec<usize> = (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.starts_with("proof bad"))
        .map(|(number, _)| number)
        .collect();
    let found: Vec<usize> =
        Book::new().with("papers/wrong.md", &text).findings().iter().map(|finding| finding.line).collect();
    assert_eq!(bad.len(), 40);
    assert_eq!(found, bad);
}
