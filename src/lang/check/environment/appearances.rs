//! How symbols and the language's own signs look, when they are typed and on the page.

use unicode_normalization::UnicodeNormalization;

use super::state::Environment;
use crate::lang::syntax::{Cleaned, Place, RESERVED, standard_spellings};
use crate::logic::{Connective, Form, Glyph, Mode, NamePart, RuleName, Signified, Symbolism, System};

/// The rules that are called by a word in some system.
const RULE_WORDS: [&str; 6] = ["ax", "ax′", "Ax", "Lex", "cut", "λ"];

/// What the language itself writes, beside its connectives and operators.
const PUNCTUATION: [(Place, &str); 3] = [
    (Place::Sequent, ": = . [ ] < > ⊣⊢ -||- ⊨ ⊭ λ _ ^ ' # ? by for in"),
    (Place::Term, ": . , ; [ ] { } λ \\ _ ' ⊢ ⊬ ⊨ ⊭ |- |= π₁ π₂ lift"),
    (Place::Proof, ": , ? ="),
];

/// One way in which something is typed or printed.
pub(super) struct Appearance {
    pub(super) place: Place,
    pub(super) look: String,
    /// A connective has a mode here. Punctuation has nothing that a symbol could stand for.
    pub(super) signified: Option<Signified>,
    pub(super) is_typed: bool,
    pub(super) is_printed: bool,
}

/// What is left of a text when fonts, look-alikes and the height of an index are ignored.
pub(super) fn look(text: &str) -> String {
    let is_script = |own: char| matches!(own, '⁰'..='ₜ' | '¹' | '²' | '³' | 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | 'ⱼ');
    let (mut look, mut is_in_index) = (String::new(), false);
    for own in text.chars().filter(|own| !matches!(own, '{' | '}') || text.len() == 1) {
        is_in_index &= own.is_alphanumeric() || is_script(own);
        let follows_letter = own.is_ascii_digit() && look.ends_with(char::is_alphabetic);
        if !is_in_index && (is_script(own) || follows_letter || matches!(own, '_' | '^')) {
            look.push('_');
            is_in_index = true;
        }
        match own {
            '_' | '^' => {}
            '′' => look.push('\''),
            _ if own.is_ascii() => look.push(own),
            '∙' | '●' => look.push('•'),
            '○' => look.push('∘'),
            '⬥' | '⧫' => look.push('◆'),
            '⬦' => look.push('◇'),
            _ => look.extend(Cleaned::new(&own.to_string()).text.nfkc()),
        }
    }
    // A raised sign, as in `□↓`, is told from no other by its height.
    let is_index = |at: usize| at == 0 || look[at + 1..].starts_with(char::is_alphanumeric);
    look.char_indices().filter(|&(at, own)| own != '_' || is_index(at)).map(|(_, own)| own).collect()
}

fn with_mode(signified: &Signified, mode: Mode) -> Option<Signified> {
    match signified {
        Signified::Logical(own, None) => Some(Signified::Logical(*own, Some(mode))),
        Signified::Structural(own, None) => Some(Signified::Structural(*own, Some(mode))),
        _ => None,
    }
}

impl Environment {
    pub(super) fn rule_names(&self) -> impl Iterator<Item = &RuleName> {
        let theory = &self.grammar.theory;
        let systems = System::ALL.into_iter().filter(|system| theory.offers(*system));
        systems.flat_map(|system| &theory.calculus.system(system).rules).map(|rule| &rule.name)
    }

    /// A symbol for a name stands for an atom, a constant and a rule, until the name is declared as one of them.
    pub(super) fn may_occur(&self, signified: &Signified) -> bool {
        let (Signified::Atom(name) | Signified::Constant(name) | Signified::Rule(name, _)) = signified else {
            return true;
        };
        match signified {
            Signified::Atom(_) => self.grammars().any(|own| own.formulas.contains_key(name)),
            Signified::Constant(_) => self.grammars().any(|own| own.constants.contains_key(name)),
            _ => {
                self.is_declared(signified)
                    || RESERVED.contains(&&**name)
                    || System::ALL
                        .into_iter()
                        .flat_map(System::kinds)
                        .any(|kind| RuleName::from(kind).unmarked() == *name)
            }
        }
    }

