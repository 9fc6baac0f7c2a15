//! No symbol makes two different things look the same, in the source or on the page.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::formulas::is_variable;
use super::state::{Environment, Named};
use super::symbols::RULE_WORDS;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::{Cleaned, Place, RESERVED, standard_spellings};
use crate::logic::{
    Connective, Fixity, Form, Formula, Glyph, Mode, Name, NamePart, RuleName, Signified, Spelt, Symbolism,
    System, joins_name,
};

/// What the language itself writes, beside its connectives and operators.
const PUNCTUATION: [(Place, &str); 3] = [
    (Place::Sequent, ": = . [ ] < > ⊣⊢ -||- ⊨ ⊭ λ _ ^ ' # ? by for in"),
    (Place::Term, ": . , ; [ ] { } λ \\ _ ' ⊢ ⊬ ⊨ ⊭ |- |= π₁ π₂ lift"),
    (Place::Proof, ": , ? ="),
];

/// One way in which something is typed or printed.
struct Appearance {
    place: Place,
    look: String,
    /// A connective has a mode here. Punctuation has nothing that a symbol could stand for.
    signified: Option<Signified>,
    is_typed: bool,
    is_printed: bool,
}

/// What is left of a text when fonts, look-alikes and the height of an index are ignored.
fn look(text: &str) -> String {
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

/// `None` for an operand.
fn fixity(signified: &Signified) -> Option<Fixity> {
    match signified {
        Signified::Logical(own, _) | Signified::Structural(own, _) => Some(own.facts().fixity),
        Signified::Operator(own) if "∀∃ι¬□◇".contains(&**own) => Some(Fixity::Prefix),
        Signified::Operator(_) | Signified::Turnstile { .. } => Some(Fixity::Infix),
        Signified::Atom(_) | Signified::Constant(_) | Signified::Rule(..) => None,
    }
}

fn described(signified: Option<&Signified>) -> String {
    let standard = Symbolism::default();
    let sign = |own: &Connective, mode: &Option<Mode>, form| {
        code(standard.sign(*own, mode.unwrap_or_default(), form).bare())
    };
    match signified {
        None => "a part of the language".to_owned(),
        Some(Signified::Logical(own, mode)) => format!("the connective {}", sign(own, mode, Form::Alone)),
        Some(Signified::Structural(Connective::Product, None | Some(Mode::UNMARKED))) => {
            "the comma".to_owned()
        }
        Some(Signified::Structural(own, mode)) => {
            let form = if *own == Connective::Product { Form::Structural } else { Form::Dotted };
            format!("the structural connective {}", sign(own, mode, form))
        }
        Some(Signified::Turnstile { derivable }) => code(standard.turnstile(*derivable)),
        Some(Signified::Operator(own)) => format!("the operator {}", code(own)),
        Some(Signified::Atom(name)) => format!("the formula {}", code(name)),
        Some(Signified::Constant(name)) => format!("the constant {}", code(name)),
        Some(Signified::Rule(name, _)) => format!("the rule or proof {}", code(name)),
    }
}

fn clash(range: &Range<usize>, text: &str, signified: &Signified, other: &str) -> Fault {
    Fault::malformed(
        range,
        format!("{} would stand both for {} and for {other}", code(text), described(Some(signified))),
    )
    .label("a reader could not tell what was checked")
}

/// Whether an author may have a spelling that is only read, and never printed, for something else.
fn may_take(signified: &Signified, spelling: &str) -> bool {
    matches!(
        (signified, spelling),
        (Signified::Turnstile { derivable: true }, "⇒")
            | (Signified::Structural(Connective::Product, _), "·")
    )
}

impl Environment {
    /// Holds the symbols in force against each other, against those of the other grammars, and against all names.
    pub(in crate::lang) fn check_symbols(&self, range: &Range<usize>) -> Checked<()> {
        let symbolism = self.grammar.style.symbolism;
        if self.all_symbols().next().is_none() {
            return Ok(());
        }
        let declared = self.all_symbols().flat_map(|(own, glyph)| self.appearances(own, glyph));
        let mut known: FxHashMap<(Place, String), Vec<Appearance>> = FxHashMap::default();
        for own in self.standard_appearances().into_iter().chain(declared) {
            known.entry((own.place, own.look.clone())).or_default().push(own);
        }
        for (signified, glyph) in symbolism.symbols().filter(|(own, _)| self.may_occur(own)) {
            for own in self.appearances(signified, glyph) {
                let meets = |other: &&Appearance| {
                    let is_typed_alike = own.is_typed
                        && other.is_typed
                        && (other.is_printed || !may_take(signified, &own.look));
                    (is_typed_alike || (own.is_printed && other.is_printed))
                        && other.signified != own.signified
                        && other.signified.as_ref().is_none_or(|other| self.may_occur(other))
                };
                let alike =
                    |look: &str| known.get(&(own.place, look.to_owned())).into_iter().flatten().filter(meets);
                let text = if own.is_typed { &glyph.text } else { glyph.shown() };
                if let Some(other) = alike(&own.look).next() {
                    return Err(clash(range, text, signified, &described(other.signified.as_ref())).hint(match other.is_printed {
                        true => "give one of them another symbol",
                        false => "the standard spellings are still read: type another text, and put the math for the page after it, as in `\"&\" $\\bullet$`",
                    }));
                }
                let fixities = |look: &str| {
                    alike(look)
                        .filter_map(|other| {
                            other.signified.as_ref().filter(|own| self.is_in_calculus(own)).map(fixity)
                        })
                        .collect()
                };
                if own.place != Place::Proof && is_compound(&own.look, &fixities) {
                    return Err(clash(range, text, signified, "the symbols that it is made of")
                        .hint("choose another symbol"));
                }
            }
        }
        self.check_rule_names(range)?;
        let names = self.grammars().flat_map(|grammar| {
            let atoms = grammar.formulas.keys().cloned().map(Signified::Atom);
            atoms.chain(grammar.constants.keys().cloned().map(Signified::Constant))
        });
        let proofs = self.named.keys().map(|name| Signified::Rule(name.clone(), None));
        names.chain(proofs).try_for_each(|named| self.keep_from_symbols(&named, range))
    }

    /// The name of a rule is made of the symbols of its connectives, and so may come to be that of another rule, or of a proof.
    fn check_rule_names(&self, range: &Range<usize>) -> Checked<()> {
        let is_in_names = |(own, _): (&Signified, _)| {
            matches!(own, Signified::Logical(..) | Signified::Rule(..)) && self.may_occur(own)
        };
        if !self.symbolism().symbols().any(is_in_names) {
            return Ok(());
        }
        let mut known = FxHashMap::default();
        for name in self.rule_names() {
            let text = name.spelt(self.symbolism()).to_string();
            let standard = name.spelt(Symbolism::default()).to_string();
            let proof = self
                .named
                .get_key_value(text.as_str())
                .filter(|_| text != standard)
                .map(|(own, _)| own.to_string());
            if let Some(other) =
                known.insert(text.clone(), standard.clone()).filter(|other| *other != standard).or(proof)
            {
                let message = format!(
                    "{} would be the name both of {} and of {}",
                    code(text),
                    code(standard),
                    code(other)
                );
                return Err(Fault::malformed(range, message).hint("choose another symbol, or another name"));
            }
        }
        Ok(())
    }

    fn rule_names(&self) -> impl Iterator<Item = &RuleName> {
        let calculus = &self.grammar.theory.calculus;
        let systems = System::ALL.into_iter().filter(|system| calculus.offers(*system));
        systems.flat_map(|system| &calculus.system(system).rules).map(|rule| &rule.name)
    }

    /// Holds a new atom or constant against the symbols of all grammars. One that was waiting for it comes into force.
    pub(super) fn check_name(&self, named: &Signified, range: &Range<usize>) -> Checked<()> {
        self.symbolism()
            .glyph(named)
            .map_or_else(|| self.keep_from_symbols(named, range), |_| self.check_symbols(range))
    }

    fn keep_from_symbols(&self, named: &Signified, range: &Range<usize>) -> Checked<()> {
        let (Signified::Atom(name) | Signified::Constant(name) | Signified::Rule(name, _)) = named else {
            return Ok(());
        };
        match self.symbol_like(name, named) {
            Some((signified, glyph)) => {
                let text = if look(&glyph.text) == look(name) { &glyph.text } else { glyph.shown() };
                Err(clash(range, text, signified, &described(Some(named)))
                    .hint("rename one of them, or choose another symbol"))
            }
            None => Ok(()),
        }
    }

    /// Those of the paper's grammars, and the book's.
    fn all_symbols(&self) -> impl Iterator<Item = (&'static Signified, &'static Glyph)> {
        let mut seen = FxHashSet::default();
        let symbolisms = self.grammars().map(|own| own.style.symbolism).filter(|own| own.has_symbols());
        symbolisms.filter(move |own| seen.insert(*own)).flat_map(Symbolism::symbols)
    }

    /// A symbol for something other than `named` that looks like `name`.
    fn symbol_like(&self, name: &str, named: &Signified) -> Option<(&Signified, &Glyph)> {
        // `notation primed` adds a prime.
        let plain = |text: &str| match named {
            Signified::Constant(_) => look(text).trim_end_matches('\'').to_owned(),
            _ => look(text),
        };
        let mut others = self
            .all_symbols()
            .filter(|(own, _)| *own != named && Place::of(own) == Place::of(named))
            .peekable();
        others.peek()?;
        let name = plain(name);
        others.find(|(own, glyph)| {
            [&glyph.typed, glyph.shown()].iter().any(|text| plain(text) == name) && self.may_occur(own)
        })
    }

    /// The same for a variable. One that a symbol of this grammar is typed as cannot be written.
    pub(in crate::lang) fn check_variable(
        &self,
        name: &Name,
        kind: fn(Name) -> Signified,
        range: &Range<usize>,
    ) -> Checked<()> {
        self.symbol_like(name, &kind("".into())).map_or(Ok(()), |(signified, _)| {
            Err(clash(range, name, signified, "a variable").hint("give the variable another name"))
        })
    }

    /// A symbol may take a letter from the variables, or the place of another spelling, only before that is in use.
    pub(super) fn admit_takeover(
        &self,
        signified: &Signified,
        glyph: &Glyph,
        range: &Range<usize>,
    ) -> Checked<()> {
        let looks = [look(&glyph.typed), look(glyph.shown())];
        let mut variables =
            self.formulas_so_far().flat_map(Formula::atoms).filter_map(Formula::variable_name);
        if Place::of(signified) == Place::Sequent
            && looks.iter().any(|own| is_variable(own))
            && let Some(variable) = variables.find(|own| looks.contains(&look(own)))
        {
            return Err(
                clash(range, variable, signified, "a variable above").hint("give the variable another name")
            );
        }
        let taken = (may_take(signified, &glyph.typed) || &*glyph.typed == "·").then_some(glyph);
        if let Some(changed) = self.symbolism().glyph(signified).filter(|own| *own != glyph).or(taken)
            && self.has_formulas()
        {
            return Err(Fault::malformed(
                range,
                format!("{} would have one meaning above, and another below", code(&changed.text)),
            )
            .hint("put this before the first type, word, proof or claim of its grammar"));
        }
        Ok(())
    }

    fn formulas_so_far(&self) -> impl Iterator<Item = &Formula> {
        let claims = self.grammars().flat_map(|grammar| &grammar.record.claims).map(|own| &own.claim.problem);
        let sides = claims.flat_map(|own| {
            own.phrase.words().into_iter().flatten().map(|entry| &entry.formula).chain([&own.goal])
        });
        let proofs = self
            .named
            .values()
            .filter_map(|own| if let Named::Theorem(own) = own { Some(&own.item.lemma) } else { None });
        let lines = proofs.flat_map(|lemma| lemma.derivation().steps()).map(|step| step.conclusion());
        let declared = self
            .grammars()
            .flat_map(|own| own.formulas.values().chain(own.lexicon.iter().map(|row| row.formula())));
        sides.chain(lines.flat_map(|line| [&line.left, &line.right])).chain(declared)
    }

    /// A symbol for a name stands for an atom, a constant and a rule, until the name is declared as one of them.
    fn may_occur(&self, signified: &Signified) -> bool {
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

    fn is_in_calculus(&self, signified: &Signified) -> bool {
        !matches!(signified, Signified::Logical(own, _) if !self.grammar.theory.calculus.has_connective(*own))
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

    fn appearances(&self, signified: &Signified, glyph: &Glyph) -> Vec<Appearance> {
        let mut all = self.appearances_of(&glyph.typed, signified, true, true);
        all.extend(
            glyph.math.iter().flat_map(|math| self.appearances_of(&math.characters, signified, false, true)),
        );
        all
    }

    fn standard_appearances(&self) -> Vec<Appearance> {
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

/// Whether `look` is several symbols and names in an order that a formula or term could have. `fixities` tells what a part can be.
fn is_compound(look: &str, fixities: &dyn Fn(&str) -> Vec<Option<Fixity>>) -> bool {
    // For each length, whether parts of that length can end so that an operator comes next, or an operand.
    let mut reached = vec![[false; 2]; look.len() + 1];
    reached[0] = [true; 2];
    let ends = || look.char_indices().map(|(at, own)| at + own.len_utf8());
    for (start, _) in look.char_indices() {
        for end in ends().filter(|&end| end > start && end - start < look.len()) {
            let part = &look[start..end];
            let is_name = part.starts_with(char::is_alphabetic) && part.chars().all(joins_name);
            let stands_apart =
                !(look[..start].ends_with(char::is_alphabetic) && part.starts_with(char::is_alphabetic));
            for fixity in fixities(part).into_iter().chain(is_name.then_some(None)).filter(|_| stands_apart) {
                let starts_operand = matches!(fixity, None | Some(Fixity::Prefix));
                let wants_operand = matches!(fixity, Some(Fixity::Prefix | Fixity::Infix));
                reached[end][usize::from(wants_operand)] |= reached[start][usize::from(starts_operand)];
            }
        }
    }
    reached[look.len()].contains(&true)
}
