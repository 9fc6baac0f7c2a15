//! From a figure to steps: which lines are words, hypotheses and gaps, and which names are words.

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::Finding;
use super::label::Rules;
use super::line::{Line, MAX_MARKS, arrow_of, as_words, is_dots, is_reference};
use super::step::{Reach, Step};
use super::structure::{Hypothesis, Structure, with_commas};
use super::tokens::{Kind, Notation, Part, Token, characters, extent};
use crate::logic;
use crate::paper::tex::{Bar, Figure, Mark, Shape, Unread};

/// The antecedents that trees have named, as in `γ := Γ ⊢ A`.
#[derive(Clone, Default)]
pub(crate) struct Abbreviations(FxHashMap<String, Vec<Mark>>);

struct Reader<'r> {
    notation: &'r Notation<'r>,
    rules: Rules,
    abbreviations: &'r mut Abbreviations,
    arrow: Option<char>,
    /// Those of the leaves so far.
    words: FxHashSet<String>,
    variables: FxHashSet<String>,
    hypotheses: usize,
}

pub(super) fn read(
    figure: &Figure,
    notation: &Notation<'_>,
    abbreviations: &mut Abbreviations,
) -> Result<Step, Unread> {
    if figure.premises.is_empty() && figure.bar == Bar::None {
        return Err(Unread::new(&figure.place, "this stands in no step"));
    }
    let (rules, arrow) = (Rules::of(notation), arrow_of(figure, notation));
    let (words, variables) = Default::default();
    Reader { notation, rules, abbreviations, arrow, words, variables, hypotheses: 0 }.step(figure)
}

/// One letter, which an index or primes may follow.
fn is_letter(name: &str) -> bool {
    let mut rest = name.chars();
    rest.next().is_some_and(char::is_alphabetic)
        && !rest.as_str().starts_with(|own: char| own.is_alphabetic() || own == '-')
}

/// Whether a leaf is the premise of a derived rule, as one with a `Γ` is.
fn is_assumed(leaf: &Step, bar: Bar) -> bool {
    leaf.antecedent
        .tokens()
        .iter()
        .any(|own| own.kind == Kind::Name && own.text.starts_with(['Γ', 'Δ', 'Θ', 'Σ']))
        && leaf.label.as_ref().is_ok_and(|own| own.rules.is_empty())
        && (bar == Bar::None || leaf.reach == Reach::LeftOut)
}

/// Adds the premises that `figure` has beyond any dots and references, and says whether there were such.
fn premises_of<'f>(figure: &'f Figure, premises: &mut Vec<&'f Figure>) -> Result<bool, Unread> {
    let mut has_gap = false;
    for own in &figure.premises {
        if !is_dots(&own.line) && !is_reference(&own.line) {
            premises.push(own);
        } else if own.label.is_empty() {
            premises_of(own, premises)?;
            has_gap = true;
        } else {
            return Err(Unread::new(
                &extent(&own.label),
                "it is not known what this says of the steps that are left out",
            ));
        }
    }
    Ok(has_gap)
}

