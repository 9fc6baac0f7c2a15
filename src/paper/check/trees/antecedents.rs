//! Reading antecedents: which of their names are words, which hypotheses, and which abbreviations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::{Line, MAX_MARKS, as_words};
use super::structure::{Structure, with_commas};
use super::tokens::{Kind, Notation, Part, Token, characters};
use crate::logic;
use crate::paper::tex::{Figure, Font, Mark, Shape, Unread};

/// The antecedents that trees have named, as in `γ := Γ ⊢ A`.
#[derive(Clone, Default)]
pub(crate) struct Abbreviations(FxHashMap<String, Vec<Mark>>);

/// What the leaves of a tree have said so far of the names in it.
pub(super) struct Antecedents<'a> {
    notation: &'a Notation<'a>,
    abbreviations: &'a mut Abbreviations,
    /// Whether `·` is the product, as Lambek has it, and not the comma.
    is_dot_product: bool,
    words: FxHashSet<String>,
    /// The single letters that are words, as they are set as text or as the calculus has no hypotheses.
    letters: FxHashSet<String>,
    /// The names of hypotheses.
    pub(super) variables: FxHashSet<String>,
}

/// One letter, which an index or primes may follow.
fn is_letter(name: &str) -> bool {
    let mut rest = name.chars();
    rest.next().is_some_and(char::is_alphabetic)
        && !rest.as_str().starts_with(|own: char| own.is_alphabetic() || own == '-')
}

impl<'a> Antecedents<'a> {
    pub(super) fn new(
        tree: &Figure,
        notation: &'a Notation<'a>,
        abbreviations: &'a mut Abbreviations,
    ) -> Self {
        let has_other_comma =
            |own: &Figure| own.line.iter().any(|own| own.is(',')) || own.label.iter().any(|own| own.is('·'));
        let is_dot_product = notation.grammar.system().is_one_sided()
            && notation.grammar.symbolism().typed_as("·").next().is_none()
            && tree.all().into_iter().any(has_other_comma);
        let is_combinatory =
            notation.grammar.rules().any(|own| matches!(own.kind, logic::Kind::Combinatory(_)));
        let letter = |mark: &Mark| match &mark.shape {
            Shape::Name(name, font)
                if is_combinatory
                    || matches!(font, Font::Roman | Font::Italic) && !"xyz".contains(&**name) =>
            {
                Some(name.clone())
            }
            _ => None,
        };
        let leaves = tree
            .all()
            .into_iter()
            .filter(|own| own.premises.is_empty() && !own.line.iter().any(|own| own.is('[')));
        let letters = leaves
            .filter_map(|own| letter(own.line.first()?))
            .filter(|own| !notation.grammar.is_variable(own))
            .collect();
        let (words, variables) = Default::default();
        Self { notation, abbreviations, is_dot_product, words, letters, variables }
    }

    /// Whether a name that nothing else explains may be a word.
    fn may_be_word(&self, name: &str) -> bool {
        let grammar = self.notation.grammar;
        grammar.is_word(name)
            || !grammar.is_formula(name) && (!is_letter(name) || self.letters.contains(name))
    }

    /// Whether a name can only be that of a hypothesis.
    pub(super) fn is_variable(&self, token: &Token) -> bool {
        let grammar = self.notation.grammar;
        token.kind == Kind::Name && !grammar.is_formula(&token.text) && !grammar.is_variable(&token.text)
    }

    /// The words that a leaf is, if it is no hypothesis.
    pub(super) fn words_on_top(&mut self, leaf: &Figure) -> Option<Token> {
        let grammar = self.notation.grammar;

        let words = as_words(&leaf.line).filter(|_| leaf.is_bare())?;
        let tokens = self.notation.tokens(&leaf.line, Part::Sequent).unwrap_or_default();
        let is_formula = matches!(&tokens[..], [only] if grammar.is_formula(&only.text) || grammar.is_variable(&only.text));
        if is_formula && !grammar.is_word(&words.text) {
            return None;
        }
        self.words.extend(words.text.split(' ').map(str::to_owned));
        Some(words)
    }

