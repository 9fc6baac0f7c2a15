//! Clitics, silent words, and what the page shows of a phrase.

use super::{Item, Paper};

const GRAMMAR: &str = r#"
calculus L
mode su
atom np n s vp
word John : np
word "New York" : np
word "John's Inn" : np
word "'s" : np \ (np / n)
word "l'" : np / n
word "-t-il" : (np \ s) \ s
word "-il" : np
word dog : n
word a sleeps : np \ s
word barks : ◇_su np \ vp
word closure : vp \ s
word that : s / s
word here : ◇np \ s
word "{x}" : np
"#;

/// The phrase as its example shows it, with `_` before a label.
fn shown(phrase: &str) -> String {
    let mut paper = Paper::new();
    paper.block(GRAMMAR);
    let items = paper.block(&format!("sentence one : \"{phrase}\" ⊢ s\n  proofs 1"));
    let [Item::Sentence(sentence)] = &items[..] else { panic!("no sentence") };
    sentence.text.set(str::to_owned, |label| format!("_{label}")).replace('\u{a0}', " ")
}

#[test]
fn a_declared_clitic_needs_no_space() {
    for phrase in [
        "John's dog sleeps.",
        "John’s dog's dog sleeps",
        "John 's dog sleeps",
        "New York's dog sleeps",
        "L'dog's dog sleeps",
        "a-t-il?",
        "John's Inn's dog sleeps",
    ] {
        assert_eq!(shown(phrase), phrase);
    }
}

#[test]
fn an_example_has_labelled_brackets_and_no_silent_words() {
    for (written, printed) in [
        ("<John>_su barks {closure}.", "[_su John] barks."),
        ("{that} ( John's  dog ) sleeps", "[John's dog] sleeps"),
        ("{that that} L'dog sleeps", "L'dog sleeps"),
        ("(<John>_su barks{closure})", "[[_su John] barks]"),
        ("({that} {that} <John> here)", "[[_◇ John] here]"),
        ("{x} sleeps", "{x} sleeps"),
    ] {
        assert_eq!(shown(written), printed);
    }
}

#[test]
fn slips_in_a_phrase_are_found_at_their_place() {
    let mut paper = Paper::new();
    paper.block(GRAMMAR);
    paper.block(
        r#"
sentence a : "Mary's dog sleeps" ⊢ s --! unknown word `Mary`
sentence b : "John'll sleeps" ⊢ s --! unknown word `John'll`
sentence c : "{that John sleeps" ⊢ s --! this brace is not closed
sentence d : "that} John sleeps" ⊢ s --! this brace closes nothing
sentence e : "{} John sleeps" ⊢ s --! expected a word
sentence f : "{thus} John sleeps" ⊢ s --! unknown word `thus`
sentence g : "John sleeps {closure}" ⊢ s --! not derivable
"#,
    );
}

#[test]
fn a_starred_sentence_keeps_the_silent_words_without_which_it_has_a_proof() {
    for (written, printed) in [("John left {Op}.", "John left {Op}."), ("left John {Op}.", "left John.")] {
        let mut paper = Paper::new();
        paper.block("calculus L\natom np s\nword John : np\nword left : np \\ s\nword Op : s");
        let items = paper.block(&format!("sentence bad : *\"{written}\" ⊢ s"));
        let [Item::Sentence(sentence)] = &items[..] else { panic!("no sentence") };
        assert_eq!(sentence.text.set(str::to_owned, |label| format!("_{label}")), printed);
    }
}
