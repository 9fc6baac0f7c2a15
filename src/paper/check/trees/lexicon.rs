//! The declarations that trees imply, where no grammar is given.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::label::Cited;
use super::line::{Line, arrow_of, as_words};
use super::step::{Reach, Step, written};
use super::structure::Structure;
use super::tokens::{Kind, Notation, Token, after_main_slash};
use crate::paper::tex::Figure;

#[derive(Clone, Default)]
pub(super) struct Lexicon {
    modes: BTreeSet<String>,
    /// Each with the values that it has in square brackets.
    atoms: BTreeMap<String, BTreeSet<String>>,
    /// The statements `raise`.
    raisings: IndexSet<String>,
    /// The statements `word`.
    words: IndexSet<String>,
}

impl Lexicon {
    /// The atoms and modes of a tree. Its capitals are variables if it has nothing else.
    pub(super) fn of_formulas(figure: &Figure, notation: &Notation<'_>) -> Self {
        let (mut lexicon, arrow) = (Self::default(), arrow_of(figure, notation));
        let is_word = |premises: &[Figure]| matches!(premises, [only] if only.is_bare() && as_words(&only.line).is_some());
        let premises =
            figure.all().into_iter().filter(|own| !is_word(&own.premises)).flat_map(|own| &own.premises);
        for own in premises.chain([figure]) {
            if let Ok(line) = Line::read(own, arrow, notation) {
                lexicon.note(&line.formula, notation);
            }
        }
        if lexicon.atoms.keys().all(|name| notation.grammar.is_variable(name)) {
            lexicon.atoms.clear();
        }
        lexicon
    }

    fn note(&mut self, formula: &[Token], notation: &Notation<'_>) {
        let mut featured = None;
        for (at, token) in formula.iter().enumerate() {
            match (token.kind, featured) {
                (Kind::Sign, _) => {
                    let mode = token
                        .text
                        .split_once('_')
                        .map(|(_, mode)| mode)
                        .filter(|own| own.starts_with(char::is_alphanumeric));
                    self.modes.extend(mode.map(str::to_owned));
                    featured =
                        formula[..at].last().filter(|atom| atom.kind == Kind::Name && token.is(&["["]));
                }
                (_, Some(atom)) => {
                    let value = Some(token.text.clone()).filter(|own| !notation.grammar.is_variable(own));
                    self.atoms.entry(atom.text.clone()).or_default().extend(value);
                }
                _ => _ = self.atoms.entry(token.text.clone()).or_default(),
            }
        }
    }

    /// Adds what the leaves say of words. In CCG, also what unary steps say of raising.
    pub(super) fn add_words(&mut self, tree: &Step, is_ccg: bool) {
        for step in tree.all() {
            let is_raised = !step.label.as_ref().is_ok_and(|own| own.rules.iter().all(Cited::is_axiom));
            let mut formula = &step.formula[..];
            if is_ccg
                && (step.premises.len() == 1 || step.premises.is_empty() && is_raised)
                && let Some(lower) = after_main_slash(formula).and_then(after_main_slash)
            {
                self.raisings.insert(format!("raise {} to {}", written(lower), written(formula)));
                formula = lower;
            }
            if let (Structure::Written(tokens), []) = (&step.antecedent, &step.premises[..])
                && let [word @ Token { kind: Kind::Word, .. }] = &tokens[..]
                && step.reach != Reach::LeftOut
            {
                let text = Some(word.text.trim_end_matches(['.', '?', '!'])).filter(|own| !own.is_empty());
                self.words.insert(format!("word \"{}\" : {}", text.unwrap_or(&word.text), written(formula)));
            }
        }
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.modes.extend(other.modes);
        for (atom, values) in other.atoms {
            self.atoms.entry(atom).or_default().extend(values);
        }
        self.raisings.extend(other.raisings);
        self.words.extend(other.words);
    }

    pub(super) fn statements(&self) -> Vec<String> {
        let listed = |names: &mut dyn Iterator<Item = &String>| {
            names.map(String::as_str).collect::<Vec<_>>().join(" ")
        };
        let plain =
            listed(&mut self.atoms.iter().filter(|(_, values)| values.is_empty()).map(|(name, _)| name));
        let lists = [("mode", listed(&mut self.modes.iter())), ("atom", plain)];
        let mut statements: Vec<_> = lists
            .iter()
            .filter(|(_, names)| !names.is_empty())
            .map(|(keyword, names)| format!("{keyword} {names}"))
            .collect();
        for (atom, values) in self.atoms.iter().filter(|(_, values)| !values.is_empty()) {
            statements.push(format!("feature {atom}_form = {}", listed(&mut values.iter())));
            statements.push(format!("atom {atom}[{atom}_form]"));
        }
        statements.into_iter().chain(self.raisings.iter().chain(&self.words).cloned()).collect()
    }
}
