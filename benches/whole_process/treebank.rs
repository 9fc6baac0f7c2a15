//! Sentences of up to 70 words in which modifiers are infixed and objects extracted, each word with one formula.

use std::fmt::Write;

use crate::generate::Dice;

const SENTENCES: usize = 300;
const MOST_WORDS: usize = 70;

const GRAMMAR: &str = r"
calculus NL
mode i x
feature form = finite participle
atom s[form]
atom np n text
postulate gap-right : (A ⊗ B) ⊗ ◇_x C ⊢ A ⊗ (B ⊗ ◇_x C)
postulate gap-left : (A ⊗ B) ⊗ ◇_x C ⊢ (A ⊗ ◇_x C) ⊗ B
postulate infix-right : A ⊗ (B ⊗_i C) ⊢ (A ⊗ B) ⊗_i C
postulate infix-left : (A ⊗_i C) ⊗ B ⊢ (A ⊗ B) ⊗_i C
postulate after : A ⊗ B ⊢ A ⊗_i B
postulate before : B ⊗ A ⊢ A ⊗_i B
type vp = np \ s[finite]
type done = np \ s[participle]
word Ada : np
word the : np / n
word letter : n
word long : n / n
word of : (n \ n) / np
word and : (np \ np) / np
word who : (n \ n) / vp
word which : (n \ n) / (s[finite] / ◇_x □_x np)
word waits : vp
word reads : vp / np
word says : vp / s[finite]
word has : vp / done
word read : done / np
word but : (vp \ vp) / vp
word often : s[finite] \_i s[finite]
word after : (s[finite] \_i s[finite]) / np
word well : s[participle] \_i s[participle]
word end : s[finite] \ text
";

/// Whether the sentences are left as they are, or spoilt and starred.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Judgement {
    Good,
    Starred,
}

/// Writes one sentence. A constituent grows with the words that it is allowed.
struct Writer {
    dice: Dice,
    words: Vec<&'static str>,
}

impl Writer {
    fn share(&mut self, room: usize) -> [usize; 2] {
        let first = self.dice.below(room + 1);
        [first, room - first]
    }

    fn noun_phrase(&mut self, room: usize) {
        if room < 2 {
            return self.words.push("Ada");
        }
        self.words.push("the");
        self.words.extend((self.dice.below(3) == 0).then_some("long"));
        self.words.push("letter");
        let Some(room) = room.checked_sub(4) else { return };
        match self.dice.below(8) {
            0 => self.headed("and", Self::noun_phrase, room),
            1 => self.headed("who", Self::verb_phrase, room),
            2 => {
                self.headed("which", Self::noun_phrase, room / 2);
                self.words.extend(["has", "read"]);
                self.modifier(room / 2);
            }
            _ => self.headed("of", Self::noun_phrase, room),
        }
    }

    fn headed(&mut self, head: &'static str, complement: fn(&mut Self, usize), room: usize) {
        self.words.push(head);
        complement(self, room);
    }

    /// Of a finite clause, one time in three.
    fn modifier(&mut self, room: usize) {
        match self.dice.below(6) {
            0 => self.words.push("often"),
            1 => self.headed("after", Self::noun_phrase, room),
            _ => {}
        }
    }

    fn verb_phrase(&mut self, room: usize) {
        let [first, rest] = self.share(room);
        match self.dice.below(6) {
            _ if room == 0 => self.words.push("waits"),
            0 => self.headed("says", Self::clause, room - 1),
            1 => {
                self.verb_phrase(first / 2);
                self.headed("but", Self::verb_phrase, rest);
            }
            2 | 3 => {
                self.words.push("has");
                self.words.extend((self.dice.below(3) == 0).then_some("well"));
                self.headed("read", Self::noun_phrase, room);
            }
            _ => self.headed("reads", Self::noun_phrase, room),
        }
    }

    fn clause(&mut self, room: usize) {
        let [subject, rest] = self.share(room);
        self.noun_phrase(subject / 2);
        self.modifier(subject / 2);
        self.verb_phrase(rest);
        self.modifier(subject / 2);
    }
}

/// A noun changes places with the word before it, near the middle. That word then has no noun to take.
fn spoil(words: &mut [&str]) -> bool {
    let nouns = (1..words.len()).filter(|&at| words[at] == "letter");
    nouns.min_by_key(|at| at.abs_diff(words.len() / 2)).map(|at| words.swap(at - 1, at)).is_some()
}

pub(crate) fn paper(judgement: Judgement) -> String {
    let (mut text, mut writer) = (format!("```lg{GRAMMAR}"), Writer { dice: Dice(1), words: Vec::new() });
    let star = if judgement == Judgement::Starred { "*" } else { "" };
    let mut written = 0;
    while written < SENTENCES {
        let room = 4 + writer.dice.below(MOST_WORDS);
        writer.clause(room);
        let mut words = std::mem::take(&mut writer.words);
        if words.len() < MOST_WORDS && (judgement == Judgement::Good || spoil(&mut words)) {
            written += 1;
            let _ = writeln!(text, "sentence s{written} : {star}\"{} end\" ⊢ text", words.join(" "));
        }
    }
    text + "```\n"
}