    /// Whether the grammar in force has what a symbol stands for.
    pub(super) fn is_declared(&self, signified: &Signified) -> bool {
        let (grammar, calculus) = (&self.grammar, &self.grammar.theory.calculus);
        match signified {
            Signified::Atom(name) => grammar.formulas.contains_key(name),
            Signified::Constant(name) => grammar.constants.contains_key(name),
            Signified::Rule(name, _) => {
                let is_added =
                    || self.rule_names().any(|own| own.kind.is_custom() && own.word.as_ref() == Some(name));
                RULE_WORDS.contains(&&**name)
                    || calculus.postulates().iter().any(|own| own.name == *name)
                    || calculus.is_custom() && is_added()
            }
            Signified::Logical(_, Some(mode)) | Signified::Structural(_, Some(mode)) => {
                *mode == Mode::CONTINUATION || calculus.modes().any(|own| own == *mode)
            }
            _ => true,
        }
    }

    /// A symbol for all modes appears once for each, with its index.
    fn in_modes(&self, text: &str, signified: &Signified) -> Vec<(String, Signified)> {
        let indexed = |mode: Mode| {
            let index = Symbolism::default().index(mode).map(|own| own.to_string()).unwrap_or_default();
            Some((look(&format!("{text}{index}")), with_mode(signified, mode)?))
        };
        let all: Vec<_> = self.grammar.theory.calculus.modes().filter_map(indexed).collect();
        if all.is_empty() { vec![(look(text), signified.clone())] } else { all }
    }

    fn appearances_of(
        &self,
        text: &str,
        signified: &Signified,
        is_typed: bool,
        is_printed: bool,
    ) -> Vec<Appearance> {
        let place = Place::of(signified);
        let appearance = |(look, own)| Appearance { place, look, signified: Some(own), is_typed, is_printed };
        self.in_modes(text, signified).into_iter().map(appearance).collect()
    }

    pub(super) fn appearances(&self, signified: &Signified, glyph: &Glyph) -> Vec<Appearance> {
        let mut all = self.appearances_of(&glyph.typed, signified, true, true);
        all.extend(
            glyph.math.iter().flat_map(|math| self.appearances_of(&math.characters, signified, false, true)),
        );
        all
    }

    pub(super) fn standard_appearances(&self) -> Vec<Appearance> {
        let (calculus, standard) = (&self.grammar.theory.calculus, Symbolism::default());
        let mut all = Vec::new();
        for (text, signified) in standard_spellings() {
            let is_printed = match &signified {
                Signified::Logical(own, _) => text == own.symbol_alone(),
                Signified::Operator(own) => text == &**own,
                _ => !text.is_ascii(),
            };
            all.extend(self.appearances_of(text.trim_end(), &signified, true, is_printed));
        }
        for own in calculus.definition().connectives().filter(|own| own.is_own()) {
            all.extend(self.appearances_of(own.facts().spelling, &Signified::Logical(own, None), true, true));
        }
        let mut add = |place, text: &str, signified| {
            all.push(Appearance { place, look: look(text), signified, is_typed: true, is_printed: true })
        };
        for mode in calculus.modes() {
            let comma = Some(Signified::Structural(Connective::Product, Some(mode)));
            let index = standard.index(mode).map(|own| own.to_string()).unwrap_or_default();
            add(Place::Sequent, &format!(",{index}"), comma.clone());
            if mode != Mode::UNMARKED {
                add(
                    Place::Sequent,
                    &standard.sign(Connective::Product, mode, Form::Structural).bare().to_string(),
                    comma,
                );
            }
            if mode == Mode::CONTINUATION {
                add(
                    Place::Sequent,
                    "·",
                    Some(Signified::Structural(Connective::Product, Some(Mode::UNMARKED))),
                );
                for (text, slash) in [("//", Connective::Over), ("\\\\", Connective::Under)] {
                    add(Place::Sequent, text, Some(Signified::Logical(slash, Some(mode))));
                }
            }
        }
        for (place, marks) in PUNCTUATION {
            marks.split(' ').for_each(|mark| add(place, mark, None));
        }
        for word in RULE_WORDS.iter().chain(RESERVED) {
            add(Place::Proof, word, Some(Signified::Rule((*word).into(), None)));
        }
        let has_rules =
            self.symbolism().symbols().any(|(own, _)| Place::of(own) == Place::Proof && self.may_occur(own));
        for name in self.rule_names().filter(|_| has_rules) {
            let own =
                Signified::Rule(name.unmarked(), Some(name.mode).filter(|mode| *mode != Mode::UNMARKED));
            for symbolism in [standard, self.grammar.style.symbolism] {
                let parts = name.parts(symbolism);
                if !matches!(parts[..], [NamePart::Symbol(..)]) {
                    add(
                        Place::Proof,
                        &parts.iter().map(ToString::to_string).collect::<String>(),
                        Some(own.clone()),
                    );
                }
            }
        }
        all
    }
}