    /// The line of a leaf that only names the hypothesis under it, as `[x]^1` does.
    pub(super) fn variable_on_top(&self, leaf: &Figure) -> Option<Line> {
        let grammar = self.notation.grammar;
        let line = Line::read(leaf, None, self.notation)
            .ok()
            .filter(|own| leaf.is_bare() && own.antecedent.is_none() && own.beside.is_empty())?;
        let [Token { text, kind: Kind::Name, place }] = &line.formula[..] else { return None };
        let is_taken = self.may_be_word(text) || grammar.is_formula(text) || grammar.is_variable(text);
        let name = Mark { shape: Shape::Name(text.clone(), Font::Math), place: place.clone() };
        (!is_taken).then(|| Line { antecedent: Some(vec![name]), ..line })
    }

    /// Takes note if the antecedent of a leaf is one word. It `is_lexical` if its label says so.
    pub(super) fn note_word(
        &mut self,
        leaf: &Line,
        formula: &[Token],
        is_lexical: bool,
    ) -> Result<(), Unread> {
        let (grammar, marks) = (self.notation.grammar, leaf.antecedent.as_deref().unwrap_or_default());
        if let [Token { text, kind: Kind::Name, .. }] = &self.notation.tokens(marks, Part::Sequent)?[..]
            && (is_lexical && !grammar.is_formula(text)
                || !grammar.is_variable(text) && self.may_be_word(text))
            && formula.iter().all(|own| own.text != *text)
        {
            self.words.insert(text.clone());
        }
        Ok(())
    }

    /// The antecedent of a line that has one.
    pub(super) fn stated(&mut self, line: &mut Line) -> Result<Option<Structure>, Unread> {
        let Some(written) = &line.antecedent else { return Ok(None) };
        let marks = self.written_out(written)?;
        let structure = self.structure(&marks)?;
        self.abbreviations.0.extend(line.abbreviation.take().map(|name| (name, marks)));
        Ok(Some(structure))
    }

    fn written_out(&self, mut written: &[Mark]) -> Result<Vec<Mark>, Unread> {
        let mut marks = Vec::new();
        while let [mark, rest @ ..] = written {
            let count =
                1 + usize::from(matches!(rest.first(), Some(Mark { shape: Shape::Script { .. }, .. })));
            let at = |shape: Shape| Mark { shape, place: mark.place.clone() };
            match characters(&written[..count]).and_then(|name| self.abbreviations.0.get(&name)) {
                Some(named) => {
                    let shapes = named.iter().map(|own| own.shape.clone());
                    marks.extend(
                        [Shape::Sign('(')].into_iter().chain(shapes).chain([Shape::Sign(')')]).map(at),
                    );
                }
                None => marks.extend_from_slice(&written[..count]),
            }
            if marks.len() > MAX_MARKS {
                return Err(Unread::new(
                    &mark.place,
                    format!("this antecedent is past the limit of {MAX_MARKS} symbols"),
                ));
            }
            written = &written[count..];
        }
        Ok(marks)
    }

    pub(super) fn structure(&self, marks: &[Mark]) -> Result<Structure, Unread> {
        let (grammar, mut tokens) = (self.notation.grammar, self.notation.tokens(marks, Part::Sequent)?);
        let mut brackets = Vec::new();
        for at in 0..tokens.len() {
            let (name, before, after) = (&tokens[at].text, tokens[..at].last(), tokens.get(at + 1));
            let is_in_formula = before
                .into_iter()
                .chain(after)
                .any(|own| own.kind == Kind::Sign && own.text.starts_with(['/', '\\', ':', '◇', '□']))
                || brackets.last() == Some(&false);
            let is_word = tokens[at].kind == Kind::Name
                && !self.variables.contains(name)
                && !is_in_formula
                && (self.words.contains(name)
                    || !grammar.is_formula(name) && !grammar.is_variable(name) && self.may_be_word(name));
            // Square brackets hold features after an atom, and a constituent elsewhere.
            let groups = grammar.system().is_one_sided() && before.is_none_or(|own| own.kind != Kind::Name);
            match &*tokens[at].text {
                _ if is_word => tokens[at].kind = Kind::Word,
                "[" => {
                    brackets.push(groups);
                    tokens[at].text = if groups { "(" } else { "[" }.into();
                }
                "]" if brackets.pop() == Some(true) => tokens[at].text = ")".into(),
                _ => {}
            }
        }
        Ok(Structure::Written(with_commas(
            tokens,
            |own| self.variables.contains(&own.text),
            self.is_dot_product,
        )))
    }
}