impl Reader<'_> {
    fn step(&mut self, figure: &Figure) -> Result<Step, Unread> {
        let mut above = Vec::new();
        let has_gap = premises_of(figure, &mut above)?;
        let words = if let [only] = above[..] { self.words_on_top(only) } else { None };
        let premises = above.into_iter().filter(|_| words.is_none()).map(|own| self.step(own));
        let premises: Vec<_> = premises.collect::<Result<_, _>>()?;
        let mut line = Line::read(figure, self.arrow, self.notation)?;
        let label = self.rules.label(&figure.label, self.notation);
        let reach = match &label {
            _ if has_gap || !matches!(figure.bar, Bar::Solid | Bar::None) => Reach::LeftOut,
            Ok(own) if own.rules.len() > 1 || own.is_repeated => Reach::Named,
            _ => Reach::OneStep,
        };
        let mut step = Step {
            antecedent: Structure::Written(Vec::new()),
            term: None,
            formula: std::mem::take(&mut line.formula),
            label,
            reach,
            open: premises.iter().flat_map(|own| own.open.clone()).collect(),
            premises,
            is_implicit: line.antecedent.is_none(),
            flaws: Vec::new(),
            doubt: None,
            place: figure.place.clone(),
        };
        if step.premises.is_empty() {
            self.leaf(&mut step, &mut line, words, figure.bar)?;
        } else {
            step.flaws = self.inner(&mut step, &mut line).err().unwrap_or_default();
        }
        self.finish(&mut step, line)?;
        Ok(step)
    }

    fn finish(&self, step: &mut Step, line: Line) -> Result<(), Unread> {
        let grammar = self.notation.grammar;
        if step.is_implicit && !grammar.system().is_one_sided() && !step.premises.is_empty() {
            return Err(Unread::new(&step.place, format!("in {}, each line is a sequent", grammar.system())));
        }
        let of_leaf =
            step.label.as_ref().ok().filter(|_| step.premises.is_empty()).and_then(|own| own.indices.first());
        if let Some(index) = line.index.as_ref().or(of_leaf) {
            return Err(Unread::new(&index.place, "this index is not that of a hypothesis"));
        }
        step.term = (!line.beside.is_empty()).then(|| self.term(&line.beside));
        let names: Vec<_> = step
            .antecedent
            .tokens()
            .into_iter()
            .chain(&step.formula)
            .filter(|own| own.kind == Kind::Name)
            .collect();
        // It would be read as the start of a justification.
        if let Some(name) = names.iter().find(|own| own.text == "by") {
            return Err(Unread::new(&name.place, "`by` is no word here, and no atom"));
        }
        let is_schematic = names.iter().any(|own| grammar.is_variable(&own.text));
        let is_unlabelled = step.label.as_ref().is_ok_and(|own| own.rules.is_empty());
        if is_schematic
            && (step.reach == Reach::LeftOut
                || step.premises.is_empty() && (is_unlabelled || !step.antecedent.words().is_empty()))
        {
            step.doubt = Some("one capital is a variable, unless it is an atom or the `symbol` of one");
        }
        Ok(())
    }

    fn term(&self, marks: &[Mark]) -> Result<Vec<Token>, Unread> {
        let mut tokens = self.notation.tokens(marks, Part::Term)?;
        if let Some(name) = tokens.iter().find(|own| own.text == "by") {
            return Err(Unread::new(
                &name.place,
                "a term with `by` in it cannot be told from a justification",
            ));
        }
        for token in tokens.iter_mut().filter(|own| own.is(&["⟨", "⟩"])) {
            token.text = if token.text == "⟨" { "(" } else { ")" }.into();
        }
        Ok(tokens)
    }

    /// Whether a name that nothing else explains may be a word.
    fn may_be_word(&self, name: &str) -> bool {
        let grammar = self.notation.grammar;
        grammar.is_word(name) || !grammar.is_formula(name) && !is_letter(name)
    }

    /// The words that a leaf is, if it is no hypothesis.
    fn words_on_top(&mut self, figure: &Figure) -> Option<Token> {
        let is_symbol = self
            .notation
            .symbol(&figure.line, Part::Sequent)
            .is_some_and(|(count, ..)| count == figure.line.len());
        let is_bare = figure.premises.is_empty() && figure.bar == Bar::None && figure.label.is_empty();
        let is_atom = || {
            self.notation
                .tokens(&figure.line, Part::Sequent)
                .is_ok_and(|own| matches!(&own[..], [only] if self.notation.grammar.is_formula(&only.text)))
        };
        let words = as_words(&figure.line).filter(|own| {
            is_bare
                && (self.notation.grammar.is_word(&own.text)
                    || !is_symbol && !is_atom() && !self.notation.grammar.is_variable(&own.text))
        })?;
        self.words.extend(words.text.split(' ').map(str::to_owned));
        Some(words)
    }

    fn leaf(
        &mut self,
        step: &mut Step,
        line: &mut Line,
        words: Option<Token>,
        bar: Bar,
    ) -> Result<(), Unread> {
        if let Some(words) = words {
            let above = Structure::Written(vec![words]);
            step.antecedent = self.stated(line)?.unwrap_or(above.clone());
            let has_more = step.antecedent.tokens().iter().any(|own| own.kind == Kind::Name);
            return match has_more || step.antecedent.words() != above.words() {
                true => {
                    Err(Unread::new(&step.place, "this line does not have the words that stand above it"))
                }
                false => Ok(()),
            };
        }
        if line.antecedent.is_none() && !line.beside.is_empty() {
            line.antecedent = Some(std::mem::take(&mut line.beside));
        }
        let is_lexical = step
            .label
            .as_ref()
            .is_ok_and(|own| own.rules.iter().any(|own| own.name.kind == logic::Kind::Lexicon));
        let left =
            line.antecedent.as_deref().map(|own| self.notation.tokens(own, Part::Sequent)).transpose()?;
        let grammar = self.notation.grammar;
        if let Some([only]) = left.as_deref()
            && (is_lexical && !grammar.is_formula(&only.text)
                || !grammar.is_variable(&only.text) && self.may_be_word(&only.text))
            && only.kind == Kind::Name
            && !self.abbreviations.0.contains_key(&only.text)
            && step.formula.iter().all(|own| own.text != only.text)
        {
            self.words.insert(only.text.clone());
        }
        let stated = self.stated(line)?;
        let is_same = |tokens: &[Token]| {
            tokens.iter().map(|own| &own.text).eq(step.formula.iter().map(|own| &own.text))
        };
        let is_variable = |own: &Token| {
            own.kind == Kind::Name && !grammar.is_formula(&own.text) && !grammar.is_variable(&own.text)
        };
        let hypothesis = match &stated {
            None => Some(None),
            Some(Structure::Written(tokens)) if step.reach == Reach::OneStep => match &tokens[..] {
                all if is_same(all) && line.index.is_some() => Some(None),
                [name] if is_variable(name) => Some(Some(name.clone())),
                [name, colon, formula @ ..] if colon.is(&[":"]) && is_same(formula) => {
                    Some(Some(name.clone()))
                }
                _ => None,
            },
            Some(_) => None,
        };
        let Some(name) = hypothesis else {
            step.antecedent = stated.unwrap_or(Structure::Written(Vec::new()));
            step.reach = if is_assumed(step, bar) { Reach::Assumed } else { step.reach };
            return Ok(());
        };
        if stated.is_none() && step.reach == Reach::LeftOut {
            return Err(Unread::new(&step.place, "it is not known what this line rests on"));
        }
        // A bar may have the index in place of brackets.
        let index = line.index.take().or_else(|| step.label.as_mut().ok()?.indices.pop());
        self.hypotheses += 1;
        self.variables.extend(name.iter().map(|own| own.text.clone()));
        let hypothesis = Hypothesis { number: self.hypotheses, name, formula: step.formula.clone(), index };
        (step.antecedent, step.open) = (Structure::Hypothesis(hypothesis.clone()), vec![hypothesis]);
        Ok(())
    }

    fn inner(&mut self, step: &mut Step, line: &mut Line) -> Result<(), Vec<Finding>> {
        // As in `John + walks : s`. A term that is made of words has them in another order.
        if line.antecedent.is_none() && !line.beside.is_empty() {
            let above: Vec<_> = step.premises.iter().flat_map(|own| own.antecedent.words()).collect();
            let has_no_terms = step.all().iter().all(|own| own.term.is_none());
            if has_no_terms
                && !above.is_empty()
                && self.structure(&line.beside).is_ok_and(|own| own.words() == above)
            {
                (line.antecedent, step.is_implicit) = (Some(std::mem::take(&mut line.beside)), false);
            }
        }
        let taken = step.take_indexed()?;
        match self.stated(line)? {
            Some(stated) => {
                step.antecedent = stated;
                step.confirm_loss(&taken)
            }
            None => Ok(step.infer_antecedent(taken)?),
        }
    }

    /// The antecedent of a line that has one.
    fn stated(&mut self, line: &mut Line) -> Result<Option<Structure>, Unread> {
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

    fn structure(&self, marks: &[Mark]) -> Result<Structure, Unread> {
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
        Ok(Structure::Written(with_commas(tokens, |own| self.variables.contains(&own.text))))
    }
}
