//! `lgbook prove`.

use crate::support::{Book, Run};

const TWO_QUANTIFIERS: &str = r"((np/n)*n) * (((np\s)/np) * ((np/n)*n)) |- s";

fn prove(args: &[&str]) -> Run {
    Book::empty().run(&[&["prove"], args].concat())
}

#[test]
fn a_tree_is_drawn() {
    let tree = r"
─────── ax   ───── ax
np ⊢ np      s ⊢ s
────────────────── m\
 np \ s ⊢ np \ s
───────────────── r\⊗
np ⊗ (np \ s) ⊢ s
";
    assert_eq!(prove(&[r"np * (np \ s) |- s"]).exits(0).stdout, tree[1..]);
}

#[test]
fn proofs_are_counted_listed_and_written_in_each_form() {
    assert_eq!(prove(&[TWO_QUANTIFIERS, "--count"]).exits(0).stdout, "7\n");
    assert_eq!(prove(&[TWO_QUANTIFIERS, "--all", "--as", "term"]).exits(0).stdout.lines().count(), 7);
    assert_eq!(prove(&[r"A |- B / (A \ B)", "--as", "term"]).exits(0).stdout, "r⊗⇐ (r⇒⊗ (m⇒ ax′ ax′))\n");
    prove(&["a |- a", "--as", "latex"]).exits(0).says(r"\infer0");
    prove(&["a |- a", "--as", "typst"]).exits(0).says("#");
}

#[test]
fn no_proof_is_told_from_no_answer_and_from_no_sequent() {
    prove(&["a * b |- a"]).exits(1).says("`b` does not balance");
    assert_eq!(prove(&["a * b |- b * a", "--count"]).exits(0).stdout, "0\n");
    assert_eq!(prove(&[TWO_QUANTIFIERS, "--count", "--budget", "10"]).exits(1).says("undecided").stdout, "");
    prove(&["a * b * c |- a"]).exits(2).says("needs brackets");
    prove(&[TWO_QUANTIFIERS, "--budget", "1"]).exits(1).says("`--budget` allows more");
    prove(&["\"mary left\" |- s"]).exits(2).says("a phrase needs a lexicon");
}

#[test]
fn a_tree_that_is_cut_short_says_so() {
    let formula = (0..10).fold("a".to_owned(), |half, _| format!("({half}*{half})"));
    prove(&[&format!("{formula} |- {formula}"), "--as", "latex"]).exits(0).says("too large to typeset");
    assert_eq!(prove(&["a |- a", "--as", "latex"]).exits(0).stderr, "");
}

#[test]
fn options_choose_the_calculus_and_the_system() {
    let composition = "(a / b) * (b / c) |- a / c";
    prove(&[composition, "--calculus", "NL"]).exits(1).says("derivable in L");
    prove(&["a / b, b / c |- a / c", "--calculus", "L"]).exits(0).says("/E").says("/I");
    prove(&["a / b, b |- a", "--calculus", "L", "--system", "gentzen"]).exits(0).says("/L");
    assert_eq!(prove(&[TWO_QUANTIFIERS, "--semantics", "polarised", "--count"]).exits(0).stdout, "2\n");
    prove(&["a |- a", "--calculus", "X"]).exits(2).says("expected `LG`");
}

#[test]
fn options_add_modes_and_postulates() {
    let swapped = ["a *_i b |- b *_i a", "--calculus", "NL", "--mode", "i", "--count"];
    assert_eq!(prove(&swapped).exits(0).stdout, "0\n");
    let postulate = ["--postulate", "C : A *_i B |- B *_i A"];
    assert_eq!(prove(&[&swapped[..], &postulate].concat()).exits(0).stdout, "1\n");
}

#[test]
fn options_add_connectives_rules_and_combinators() {
    prove(&["--import", "additives", "a & b |- b & a"]).exits(0).says("&R");
    prove(&["--import", "additives", "a & b |- c"]).exits(1).says("by the rules as listed");
    prove(&["--calculus", "none", "--connective", "!A", "--rule", "D : A |- B ==> !A |- B", "!a |- a"])
        .exits(0);
    let raising = ["--raise", r"np to s / (s \ np)", r"np, s \ np / np |- s / np"];
    prove(&raising).exits(1);
    prove(&[&["--combinator", ">B"], &raising[..]].concat()).exits(0).says(">T");
}
